import { expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';

const short = (key) => key.replace(/^css\.(?:properties\.)?/, '');

/** One test for each row of source, targets and the whole list of keys that must be errors, of any impact. */
export function testErrors(rows, language = 'css', options = {}) {
  test.each(rows)('%s in %s', async (source, targets, ...expected) => {
    const report = await reportOn(source, language, targets, { failOn: 'cosmetic', ...options });
    expect(report.problems).toEqual([]);
    expect(keysWith('error', report).map(short).sort()).toEqual(expected.sort());
  });
}

/** The same, for rows of declarations. */
export function testDeclarations(rows, language, options) {
  testErrors(
    rows.map(([declarations, ...rest]) => [`a { ${declarations} }`, ...rest]),
    language,
    options,
  );
}
