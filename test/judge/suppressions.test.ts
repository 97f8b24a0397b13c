import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeProject, reportOn, runCli, writeFiles } from '../support/check.js';

const CLONE = 'structuredClone(1);';
const BOTH = 'Object.hasOwn(structuredClone(1), 1);';

describe('a comment', () => {
  const errors = async (text, language) =>
    (await reportOn(text, language, 'safari 14')).findings
      .filter(({ severity }) => severity === 'error')
      .map(({ line, feature }) => `${line} ${feature.split('.').at(-1)}`);

  test.each([
    ['js', `// compat-check-disable-next-line\n${BOTH}\n${CLONE}`, ['3 structuredClone']],
    ['js', `// compat-check-disable-next-line api.structuredClone -- kiosk only\r\n${BOTH}`, ['2 hasOwn']],
    [
      'js',
      `${BOTH} // compat-check-disable-line structuredClone, Object.hasOwn\n${CLONE}`,
      ['2 structuredClone'],
    ],
    ['js', `/* compat-check-disable-next-line\n   api.* */\n${BOTH}`, ['3 hasOwn']],
    [
      'js',
      `/* compat-check-disable */\n${BOTH}\n/* compat-check-enable api.structuredClone */\n${BOTH}`,
      ['4 structuredClone'],
    ],
    [
      'js',
      `${CLONE}\n// compat-check-disable\n// compat-check-enable\n// compat-check-disable\n${CLONE}`,
      ['1 structuredClone'],
    ],
    ['js', `"// compat-check-disable";\n${CLONE}`, ['2 structuredClone']],
    ['js', `// compat-check-disable-next-line api.structuredClon\n${CLONE}`, ['2 structuredClone']],
    ['jsx', '<p>\n{/* compat-check-disable-next-line */}\n<dialog />\n</p>', []],
    [
      'css',
      '/* compat-check-disable */\na { inset: 0 }\n/* compat-check-enable */\nb { inset: 0 }',
      ['4 inset'],
    ],
    ['scss', 'a {\n// compat-check-disable-next-line\ninset: 0 }', []],
    ['html', '<!-- compat-check-disable-next-line -->\n<dialog></dialog>\n<dialog></dialog>', ['3 dialog']],
  ])('in %s: %j', async (language, text, expected) => {
    expect(await errors(text, language)).toEqual(expected);
  });

  test('gives its reason to the finding', async () => {
    const { findings } = await reportOn(
      `${CLONE} // compat-check-disable-line -- kiosk only`,
      'js',
      'safari 14',
    );
    expect(findings).toMatchObject([
      { severity: 'handled', handledBy: 'suppression', reason: 'suppressed by a comment: kiosk only' },
    ]);
  });

  test.each([
    ['// compat-check-disable-next-line\nlet a;', /^Unused compat-check-disable-next-line/],
    [`${CLONE} // compat-check-disable-line api.structuredClone api.fetch`, /^Unused .*api\.fetch/],
    ['// compat-check-disable-nextline', /Did you mean "compat-check-disable-next-line"/],
    ['// compat-check-disable api.fetsh', /Did you mean "api.fetch"/],
  ])('%j is pointed out', async (text, message) => {
    const { problems } = await reportOn(text, 'js', 'safari 14');
    expect(problems).toMatchObject([{ line: 1, fatal: false, message: expect.stringMatching(message) }]);
  });
});

describe('the suppressions file', () => {
  const FILE = 'compat-check-suppressions.json';
  const start = (files) => {
    const cwd = makeProject({ '.browserslistrc': 'safari 14', ...files });
    return {
      cwd,
      run: (...args) => runCli(args, { cwd }),
      stored: () => JSON.parse(readFileSync(join(cwd, FILE), 'utf8')),
    };
  };

  test("records today's errors, and then fails only on new ones", async () => {
    const { cwd, run, stored } = start({ 'src/a.js': CLONE + CLONE, 'b.css': 'a { inset: 0 }' });
    expect((await run('--suppress-all')).code).toBe(0);
    expect(stored()).toEqual({
      version: 1,
      files: { 'b.css': { 'css.properties.inset': 1 }, 'src/a.js': { 'api.structuredClone': 2 } },
    });
    expect((await runCli([], { cwd: join(cwd, 'src') })).code).toBe(0);

    writeFiles(cwd, { 'src/a.js': CLONE.repeat(3) });
    const { code, stdout } = await run('-f', 'json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout).summary).toMatchObject({ errors: 1, handled: 3 });
  });

  test('of format 1 opens, and is pruned without losing what was not checked', async () => {
    const counts = { 'api.structuredClone': 2 };
    const { cwd, run, stored } = start({
      [FILE]: {
        version: 1,
        files: { 'a.js': counts, 'other.js': counts, 'broken.js': counts, 'gone.js': counts },
      },
      'a.js': CLONE,
      'other.js': '',
      'broken.js': 'function (',
    });
    expect((await run('a.js')).stdout).toMatch(/holds 3 errors that the code no longer has/);
    await run('a.js', 'broken.js', '--prune-suppressions');
    expect(stored().files).toEqual({
      'a.js': { 'api.structuredClone': 1 },
      'other.js': counts,
      'broken.js': counts,
    });

    rmSync(join(cwd, 'broken.js'));
    await run('--only', 'css', '--suppress-all');
    expect(stored().files['other.js']).toEqual(counts);
  });

  test('still covers a use that is only a warning, as a comment does, and records no new one', async () => {
    const files = { 'a.css': { 'css.properties.user-select': 1 } };
    const { cwd, run, stored } = start({
      [FILE]: { version: 1, files },
      'a.css': 'a { user-select: none }\nb { user-select: none } /* compat-check-disable-line */',
    });
    const { code, stdout } = await run('--max-warnings', '0', '-f', 'json');
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ summary: { handled: 2 }, problems: [] });
    expect(stdout).not.toMatch(/no longer has/);

    writeFiles(cwd, { 'b.css': 'a { user-select: none }' });
    await run('--suppress-all');
    expect(stored().files).toEqual(files);
  });

  test.each([
    [{ version: 3, files: {} }, /newer than this release/],
    [{ version: 1, files: { 'a.js': { x: 'many' } } }, /is damaged/],
  ])('%j is refused and left as it is', async (content, message) => {
    const { run, stored } = start({ [FILE]: content, 'a.js': CLONE });
    expect(await run('--suppress-all')).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect(stored()).toEqual(content);
  });
});
