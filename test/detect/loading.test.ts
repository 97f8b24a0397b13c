import { expect, test, vi } from 'vitest';
import { parseScript } from '../../src/detect/js/parse.js';
import { keysIn } from '../support/detect.js';

vi.mock('../../src/detect/js/parse.js', { spy: true });

test('a long script is parsed once, though no parser for its strings was loaded yet', async () => {
  const text = `document.body.innerHTML = '<dialog style="gap: 1px; }"></dialog>';${' '.repeat(200_000)}`;
  expect(await keysIn(text, 'js')).toEqual(
    expect.arrayContaining(['html.elements.dialog', 'css.properties.gap']),
  );
  expect(vi.mocked(parseScript).mock.calls.filter(([parsed]) => parsed === text)).toHaveLength(1);
});
