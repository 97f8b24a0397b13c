import { dirname } from '../runtime/index.js';
import { remember } from '../model/objects.js';
import { Dependencies } from '../files/package-versions.js';
import { PURPOSE } from './commands.js';
import { Folder, type BuildContext } from './folder.js';
import { COMPILERS, isActive, isOwnFile, type CompilerName, type Step } from './step.js';
import { readAngular } from './tools/angular.js';
import { readBabel } from './tools/babel.js';
import { BUNDLER_NAMES, readBundler } from './tools/bundlers.js';
import { readEmber } from './tools/ember.js';
import { readEsbuild } from './tools/esbuild.js';
import { readCreateReactApp, readParcel, readVueCli } from './tools/frameworks.js';
import { readLightningcss } from './tools/lightningcss.js';
import { readNext } from './tools/next.js';
import { readPostcss } from './tools/postcss.js';
import type { Reader } from './tools/reader.js';
import { readRsbuild } from './tools/rsbuild.js';
import { readSwc } from './tools/swc.js';
import { readTailwind } from './tools/tailwind.js';
import { readTypescript } from './tools/typescript.js';
import { readAstro, readNuxt, readQuasar } from './tools/vite-frameworks.js';
import { readVite } from './tools/vite.js';

/** A package is built by one of these, each known by its programs. Of two that the scripts run alike, the first counts. */
const BUNDLERS: [programs: RegExp, read: Reader][] = [
  [/^next$/, readNext],
  [/^ng$/, readAngular],
  [/^(?:react-scripts|craco|react-app-rewired)$/, readCreateReactApp],
  [/^vue-cli-service$/, readVueCli],
  [/^nux[ti]$/, readNuxt],
  [/^astro$/, readAstro],
  [/^quasar$/, readQuasar],
  [/^ember$/, readEmber],
  [/^(?:vite|remix|react-router)$/, readVite],
  [/^rsbuild$/, readRsbuild],
  [/^parcel$/, readParcel],
  ...BUNDLER_NAMES.map((name): [RegExp, Reader] => [
    new RegExp(`^${name}(?:-cli|-dev-server)?$`),
    (folder) => readBundler(name, folder),
  ]),
];
/** Each with the program that runs it apart from any bundler. `tsc` beside a bundler only checks types. */
const COMPILER_READERS: Record<CompilerName, [read: Reader, program?: RegExp]> = {
  babel: [readBabel, /^babel$/],
  swc: [readSwc, /^swc$/],
  typescript: [readTypescript],
  postcss: [readPostcss, /^postcss$/],
};
const STYLE_TOOLS: Reader[] = [readLightningcss, readTailwind];

/** Every folder that has anything to read has a file that is named so. */
const MAY_HOLD_CONFIG =
  /^(?:package\.json|angular\.json|tsconfig|\.(?:babel|swc|postcss)rc|(?:es)?(?:build|bundle)\.|(?:webpack|rollup|rspack|gulpfile|Gruntfile)\.)|\.config\./;

type Found = ReadonlyMap<Reader | CompilerName | 'bundler', Step[]>;

/** Finds the steps that build the files of a folder: for each tool, those of its nearest config. */
export class BuildFinder {
  private readonly dependencies: Dependencies;
  private readonly folders = new Map<string, Folder>();
  private readonly found = new Map<string, Found>();
  private readonly steps = new Map<Found, Step[]>();
  /** The configs that were read, and the local files that they import. */
  readonly configFiles = new Set<string>();

  constructor(private readonly context: BuildContext) {
    this.dependencies = new Dependencies(context.host);
  }

  /** In the order in which code goes through them. */
  stepsIn(path: string): Step[] {
    const found = this.foundIn(path);
    return remember(this.steps, found, () => inOrder(found).filter(isActive));
  }

  folder(path: string): Folder {
    return remember(
      this.folders,
      path,
      () => new Folder(path, this.context, this.dependencies, this.configFiles),
    );
  }

  private foundIn(path: string): Found {
    return remember(this.found, path, () => {
      const folder = this.folder(path);
      const isRoot = dirname(path) === path || folder.names.includes('.git');
      const above: Found = isRoot ? new Map() : this.foundIn(dirname(path));
      return folder.find(MAY_HOLD_CONFIG) ? withConfigsOf(folder, above) : above;
    });
  }
}

/** Those of a folder's steps that a file goes through. A compiler's config counts only where something runs it. */
export function stepsFor(path: string, steps: readonly Step[]): Step[] {
  const runs = steps.find((step) => step.runs)?.runs;
  const isOwn = isOwnFile(path);
  return steps.filter(({ compiler, runsAlone, staysInPackage, matches }) => {
    if (staysInPackage && !isOwn) return false;
    const isRun = !compiler || (isOwn && (!runs || runsAlone)) || runs?.[compiler]?.(path);
    return isRun && matches?.(path) !== false;
  });
}

function withConfigsOf(folder: Folder, above: Found): Found {
  const found = new Map([...above].filter(([, steps]) => !folder.manifest || !steps[0]?.staysInPackage));
  const keep = (key: Reader | CompilerName | 'bundler', steps: Step[]): void => {
    if (steps.length > 0) found.set(key, steps);
  };
  const bundlers = bundlersIn(folder);
  keep('bundler', bundlers);

  const isOwnPackage = folder.manifest !== undefined && bundlers.length === 0;
  for (const compiler of COMPILERS) {
    const [read, program] = COMPILER_READERS[compiler];
    const runsAlone = isOwnPackage || (program !== undefined && folder.commands(program).length > 0);
    // Reading tsconfigs is slow, and most bundlers take no target from them.
    const runs = found.get('bundler')?.find((step) => step.runs)?.runs;
    if (runs && !runs[compiler] && !runsAlone && compiler === 'typescript') found.delete(compiler);
    else
      keep(
        compiler,
        read(folder).map((step) => ({
          ...step,
          compiler,
          runsAlone,
          only: compiler === 'postcss' ? 'styles' : 'scripts',
        })),
      );
  }
  for (const read of STYLE_TOOLS) keep(read, read(folder));
  return found;
}

/** The scripts decide, since a config may be there for tests alone, or left over. */
function bundlersIn(folder: Folder): Step[] {
  const rankOf = (programs: RegExp): number => {
    const purpose = folder.commands(programs)[0]?.purpose ?? PURPOSE.test;
    return purpose <= PURPOSE.production ? 0 : purpose <= PURPOSE.development ? 1 : 2;
  };
  // Beside another bundler, esbuild builds a worker or the server.
  const ranked = BUNDLERS.map(([programs, read]) => ({ read, rank: rankOf(programs) }));
  ranked.push({ read: readEsbuild, rank: Math.max(rankOf(/^esbuild$/), 1) });
  for (const { read } of ranked.sort((a, b) => a.rank - b.rank)) {
    const steps = read(folder);
    if (steps.length > 0) return steps;
  }
  return [];
}

/** A bundler whose loaders could not be read most likely runs the compiler whose config was found. */
function inOrder(found: Found): Step[] {
  const compilers = COMPILERS.flatMap((name) => found.get(name) ?? []);
  const explains = ({ runs }: Step, { compiler, only, transforms }: Step): boolean =>
    only === 'scripts' && transforms.length > 0 && (!runs || compiler! in runs);
  const bundlers = (found.get('bundler') ?? []).map((step) =>
    compilers.some((compiler) => explains(step, compiler)) ? { ...step, unread: undefined } : step,
  );
  return [...compilers, ...STYLE_TOOLS.flatMap((reader) => found.get(reader) ?? []), ...bundlers];
}
