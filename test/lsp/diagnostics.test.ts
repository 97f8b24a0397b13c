import { expect, test } from 'vitest';
import { diagnosticsOf } from '../../src/lsp/diagnostics.js';
import { inPackage } from '../report/support/reports.js';

test("an import line gets each of its package's failing features once, and no warning", () => {
  const findings = [
    inPackage('marked', 'js.at'),
    inPackage('marked', 'js.at', { line: 200 }),
    inPackage('marked', 'css.glow', { severity: 'warning' }),
  ];
  expect(diagnosticsOf({ findings, problems: [], features: {} })).toMatchObject([
    {
      range: { start: { line: 2, character: 0 }, end: { line: 2 } },
      message: expect.stringMatching(/^marked 1\.0\.0: at\(\) .* Impact: throws/),
    },
  ]);
});
