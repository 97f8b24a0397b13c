// What we credit each build tool with, against what is left in that tool's real output.
import * as esbuild from 'esbuild';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { check } from '../../../src/index.js';
import type { BuildSetting, BuildTool } from '../../../src/build/setting.js';
import { installPinned } from '../../packages.js';
import { STYLE_EXAMPLES } from '../css/build-examples.js';
import { EXAMPLES, withoutMarks } from '../js/syntax-examples.js';
import { printTallies, Tally } from '../tally.js';

const TOOLS = [
  '@babel/core@7.29.21',
  '@babel/preset-env@7.29.20',
  '@swc/core@1.16.31',
  'rolldown@1.5.1',
  'lightningcss@1.33.0',
  'postcss@8.5.35',
  'autoprefixer@10.7.1',
  'postcss-preset-env@11.6.3',
];
const require = createRequire(join(installPinned(...TOOLS), 'tools.js'));

type Transformer = { transformSync(...args: unknown[]): { code: string } };
type Plugin = (options: object) => never;
/** Builds code for one browser, such as `['safari', '12']`, or for an edition. */
type Build = (code: string, target: string[]) => string | Promise<string>;

const postcss =
  (plugin: string, option: string): Build =>
  async (code, target) => {
    const loaded = require(plugin) as Plugin & { default?: Plugin };
    const processor = (require('postcss') as typeof import('postcss').default)([
      (loaded.default ?? loaded)({ [option]: [target.join(' ')] }),
    ]);
    return (await processor.process(code, { from: undefined })).css;
  };
const withEsbuild =
  (loader: 'js' | 'css'): Build =>
  (code, target) =>
    esbuild.transformSync(code, { loader, target: target.join(''), logLevel: 'silent' }).code;

const SCRIPT_BUILDS: [BuildTool, Build][] = [
  [
    'babel',
    (code, target) =>
      (require('@babel/core') as Transformer).transformSync(code, {
        configFile: false,
        babelrc: false,
        sourceType: 'unambiguous',
        presets: [[require('@babel/preset-env'), { targets: target.join(' '), modules: false }]],
      }).code,
  ],
  [
    'swc',
    (code, target) =>
      (require('@swc/core') as Transformer).transformSync(code, {
        swcrc: false,
        isModule: 'unknown',
        jsc: { parser: { syntax: 'ecmascript', explicitResourceManagement: true } },
        env: { targets: target.join(' ') },
      }).code,
  ],
  ['esbuild', withEsbuild('js')],
  [
    'oxc',
    (code, target) =>
      (require('rolldown/utils') as Transformer).transformSync('a.js', code, { target: target.join('') })
        .code,
  ],
  [
    'typescript',
    (code, [edition]) =>
      ts.transpileModule(code, {
        compilerOptions: ts.convertCompilerOptionsFromJson(
          { target: edition, module: 'esnext', ignoreDeprecations: '6.0' },
          '.',
        ).options,
      }).outputText,
  ],
];

const STYLE_BUILDS: [BuildTool, Build][] = [
  ['autoprefixer', postcss('autoprefixer', 'overrideBrowserslist')],
  ['postcss-preset-env', postcss('postcss-preset-env', 'browsers')],
  ['esbuild', withEsbuild('css')],
  [
    'lightningcss',
    (code, target) => {
      const lightning = require('lightningcss') as {
        transform(options: object): { code: Buffer };
        browserslistToTargets(list: string[]): object;
      };
      return String(
        lightning.transform({
          code: Buffer.from(code),
          targets: lightning.browserslistToTargets([target.join(' ')]),
        }).code,
      );
    },
  ],
];

const BROWSERS = [
  'ie 11',
  'chrome 60',
  'chrome 87',
  'chrome 107',
  'firefox 60',
  'firefox 78',
  'firefox 104',
  'safari 12',
  'safari 14',
  'safari 16',
];
/** A browser that has each edition's syntax and little more. */
const EDITIONS = {
  es5: 'ie 11',
  es2015: 'chrome 51',
  es2017: 'chrome 58',
  es2020: 'chrome 80',
  es2022: 'chrome 94',
};

/** The helpers that a compiler adds test for built-ins before they use them, or are imported. */
const IN_HELPERS =
  /^api\.|\.builtins\.(?!RegExp\.(?:dotAll|sticky|unicode|hasIndices)|BigInt$)|statements\.import$/;

/** Whether each piece of code has a feature that the browser lacks, once the build is credited. */
async function breakages(
  sources: readonly string[],
  language: string,
  targets: string,
  build: BuildSetting,
): Promise<boolean[]> {
  const cwd = mkdtempSync(join(tmpdir(), 'compat-check-builds-'));
  try {
    writeFileSync(join(cwd, 'compat-check.config.json'), JSON.stringify({ build }));
    sources.forEach((code, index) => writeFileSync(join(cwd, `${index}.${language}`), code));
    const { findings } = await check({ cwd, targets });
    const broken = findings
      .filter(({ feature, severity }) => severity !== 'handled' && !IN_HELPERS.test(feature))
      .filter(({ browsers }) => browsers.some(({ status }) => status !== 'partial'));
    return sources.map((_, index) => broken.some(({ file }) => file === `${index}.${language}`));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

async function compare(
  tool: BuildTool,
  build: Build,
  language: string,
  examples: readonly string[],
): Promise<Tally> {
  const tally = new Tally();
  // Oxc takes no target below ES2015.
  const browsers = BROWSERS.filter((browser) => tool !== 'oxc' || browser !== 'ie 11');
  const runs =
    tool === 'typescript' ? Object.entries(EDITIONS) : browsers.map((browser) => [browser, browser] as const);
  for (const [target, browser] of runs) {
    const asWritten = await breakages(examples, language, browser, 'none');
    const sources = examples.filter((_, index) => asWritten[index]);
    // A tool that refuses the code leaves it as broken as it was.
    const built = sources.map(
      async (code) =>
        (await Promise.resolve()
          .then(() => build(code, target.split(' ')))
          .catch(() => '')) || code,
    );
    const real = await breakages(await Promise.all(built), language, browser, 'none');
    const ours = await breakages(sources, language, browser, { tools: [tool], targets: [target] });
    sources.forEach((code, index) => tally.add(`${code} (${target})`, real[index]!, ours[index]!));
  }
  return tally;
}

const scripts = Object.values(EXAMPLES)
  .map(withoutMarks)
  .filter((code) => !/^(?:#!|import\s|export\s)|export \{\}/.test(code));
const tallies = new Map<string, Tally>();
for (const [tool, build] of SCRIPT_BUILDS)
  tallies.set(`${tool} (JS)`, await compare(tool, build, 'js', scripts));
for (const [tool, build] of STYLE_BUILDS)
  tallies.set(`${tool} (CSS)`, await compare(tool, build, 'css', STYLE_EXAMPLES));
printTallies(['Tool', 'Reported, of what its output still breaks on', 'Reported, of what it mends'], tallies);
