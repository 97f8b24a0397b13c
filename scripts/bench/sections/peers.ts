// Times us and the peers in turn, as whole processes, on the same files and for the same targets.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { installPinned } from '../../packages.js';
import { copyBundles, copyScripts, copyStylesheets, makeWorkspace } from '../corpus.js';
import { BIN, measure, median, printRow, type Measurement } from '../measure.js';

const ROUNDS = 9;

const cwd = makeWorkspace();
const peers = installPinned(
  'eslint@10.17.0',
  'eslint-plugin-compat@7.0.2',
  'eslint-plugin-baseline-js@0.7.7',
  '@eslint/css@2.0.1',
  'stylelint@18.3.0',
  'stylelint-browser-compat@1.0.0-beta.180',
  'stylelint-no-unsupported-browser-features@8.1.2',
  'browserslist@4.29.6',
  // stylelint-browser-compat needs it, and does not declare it.
  'tslib@2.8.1',
);
symlinkSync(peers, join(cwd, 'node_modules'), 'junction');
copyScripts(join(cwd, 'js'));
copyStylesheets(join(cwd, 'css'));
copyBundles(join(cwd, 'bundles'));
cpSync(join(cwd, 'js/bootstrap/util/sanitizer.js'), join(cwd, 'small.js'));

const ESLINT = join(peers, 'eslint/bin/eslint.js');
const STYLELINT = join(peers, 'stylelint/bin/stylelint.mjs');

/** `verdicts` are the exit codes of a run that read its input, with or without findings. */
function run(args: string[], verdicts = [0, 1]): Measurement {
  const result = measure(args, cwd);
  if (!verdicts.includes(result.status!))
    throw new Error(`${args.join(' ')} ended with ${result.status}:\n${result.stderr}`);
  return result;
}

/** Writes a config in which `plugin` stands for the plugin, and returns a run of ESLint with it. */
function eslintWith(plugin: string, configs: string): (path: string) => Measurement {
  const file = `.eslint-${basename(plugin, '.js')}.mjs`;
  writeFileSync(
    join(cwd, file),
    `import plugin from '${plugin}';\nexport default [${configs}, { linterOptions: { noInlineConfig: true } }];`,
  );
  return (path) => run([ESLINT, '--config', file, path]);
}

function stylelintWith(plugin: string, rule: string): (path: string) => Measurement {
  const file = `.${plugin}.json`;
  writeFileSync(join(cwd, file), JSON.stringify({ plugins: [plugin], rules: { [rule]: true } }));
  return (path) => run([STYLELINT, '--config', file, path], [0, 2]);
}

/** The Baseline plugins take no browsers. This is the last year whose features all three targets have. */
const BASELINE = '{ available: 2020 }';

const pluginCompat = eslintWith(
  'eslint-plugin-compat',
  "plugin.configs['flat/recommended'], { settings: { lintAllEsApis: true } }",
);
const baselineJs = eslintWith(
  'eslint-plugin-baseline-js',
  `{ plugins: { 'baseline-js': plugin } }, plugin.configs.recommended(${BASELINE})`,
);
const eslintCss = eslintWith(
  '@eslint/css',
  `{ files: ['css/*.css'], plugins: { css: plugin }, language: 'css/css', rules: { 'css/use-baseline': ['error', ${BASELINE}] } }`,
);
const ourPlugin = eslintWith(
  new URL('../../../dist/eslint.js', import.meta.url).href,
  'plugin.configs.recommended',
);
const browserCompat = stylelintWith('stylelint-browser-compat', 'plugin/browser-compat');
const noUnsupported = stylelintWith(
  'stylelint-no-unsupported-browser-features',
  'plugin/no-unsupported-browser-features',
);

/** One of the files that the most others import. */
const EDITED = join(cwd, 'js/three/math/Vector3.js');
const METHOD = '\tlength() {\n';
let edits = 0;

/** Each edit is new to the cache, and builds on the last. */
function runCached(edit: (name: string) => string): Measurement {
  const text = readFileSync(EDITED, 'utf8');
  if (!text.includes(METHOD)) throw new Error(`${EDITED} lacks the method that is to be edited.`);
  writeFileSync(EDITED, text.replace(METHOD, edit(`edit${++edits}`)));
  return run([BIN, 'js', '--cache', '--cache-location', 'cache.bin']);
}

type Contender = [label: string, goal: number | undefined, run: () => Measurement];

function race(peer: () => Measurement, ...contenders: Contender[]): void {
  // The first round fills the system's file cache, and ours; it is not counted.
  const rounds = Array.from({ length: ROUNDS + 1 }, () => [
    peer(),
    ...contenders.map(([, , ours]) => ours()),
  ]).slice(1);
  const figuresOf = (column: number): [number, string] => {
    const seconds = median(rounds.map((round) => round[column]!.seconds));
    const cpuSeconds = median(rounds.map((round) => round[column]!.cpuSeconds));
    const megabytes = Math.max(...rounds.map((round) => round[column]!.peakMegabytes));
    return [seconds, `${seconds.toFixed(2)} s (CPU ${cpuSeconds.toFixed(2)} s), ${megabytes.toFixed(0)} MB`];
  };
  const [peerSeconds, peerFigures] = figuresOf(0);
  contenders.forEach(([label, goal], i) => {
    const [seconds, figures] = figuresOf(i + 1);
    const ratio = peerSeconds / seconds;
    printRow(
      ratio >= (goal ?? 0),
      label,
      `${ratio.toFixed(2)}× (${goal ? `goal ${goal}×` : 'no goal'})   us ${figures}   peer ${peerFigures}`,
    );
  });
}

race(
  () => pluginCompat('js'),
  ['JavaScript sources', 4, () => run([BIN, 'js'])],
  ['cached, a method edited', 15, () => runCached((name) => `${METHOD}const ${name} = Math.abs(this.x);\n`)],
  // The worst case: what the file exports changes, so all that import it are joined again.
  ['cached, a method added', undefined, () => runCached((name) => `${name}() {}\n${METHOD}`)],
  ['ESLint with our plugin', 1, () => ourPlugin('js')],
);
race(() => baselineJs('js'), ['sources, baseline-js', undefined, () => run([BIN, 'js'])]);

const checkCss = (): Measurement => run([BIN, 'css']);
race(() => browserCompat('css/*.css'), ['framework CSS', 4, checkCss]);
race(() => noUnsupported('css/*.css'), ['CSS, no-unsupported', undefined, checkCss]);
race(() => eslintCss('css/*.css'), ['CSS, @eslint/css', undefined, checkCss]);

race(() => pluginCompat('small.js'), ['one small script', 2.5, () => run([BIN, 'small.js'])]);

const PARSE = `const { parse } = require(process.argv[1]), fs = require('fs');
  for (const name of fs.readdirSync('bundles')) parse(fs.readFileSync('bundles/' + name, 'utf8'), { sourceType: 'unambiguous' });`;
const babel = createRequire(import.meta.url).resolve('@babel/parser');
race(
  () => run(['--input-type=commonjs', '-e', PARSE, babel], [0]),
  ['bundles, a bare parse', 0.5, () => run([BIN, 'bundles'])],
);
