import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postcss, { type Container } from 'postcss';
import { check, type Finding } from '../../../src/index.js';
import type { BuiltApp } from './build-app.js';
import { markerOf } from './probes.js';

/** One feature in one build, with the browsers in which each side finds it broken. */
export interface Pair {
  label: string;
  predicted: string[];
  real: string[];
  /** A whole script or stylesheet is lost in a browser that the prediction passes. */
  isFatalPass: boolean;
}

/** The oldest is that of the old builds, and the newest that of most tools' defaults. */
const BROWSERS = 'chrome 70, firefox 102, safari 14.1, ios_saf 16.4, edge 111';
const OPTIONS = { targets: BROWSERS, failOn: 'cosmetic' } as const;
/** Turbopack starts each chunk with it, so it belongs to the tool's own code. No probe has it. */
const WRAPPER = 'javascript.builtins.globalThis';
const FRAMEWORK = "the tool's own code";

/** Leaves out the probes that no browser here lacks, before or after the build. */
export async function compareApp({ folder, output, probes }: BuiltApp): Promise<Pair[]> {
  const paths = [probes.at(-1)!.file.split('/')[0]!];
  const predicted = (await check({ cwd: folder, paths, ...OPTIONS })).findings;
  const asWritten = (await check({ cwd: folder, paths, build: 'none', ...OPTIONS })).findings;
  const real = await checkPieces(
    piecesOf(
      output,
      probes.map(({ name }) => name),
    ),
  );

  const pairs = probes.flatMap(({ name, label, file, line }) => {
    const isHere = (finding: Finding): boolean =>
      finding.file === file && (line ?? finding.line) === finding.line;
    const pair = pairOf(
      label,
      predicted.filter(isHere),
      real.filter((finding) => markerOf(name).test(finding.file) && finding.feature !== WRAPPER),
    );
    return browsersOf(asWritten.filter(isHere)).length + pair.predicted.length + pair.real.length > 0
      ? pair
      : [];
  });
  // What a framework's scripts call is a matter of its packages, and not of the build.
  const isFloor = ({ feature, impact }: Finding): boolean =>
    feature.startsWith('css.')
      ? impact !== 'cosmetic'
      : impact === 'fatal' && !/^api\.|\.builtins\./.test(feature);
  const floor = pairOf(
    FRAMEWORK,
    predicted.filter(
      ({ file, line }) => /^package\.json$|probes\.js$/.test(file) || (file.endsWith('.css') && line === 1),
    ),
    real.filter(
      (finding) => finding.feature === WRAPPER || (finding.file.startsWith('own') && isFloor(finding)),
    ),
  );
  // The report names one feature of a floor, so it agrees if it fails the build whenever the output does.
  return [
    ...pairs,
    floor.predicted.length > 0 && floor.real.length > 0
      ? { ...floor, predicted: floor.real, isFatalPass: false }
      : floor,
  ];
}

function pairOf(label: string, ours: Finding[], theirs: Finding[]): Pair {
  const predicted = browsersOf(ours);
  const fatal = browsersOf(theirs.filter(({ impact }) => impact === 'fatal'));
  return {
    label,
    predicted,
    real: browsersOf(theirs),
    isFatalPass: fatal.some((id) => !predicted.includes(id)),
  };
}

function browsersOf(findings: readonly Finding[]): string[] {
  const shortfalls = findings
    .filter(({ severity }) => severity === 'error')
    .flatMap(({ browsers }) => browsers);
  return [
    ...new Set(shortfalls.filter(({ status }) => status !== 'partial').map(({ browser }) => browser)),
  ].sort();
}

/** The output, as files that are named after the probes in them. What holds no probe is the tool's own. */
function piecesOf(output: string, names: readonly string[]): Map<string, string> {
  const read = (ending: string): string[] =>
    readdirSync(output, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith(ending) && !/polyfills/.test(file))
      .sort()
      .map((file) => readFileSync(join(output, file), 'utf8'))
      // Next.js loads core-js only in browsers without modules.
      .filter((text) => !text.includes('__core-js_shared__'));
  const pieces = new Map<string, string>();
  read('.js').forEach((text, index) => {
    const inside = names.filter((name) => text.includes(`window.${name}=`));
    pieces.set(`${inside.join('-') || `own${index}`}.js`, text);
  });
  const css = read('.css').join('\n');
  for (const name of names.filter((each) => each.includes('css')))
    pieces.set(
      `${name}.css`,
      rulesOf(css, (prelude) => markerOf(name).test(prelude)),
    );
  pieces.set(
    'own.css',
    rulesOf(css, (prelude) => !prelude.includes('probe_')),
  );

  const lost = names.find((name) => ![...pieces].some(([file, text]) => text && markerOf(name).test(file)));
  if (lost) throw new Error(`${lost} is not in ${output}.`);
  return pieces;
}

/** A stylesheet with only the rules whose selector or name is wanted, and the at-rules around them. */
function rulesOf(css: string, isWanted: (prelude: string) => boolean): string {
  const prune = (container: Container): void =>
    void container.each((node) => {
      if (node.type === 'rule') {
        const selectors = node.selectors.filter(isWanted);
        if (selectors.length > 0) node.selectors = selectors;
        else node.remove();
      } else if (node.type === 'atrule' && /keyframes|property/.test(node.name)) {
        if (!isWanted(node.params)) node.remove();
      } else if (node.type === 'atrule') {
        prune(node);
        if (!node.nodes?.length) node.remove();
      } else if (node.type === 'comment') node.remove();
    });
  const root = postcss.parse(css);
  prune(root);
  return root.toString();
}

async function checkPieces(pieces: ReadonlyMap<string, string>): Promise<Finding[]> {
  const cwd = mkdtempSync(join(tmpdir(), 'compat-check-output-'));
  try {
    for (const [name, text] of pieces) writeFileSync(join(cwd, name), text);
    return (await check({ cwd, build: 'none', ...OPTIONS })).findings;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
