import { describe, expect, test } from 'vitest';
import { check, checkText, UserError } from '../../src/index.js';
import { errorsIn, keysWith, makeProject, reportOn, reportOnProject, runCli } from '../support/check.js';

describe('a real release that browserslist has no name for', () => {
  test.each([
    ['ios_saf 15.7', 'safari_ios', '15.6'],
    ['iOS >= 15.7', 'safari_ios', '15.6'],
    ['ios_saf >= 15.8', 'safari_ios', '15.6'],
    ['safari 15.6.1', 'safari', '15.6'],
    ['safari 18.6', 'safari', '18.5'],
    ['firefox 115.3.1', 'firefox', '115'],
    ['chrome 120.0.6099.109', 'chrome', '120'],
  ])('%s', async (query, browser, oldest) => {
    expect((await reportOn('', 'js', query)).targets[0].browsers[browser][0]).toBe(oldest);
  });

  test('one that never was is refused', () =>
    expect(reportOn('', 'js', 'safari 15.9')).rejects.toThrow('Unknown version'));
});

describe('the ids of web-features and caniuse', () => {
  test.each(['structured-clone', 'mdn-api_structuredclone'])('%s works in a comment', async (id) => {
    const code = `// compat-check-disable ${id}\nstructuredClone([].at(0));`;
    expect(await errorsIn(code, 'js', 'safari 15')).toEqual(['javascript.builtins.Array.at']);
  });

  test('an id allows its own keys, and not a later feature below them', async () => {
    const files = {
      'compat-check.config.json': { allow: ['css-grid'] },
      'a.css': 'a { display: grid; grid-template-rows: subgrid }',
    };
    const report = await reportOnProject(files, { targets: 'chrome 50, chrome 100' });
    expect(keysWith('error', report)).toEqual(['css.properties.grid-template-rows.subgrid']);
  });

  test('explain takes one', async () => {
    expect((await runCli(['explain', 'css-has'], { cwd: makeProject() })).stdout).toContain(
      'css.selectors.has',
    );
  });
});

describe('in a monorepo', () => {
  const FILES = {
    'compat-check.config.json': { targets: 'safari 15' },
    'site/a.js': 'structuredClone(1);',
    'site/package.json': '{ not JSON',
    'admin/package.json': {
      'compat-check': { targets: 'safari 16', ignore: ['old'], languages: { '*.es': 'js' } },
    },
    'admin/src/a.es': 'structuredClone(Promise.withResolvers());',
    'admin/old/a.js': 'Promise.withResolvers();',
  };
  const errorsOf = ({ findings }) => findings.map(({ file, feature }) => `${file} ${feature}`);

  test('each file gets the config nearest to it', async () => {
    expect(errorsOf(await reportOnProject(FILES))).toEqual([
      'admin/src/a.es javascript.builtins.Promise.withResolvers',
      'site/a.js api.structuredClone',
    ]);
  });

  test('a config that is named holds for all', async () => {
    expect(errorsOf(await reportOnProject(FILES, { config: 'compat-check.config.json' }))).toEqual([
      'admin/old/a.js javascript.builtins.Promise.withResolvers',
      'site/a.js api.structuredClone',
    ]);
  });
});

describe('a mistake gets help', () => {
  test.each([
    [{ paths: 'src' }, '"paths" must be a list of strings'],
    [{ targets: 15 }, '"targets" must be a query'],
    [{ failOn: 'error' }, 'one of fatal, throws'],
    ['src', 'must be an object'],
  ])('check(%j)', async (options, message) => {
    const error = await check(options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toContain(message);
  });

  test('an unknown option is ignored, with the nearest name', async () => {
    const { notices } = await checkText('', { language: 'js', cwd: makeProject(), target: 'safari 15' });
    expect(notices).toEqual(['The option "target" is unknown, and was ignored. Did you mean "targets"?']);
  });

  test('a mistyped command', async () => {
    const { code, stderr } = await runCli(['minimun', 'src'], { cwd: makeProject() });
    expect([code, stderr]).toEqual([2, expect.stringContaining('Did you mean "compat-check minimum"?')]);
  });

  test('an environment that the config lacks', async () => {
    const { notices } = await reportOnProject(
      { '.browserslistrc': 'safari 15', 'a.js': '' },
      { env: 'prod' },
    );
    expect(notices).toEqual([expect.stringContaining('.browserslistrc has no environment "prod"')]);
  });
});
