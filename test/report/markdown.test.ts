import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { codeSpan, prose } from '../../src/report/markdown/escape.js';
import { readHtml } from './support/elements.js';
import { finding, many, mixedReport, PROBLEM, reportOf } from './support/reports.js';

test('a whole report', async () => {
  expect(await formatReport(mixedReport(), 'markdown')).toMatchInlineSnapshot(`
    "## Browser compatibility

    ❌ **1 error, 1 warning, 1 handled use. Checked 2 files. 1 file could not be checked in full.**

    ### Errors

    | Feature | Impact | Fails in | Where | What to do |
    | --- | --- | --- | --- | --- |
    | [\`at()\`](https://developer.mozilla.org/docs/javascript.builtins.Array.at)<br><sub>\`javascript.builtins.Array.at\`</sub> | throws: the code stops here with an exception | Safari 15–15.2 (added in 15.4) | \`app.js:2:20\` | Add a polyfill. |

    <details><summary>Warnings: 1 feature</summary>

    | Feature | Impact | Affects | Where | Why only a warning |
    | --- | --- | --- | --- | --- |
    | [\`accent-color()\`](https://developer.mozilla.org/docs/css.properties.accent-color)<br><sub>\`css.properties.accent-color\`</sub> | cosmetic: the page works, and is plainer | Safari 15–15.2 (added in 15.4) | \`shop.css:1:1\` | its absence is harmless |

    </details>

    ### Problems

    - \`bad.js:3:7\` **not checked in full**: Unexpected token.

    ### Targets

    - From \`.browserslistrc\`: Chrome 100; Safari 15–15.4

    ### Minimum versions

    | Browser | Minimum | Because of |
    | --- | --- | --- |
    | Chrome | ✅ any |  |
    | Safari | ❌ 15.4 | \`at()\` |
    "
  `);
});

test('a huge report fits a comment, keeps its ending, and says what it cut', async () => {
  const findings = many(3000, (i) =>
    finding(`js.f${i}`, '«f»', { file: '日本語.js', line: i + 1, severity: i % 2 ? 'error' : 'warning' }),
  );
  const output = await formatReport(reportOf(findings, { problems: many(2000, () => PROBLEM) }), 'markdown');
  expect(Buffer.byteLength(output)).toBeLessThan(65_536);
  const shown = output.match(/<sub>/g).length;
  const cut = [...output.matchAll(/([\d,]+) more features/g)].map(([, count]) =>
    Number(count.replace(',', '')),
  );
  expect(shown).toBeGreaterThan(100);
  expect(shown + cut[0] + cut[1]).toBe(3000);
  expect(output).toMatch(/more problems[^]*### Minimum versions[^]*\| Safari /);
});

test.each(['@octocat', '#12', 'https://example.com', 'www.example.com', ':tada:'])(
  '%s is not left to become active',
  (word) => {
    expect(prose(`see ${word} now`)).toBe(`see \`${word}\` now`);
  },
);

const PIECES = [...'`*_[]()<>|\\&~#!-+=.:@$"1a ', '<b>', '&amp;', '](x)', '```', '<!--', 'www.a.b'];
const hostileText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 12 })
  .map((pieces) => pieces.join('').trim())
  .filter((text) => text !== '' && !text.includes('##['));

test.each([
  ['prose in a list', (text) => `- ${prose(text)}`, ['ul', 'li']],
  ['prose in a table', (text) => `| ${prose(text)} |\n| --- |`, ['table', 'thead', 'tr', 'th']],
  ['code in a table', (text) => `| ${codeSpan(text)} |\n| --- |`, ['table', 'thead', 'tr', 'th']],
])('%s renders as the text that it is', (_, toMarkdown, expectedTags) => {
  const property = fc.property(hostileText, (text) => {
    const rendered = readHtml(marked.parse(toMarkdown(text)));
    expect(rendered.text.trim()).toBe(text);
    expect(rendered.tags.slice(3).filter((tag) => tag !== 'code')).toEqual(expectedTags);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
