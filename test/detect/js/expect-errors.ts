import { expect, test } from 'vitest';
import { keysWith, reportOn, reportOnProject } from '../../support/check.js';

/** A key without its namespace; syntax is left out, so that examples can be written in today's JavaScript. */
function shortKeys(severity, report) {
  expect(report.problems).toEqual([]);
  return keysWith(severity, report)
    .filter((key) => !/^javascript\.(?!builtins|regular_expressions)/.test(key))
    .map((key) => key.replace(/^(?:api|javascript\.builtins)\./, ''))
    .sort();
}

/** One test for each row: source (text, or files by name), and exactly the keys that are errors in it. */
export function expectErrors(targets, rows, language = 'js') {
  test.each(
    rows.map(([source, ...keys]) => [
      typeof source === 'string' ? source : Object.values(source).join(' | '),
      source,
      keys,
    ]),
  )(`${targets}: %s`, async (_title, source, keys) => {
    const report =
      typeof source === 'string'
        ? await reportOn(source, language, targets)
        : await reportOnProject(source, { targets, build: 'none' });
    expect(shortKeys('error', report).join(', ')).toBe(keys.sort().join(', '));
  });
}
