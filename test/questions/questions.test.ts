import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { makeProject, runCli, writeFiles } from '../support/project.js';

const HOSTILE_NAME = 'a \u001b[31m<b>##[error].js';

function start(files = {}) {
  const cwd = makeProject({ '.browserslistrc': 'safari 14\nfirefox 100', ...files });
  const run = (...args) => runCli(args, { cwd });
  const json = async (...args) => JSON.parse((await run(...args, '-f', 'json')).stdout);
  return { cwd, run, json, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('minimum', () => {
  const FILES = {
    'a.js': '/(?<=a)/; /(?<!b)/;\n[1].at(0);\nif (window.requestIdleCallback) requestIdleCallback(f);',
  };

  test('gives minimums, Baseline, reach and a ladder, and passes despite errors', async () => {
    const { run, json } = start(FILES);
    const answer = await json('minimum');
    expect(answer.minimumVersions).toEqual((await json('.')).minimumVersions);
    expect(answer.baseline).toEqual({
      status: 'widely',
      year: 2023,
      because: ['javascript.regular_expressions.lookbehind_assertion'],
    });
    expect(answer.ladder.safari.slice(0, 2)).toMatchObject([
      { uses: 2, from: '16.4', to: '15.4' },
      { uses: 3, from: '15.4', handle: [{ feature: 'javascript.builtins.Array.at', file: 'a.js', line: 2 }] },
    ]);
    expect(answer.usage.reached).toBeGreaterThan(answer.usage.excluded);
    expect(await run('minimum')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Handle these 2 uses, and Safari goes from 16.4 to 15.4'),
    });
  });

  test('says when suppressed errors make it too low', async () => {
    const { run, json } = start(FILES);
    expect((await json('minimum')).notices).toEqual([]);
    await run('.', '--suppress-all');
    expect((await json('minimum')).notices).toEqual([expect.stringContaining('may need newer browsers')]);
  });

  test('needs no usable targets, and tells of a file that it could not read', async () => {
    const { run } = start({ '.browserslistrc': 'nonsense', 'a.js': 'navigator.getBattery()', 'bad.js': '(' });
    const { code, stdout } = await run('minimum');
    expect(code).toBe(0);
    expect(stdout).toMatch(/limited availability[^]*Not read in full[^]*bad\.js/);
  });

  test('counts the users of a region, or your own', async () => {
    const { run, json } = start({
      ...FILES,
      'stats.json': { safari: { '15.4': 30, '17.0': 60 }, op_mini: { all: 10 } },
    });
    expect((await json('minimum', '--stats', 'stats.json')).usage).toEqual({
      source: 'stats.json',
      reached: 60,
      excluded: 30,
    });
    expect((await json('minimum', '--region', 'de')).usage.reached).toBeGreaterThan(50);
    expect(await run('minimum', '--region', 'Mars')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Unknown region "Mars"'),
    });
  });
});

describe('explain', () => {
  test.each([
    [':has', 'css.selectors.has', 'error'],
    ['Array.prototype.at', 'javascript.builtins.Array.at', 'error'],
    ['<dialog>', 'html.elements.dialog', 'error'],
    ['toSorted', 'javascript.builtins.Array.toSorted', 'error'],
    ['dvh', 'css.types.length.viewport_percentage_units_dynamic', 'error'],
    ['text-wrap: balance', 'css.properties.text-wrap.balance', 'warning'],
    ['optional chaining', 'javascript.operators.optional_chaining', 'supported'],
    ['?.', 'javascript.operators.optional_chaining', 'supported'],
    ['api.fetch', 'api.fetch', 'supported'],
  ])('%s is %s: %s', async (name, feature, severity) => {
    expect(await start().json('explain', name)).toMatchObject({
      feature,
      verdict: { severity, source: '.browserslistrc' },
    });
  });

  test('shows support, Baseline, links and a polyfill', async () => {
    const { stdout } = await start().run('explain', 'Array.prototype.at');
    expect(stdout).toMatch(
      /widely available[^]*core-js[^]*developer\.mozilla\.org[^]*Safari +✔ +15\.4[^]*not supported in Safari 14/,
    );
  });

  test('offers the nearest name for an unknown one', async () => {
    expect(await start().run('explain', 'strcturedClone')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"api.structuredClone"'),
    });
  });
});

describe('missing', () => {
  test('lists what the browsers lack, by area and by polyfill', async () => {
    const { run, json } = start();
    const keysOf = async (...args) =>
      (await json('missing', 'safari 15', ...args)).features.map(({ feature }) => feature);
    const selectors = await keysOf('--area', 'css.selectors');
    expect(selectors).toContain('css.selectors.has');
    expect(
      selectors.filter((key) => key === 'css.selectors.is' || !key.startsWith('css.selectors.')),
    ).toEqual([]);
    expect(await keysOf('--area', 'js', '--polyfill')).toContain('javascript.builtins.Array.at');
    expect(await keysOf('--area', 'javascript', '--no-polyfill')).not.toContain(
      'javascript.builtins.Array.at',
    );
    expect((await run('missing', '--area', 'html')).stdout).toMatch(
      /html\.elements\.dialog +<dialog> +Safari 14 \(added in 15\.4\)/,
    );
    expect(await run('missing', '--area', 'css.selector')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"css.selectors"'),
    });
  });
});

describe('polyfills', () => {
  test('prints imports that make those errors go away', async () => {
    const code =
      'Object.hasOwn([1].at(0), structuredClone(1)); requestIdleCallback(f); new ResizeObserver(f).observe(a); /(?<=a)/;';
    const { cwd, run, json } = start({ '.browserslistrc': 'safari 13', 'a.js': code });
    const imports = (await run('polyfills')).stdout.match(/import '.*/g);
    expect(imports).toHaveLength(5);

    const { unfixable } = await json('polyfills');
    expect(unfixable).toMatchObject([
      { feature: 'javascript.regular_expressions.lookbehind_assertion', count: 1 },
    ]);
    writeFiles(cwd, { 'a.js': `${imports.join('\n')}\n${code}` });
    expect((await json('.')).findings.filter(({ severity }) => severity === 'error')).toMatchObject([
      { feature: unfixable[0].feature },
    ]);
    expect(await json('polyfills')).toMatchObject({ imports: [], unneeded: [] });
  });

  test('orders the imports, and leaves out one that another makes needless', async () => {
    const code =
      'new AbortController(); fetch("/"); document.body.remove(); document.body.append(a); Object.entries(a);';
    const { json } = start({ '.browserslistrc': 'ie 11', 'a.js': code });
    expect((await json('polyfills')).imports.map((offer) => offer.package)).toEqual([
      'core-js',
      'whatwg-fetch',
      'abortcontroller-polyfill',
      'dom4',
    ]);
  });

  test('names those that the targets no longer need', async () => {
    const { json } = start({
      'a.js': 'import "whatwg-fetch";\nimport "core-js/actual/array/at";\nfetch("/");',
    });
    expect((await json('polyfills')).unneeded).toMatchObject([
      { source: 'whatwg-fetch', file: 'a.js', line: 1 },
    ]);
  });
});

describe('targets', () => {
  const QUERY = {
    '.browserslistrc': 'safari >= 15\nsamsung 14\nchrome 100\nop_mini all',
    'old/.browserslistrc': 'ie 11',
  };

  test('says which, from where, and what is unchecked', async () => {
    const { run, json } = start(QUERY);
    expect((await run('targets')).stdout).toMatch(
      /Targets from \.browserslistrc[^]*Safari +15 and later[^]*op_mini all/,
    );
    expect(await json('targets', 'old')).toMatchObject({
      source: 'old/.browserslistrc',
      browsers: { ie: ['11'] },
    });
  });

  test('prints a scope file and Babel targets that we read back, and targets that esbuild takes', async () => {
    const { run, json } = start(QUERY);
    for (const format of ['scope', 'babel']) {
      expect((await run('targets', '-f', format, '-o', 'out.json')).stderr).toContain('op_mini all');
      expect((await json('targets', '--scope', 'out.json')).ranges).toEqual({
        chrome: '100 and later',
        safari: '15 and later',
        samsunginternet_android: '14 and later',
      });
    }
    const target = (await run('targets', '-f', 'esbuild')).stdout.trim().split(',');
    expect(target).toEqual(['chrome87', 'safari15']);
    expect(transformSync('class A { static {} }', { target }).code).not.toContain('static');
  });
});

describe('init', () => {
  const bare = (files) => {
    const cwd = makeProject({ 'a.js': '[1].at(0);', ...files });
    return { run: (...args) => runCli(args, { cwd }), read: (name) => readFileSync(join(cwd, name), 'utf8') };
  };

  test.each([
    ['browserslist', '.browserslistrc', /safari >= 15\.4/],
    ['scope', 'scope.json', /"safari": "15\.4"/],
  ])('writes a %s that the code passes', async (type, file, content) => {
    const { run, read } = bare();
    expect(JSON.parse((await run('init', '--type', type, '-f', 'json')).stdout)).toMatchObject({
      file,
      content: read(file),
    });
    expect(read(file)).toMatch(content);
    expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining(`Targets from ${file}`) });
  });

  test('never overwrites unasked', async () => {
    const { run, read } = bare({ '.browserslistrc': 'ie 11' });
    expect(await run('init', '--yes')).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
    expect(read('.browserslistrc')).toBe('ie 11');
    await run('init', '--force', '-t', 'safari 15, chrome 100');
    expect(read('.browserslistrc')).toBe('safari 15\nchrome 100\n');
  });

  test.each([
    [[], {}, /no terminal/],
    [['-t', 'nonsense'], {}, /Unknown browser query/],
    [['--yes'], { 'package.json': { browserslist: ['ie 11'] } }, /already names the targets/],
  ])('%j is refused', async (args, files, message) => {
    expect(await bare(files).run('init', ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  [['minimum']],
  [['polyfills']],
  [['targets', HOSTILE_NAME]],
  [['explain', HOSTILE_NAME]],
  [['missing', HOSTILE_NAME]],
  [['init', '--yes', '--force']],
])('%j keeps hostile names and text harmless', async (args) => {
  const { run } = start({ [HOSTILE_NAME]: '/(?<=a)/; // \u001b[2J', [`bad${HOSTILE_NAME}`]: '\u001b(' });
  for (const format of ['text', 'json']) {
    const { stdout, stderr } = await run(...args, '-f', format);
    expect(stdout + stderr).not.toBe('');
    for (const command of ['\u001b', '##[']) expect(stdout + stderr).not.toContain(command);
  }
});
