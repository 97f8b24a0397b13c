// Times us and the peers in turn, as whole processes, on the same files and for the same targets.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPinned } from '../../packages.js';
import { copyScripts, copyStylesheet, makeWorkspace } from '../corpus.js';
import { BIN, measure, median, printRow, type Measurement } from '../measure.js';

const ROUNDS = 9;

const cwd = makeWorkspace();
const peers = installPinned(
  'eslint@10.17.0',
  'eslint-plugin-compat@6.2.1',
  'stylelint@17.16.0',
  'stylelint-browser-compat@1.0.0-beta.180',
);
symlinkSync(peers, join(cwd, 'node_modules'), 'junction');
copyScripts(join(cwd, 'js'));
copyStylesheet(join(cwd, 'framework.css'));
cpSync(join(cwd, 'js/bootstrap/util/sanitizer.js'), join(cwd, 'small.js'));
writeFileSync(
  join(cwd, 'eslint.config.js'),
  `import compat from 'eslint-plugin-compat';
  export default [compat.configs['flat/recommended'], { linterOptions: { noInlineConfig: true }, settings: { lintAllEsApis: true } }];`,
);
writeFileSync(
  join(cwd, '.stylelintrc.json'),
  JSON.stringify({ plugins: ['stylelint-browser-compat'], rules: { 'plugin/browser-compat': true } }),
);

const ESLINT = join(peers, 'eslint/bin/eslint.js');
const STYLELINT = join(peers, 'stylelint/bin/stylelint.mjs');

/** `verdicts` are the exit codes of a run that read its input, with or without findings. */
function run(args: string[], verdicts = [0, 1]): Measurement {
  const result = measure(args, cwd);
  if (!verdicts.includes(result.status!))
    throw new Error(`${args.join(' ')} ended with ${result.status}:\n${result.stderr}`);
  return result;
}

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
    const megabytes = Math.max(...rounds.map((round) => round[column]!.peakMegabytes));
    return [seconds, `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`];
  };
  const [peerSeconds, peerFigures] = figuresOf(0);
  contenders.forEach(([label, goal], i) => {
    const [seconds, figures] = figuresOf(i + 1);
    const ratio = peerSeconds / seconds;
    printRow(
      ratio >= (goal ?? 0),
      label,
      `${ratio.toFixed(1)}× (${goal ? `goal ${goal}×` : 'no goal'})   us ${figures}   peer ${peerFigures}`,
    );
  });
}

race(
  () => run([ESLINT, 'js']),
  ['JavaScript sources', 3, () => run([BIN, 'js'])],
  ['cached, a method edited', 15, () => runCached((name) => `${METHOD}const ${name} = Math.abs(this.x);\n`)],
  // The worst case: what the file exports changes, so all that import it are joined again.
  ['cached, a method added', undefined, () => runCached((name) => `${name}() {}\n${METHOD}`)],
);
race(
  () => run([STYLELINT, 'framework.css'], [0, 2]),
  ['framework CSS', 3, () => run([BIN, 'framework.css'])],
);
race(() => run([ESLINT, 'small.js']), ['one small script', 1.5, () => run([BIN, 'small.js'])]);
