import { basename, dirname, join } from 'node:path';
import { statOf } from '../disk.js';
import { listing } from '../../model/listing.js';
import { shownPath } from '../../files/paths.js';

/** Why a walk left something out, in the words of the notice. */
export type SkipReason =
  | 'dependencies'
  | 'tool folders'
  | 'tests'
  | 'type declarations'
  | 'config files'
  | 'ignored by git'
  | 'not regular files';

const FOLDERS: [RegExp, SkipReason][] = [
  [/^(?:node_modules|bower_components|jspm_packages)$/, 'dependencies'],
  // A site's own theme lies in those two.
  [/^\.(?!v(?:ite|ue)press$)/, 'tool folders'],
  [
    /^(?:(?:(?:unit|integration|e2e)[-_])?tests?|test[-_]?data|e2e|cypress|__(?:tests?|mocks|fixtures|snapshots)__)$/i,
    'tests',
  ],
];

const FILES: [RegExp, SkipReason][] = [
  [/\.d\.(?:\w+\.)?[cm]?ts$/i, 'type declarations'],
  [
    /\.(?:test|spec|story|stories)\.\w+$|[._](?:test|spec|stories|cy|e2e|e2e-spec|test-d)\.[cm]?[jt]sx?$/i,
    'tests',
  ],
  [
    /^(?:(?:jest|vitest|tests?)[.-]?(?:setup|polyfills?|workspace)|setup[.-]?(?:tests?|jest|vitest))\.[cm]?[jt]sx?$/i,
    'tests',
  ],
  [/^(?:webpack|rspack|rollup)\.(?!runtime|bundle|min)[a-z]+\.[cm]?[jt]s$/i, 'config files'],
  [/\.config\.|(?:^\..*|\.conf|^gulpfile|^gruntfile)\.[cm]?[jt]s$/i, 'config files'],
];

/** Folders with everyday names (`coverage`, `vendor`, `env`), known by a file that their tool leaves there. */
const MARKERS = new Map<string, SkipReason>([
  ['coverage-final.json', 'tool folders'],
  ['lcov-report', 'tool folders'],
  ['pyvenv.cfg', 'dependencies'],
  ['spec_helper.rb', 'tests'],
  ['CACHEDIR.TAG', 'tool folders'],
]);

export function skipOfFolder(path: string): SkipReason | undefined {
  // Either name alone may be part of a site.
  if (/[/\\]spec[/\\]fixtures$/.test(path)) return 'tests';
  if (/[/\\]\.v(?:ite|ue)press[/\\](?:cache|dist)$/.test(path)) return 'tool folders';
  // A router makes an address of it.
  if (/[/\\](?:routes|pages)[/\\]tests?$/.test(path)) return undefined;
  const name = basename(path);
  return FOLDERS.find(([pattern]) => pattern.test(name))?.[1];
}

export function skipOfFile(name: string): SkipReason | undefined {
  return FILES.find(([pattern]) => pattern.test(name))?.[1];
}

/** Tools that keep their config among the sources. */
const TOOL_CONFIG = /^(?:tailwind|postcss|content|live|payload|keystatic|sanity|mikro-orm)\.config\./i;

/** Whether a file is the application's own settings, as Angular's `src/app/app.config.ts` is. */
export function isAppConfig(path: string, cwd: string): boolean {
  const name = basename(path);
  if (!/^[^.].*\.config\./i.test(name) || TOOL_CONFIG.test(name) || skipOfFile(name) !== 'config files')
    return false;
  return /(?:^|\/)src\//.test(shownPath(cwd, path)) && !statOf(join(dirname(path), 'package.json'));
}

/** Why a folder with an entry of this name is skipped. */
export function skipOfMarker(name: string): SkipReason | undefined {
  return MARKERS.get(name);
}

/** Such as "tests (a.test.js, test/); ignored by git (dist/)". */
export function describeSkips(skipped: Iterable<[name: string, reason: SkipReason]>): string {
  const all = [...skipped];
  const reasons = [...new Set(all.map(([, reason]) => reason))].sort();
  const namesFor = (wanted: SkipReason): string[] =>
    all.filter(([, reason]) => reason === wanted).map(([name]) => name);
  return reasons.map((reason) => `${reason} (${listing(namesFor(reason), 2)})`).join('; ');
}
