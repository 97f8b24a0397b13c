// Every format through the built command line, on a project that is out to break it.
import { marked } from 'marked';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { makeProject, runCli } from '../support/project.js';
import { readHtml } from './support/elements.js';
import { REPORT_SCHEMA, reportValidator, sarifViolations } from './support/schemas.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAYLOAD = '::error::<img src=x onerror=a()> ##[error] `|[l](x) @all {0} 100%0A,\x1b[2J\u202e';
const FILE = `${PAYLOAD}\n::warning::.js`;
const BROKEN = `${PAYLOAD} broken.js`;
const ACTIVE = /(?!\n)\p{Cc}|\p{Bidi_Control}|##\[/u;
const COMMAND_LINE = /^\s*::/m;

async function runHostile(format) {
  const cwd = makeProject({
    [FILE]: `structuredClone('</script><img src=x>\x1b[2J\x9b\u202e ##[error]');\nx = \`\n::stop-commands::\${[1].at(0)}\`;`,
    [BROKEN]: 'let = = 1;',
  });
  const { code, stdout } = await runCli(['.', '--targets', 'safari 15', '--format', format], { cwd });
  expect(code).toBe(2);
  expect(stdout).not.toMatch(ACTIVE);
  if (format !== 'github') expect(stdout).not.toMatch(COMMAND_LINE);
  return stdout;
}

test('text', async () => {
  const output = await runHostile('text');
  expect(output).toContain("structuredClone('</script><img src=x>\\u001b[2J\\u009b\\u202e");
  expect(output).toContain('\\u000a::warning::.js:1:1');
  expect(output).toContain('broken.js:1:');
});

test('compact', async () => {
  const tags = (await runHostile('compact'))
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' ').at(-1));
  expect(tags).toEqual(['[api.structuredClone]', '[javascript.builtins.Array.at]', '[problem]']);
});

test('json', async () => {
  const report = JSON.parse(await runHostile('json'));
  expect(reportValidator()(report)).toEqual([]);
  expect([...report.findings, ...report.problems].map(({ file }) => file)).toEqual([FILE, FILE, BROKEN]);
});

test('sarif', async () => {
  const log = JSON.parse(await runHostile('sarif'));
  expect(sarifViolations(log)).toEqual([]);
  const uris = log.runs[0].results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
  expect(uris.map(decodeURIComponent)).toEqual([BROKEN, FILE, FILE]);
});

test('github', async () => {
  const lines = (await runHostile('github')).trimEnd().split('\n');
  expect(lines.pop()).toMatch(/^2 errors/);
  const properties = lines.map((line) =>
    /^::error (.*?)::/
      .exec(line)[1]
      .split(',')
      .map((pair) => pair.split('=')[0]),
  );
  const ofFinding = ['title', 'file', 'line', 'endLine', 'col', 'endColumn'];
  expect(properties).toEqual([['title', 'file', 'line', 'col'], ofFinding, ofFinding]);
});

test('gitlab', async () => {
  const issues = JSON.parse(await runHostile('gitlab'));
  expect(issues.map((issue) => issue.location.path)).toEqual([BROKEN, FILE, FILE]);
});

test('markdown', async () => {
  const { tags, text } = readHtml(marked.parse(await runHostile('markdown')));
  expect(tags).not.toContain('img');
  expect(tags.filter((tag) => tag === 'a')).toHaveLength(2);
  expect(text.split('`|[l](x) @all {0} 100%0A')).toHaveLength(4);
});

test('html', async () => {
  const { tags, text } = readHtml(await runHostile('html'));
  expect(tags).not.toContain('img');
  expect(tags.filter((tag) => tag === 'script')).toHaveLength(1);
  expect(text).toContain("structuredClone('</script><img src=x>");
  expect(text).toContain('broken.js:1:');
});

test('one run prints text and writes other formats, and the JSON is as if written alone', async () => {
  const cwd = makeProject({ 'a.js': '[1].at(0);' });
  const args = ['a.js', '--targets', 'safari 15'];
  const { stdout } = await runCli([...args, '--report', 'html:out.html', '--report', 'json:out.json'], {
    cwd,
  });
  expect(stdout).toContain('a.js:1:5');
  expect(readFileSync(join(cwd, 'out.html'), 'utf8')).toContain('a.js:1:5');
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toBe(
    (await runCli([...args, '-f', 'json'], { cwd })).stdout,
  );
});

test('the schema describes every field of a real report, and allows later ones', async () => {
  const report = JSON.parse((await runCli(['fixtures/demo-site', '-f', 'json'], { cwd: ROOT })).stdout);
  const closed = JSON.parse(JSON.stringify(REPORT_SCHEMA), (_, value) =>
    value?.required ? { ...value, additionalProperties: false } : value,
  );
  expect(reportValidator(closed)(report)).toEqual([]);

  const violations = reportValidator();
  const [first] = report.findings;
  expect(violations({ ...report, later: 1, findings: [{ ...first, later: 1 }] })).toEqual([]);
  expect(violations({ ...report, findings: [{ ...first, severity: 'fatal', line: 0 }] })).toHaveLength(2);
});

test('the demo site has an error in each language, a warning and handled uses', async () => {
  const { findings } = await check({ cwd: ROOT, paths: ['fixtures/demo-site'] });
  expect(findings.map(({ feature, severity, handledBy }) => `${feature}: ${handledBy ?? severity}`))
    .toMatchInlineSnapshot(`
    [
      "javascript.builtins.Array.at: error",
      "api.Window.requestIdleCallback: guard",
      "html.elements.dialog: error",
      "css.types.length.viewport_percentage_units_dynamic: fallback",
      "css.properties.accent-color: warning",
      "css.selectors.has: error",
    ]
  `);
});

test("the HTML report's own code has no error in browsers from 2021 on", async () => {
  const cwd = makeProject({ 'a.js': '[1].at(0);' });
  await runCli(['a.js', '-t', 'safari 15', '-f', 'html', '-o', 'report.html'], { cwd });
  const targets = 'chrome >= 90, firefox >= 90, safari >= 15, ios_saf >= 15';
  const { findings, problems, features } = await check({ cwd, paths: ['report.html'], targets });
  expect(Object.keys(features)).toEqual(expect.arrayContaining(['api.FormData', 'css.properties.gap']));
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(problems).toEqual([]);
});
