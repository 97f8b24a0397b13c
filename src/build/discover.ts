import { dirname } from '../runtime/index.js';
import { remember } from '../model/objects.js';
import { Dependencies } from '../files/package-versions.js';
import { Folder, type BuildContext } from './folder.js';
import type { Step } from './step.js';
import { readBabel } from './tools/babel.js';
import { readBundler } from './tools/bundlers.js';
import { readEsbuild } from './tools/esbuild.js';
import { readAngular, readCreateReactApp, readNext, readParcel, readVueCli } from './tools/frameworks.js';
import { readLightningcss, readTailwind } from './tools/lightningcss.js';
import { readPostcss } from './tools/postcss.js';
import type { Reader } from './tools/reader.js';
import { readSwc } from './tools/swc.js';
import { readTypescript } from './tools/typescript.js';
import { readVite } from './tools/vite.js';

/** A project has one of these; the first that is found in a folder counts. */
const BUNDLERS: Reader[] = [
  readNext,
  readAngular,
  readCreateReactApp,
  readVueCli,
  readVite,
  readParcel,
  readEsbuild,
  readBundler,
];
/** Each with the command that shows it to run even beside a bundler that compiles alone. */
const COMPILERS = new Map<Reader, RegExp | undefined>([
  [readBabel, /^babel$/],
  [readSwc, /^swc$/],
  [readTypescript, undefined],
]);
const STYLE_TOOLS: Reader[] = [readPostcss, readLightningcss, readTailwind];

/** Every folder that has anything to read has a file that is named so. */
const MAY_HOLD_CONFIG =
  /^(?:package\.json|angular\.json|tsconfig|\.(?:babel|swc|postcss)rc|(?:es)?(?:build|bundle)\.|(?:webpack|rollup|rspack|gulpfile|Gruntfile)\.)|\.config\./;

type Found = ReadonlyMap<Reader | 'bundler', Step[]>;

/** Finds the steps that build the files of a folder: for each tool, those of its nearest config. */
export class BuildFinder {
  private readonly dependencies: Dependencies;
  private readonly found = new Map<string, Found>();
  private readonly steps = new Map<Found, Step[]>();

  constructor(private readonly context: BuildContext) {
    this.dependencies = new Dependencies(context.host);
  }

  stepsIn(path: string): Step[] {
    const found = this.foundIn(path);
    return remember(this.steps, found, () => withoutNeedlessAdvice(found));
  }

  folder(path: string): Folder {
    return new Folder(path, this.context, this.dependencies);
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

function withConfigsOf(folder: Folder, above: Found): Found {
  const found = new Map([...above].filter(([, steps]) => !folder.manifest || !steps[0]?.staysInPackage));
  const keep = (key: Reader | 'bundler', steps: Step[]): void => {
    if (steps.length > 0) found.set(key, steps);
  };
  const bundler = BUNDLERS.reduce<Step[]>((steps, reader) => (steps.length > 0 ? steps : reader(folder)), []);
  keep('bundler', bundler);

  // A tsconfig below a bundler's config is for the editor, unless it starts a package of its own.
  const isAlone = (folder.manifest ? bundler : (found.get('bundler') ?? [])).some(
    (step) => step.compilesAlone,
  );
  for (const [reader, command] of COMPILERS) {
    if (isAlone && !(command && folder.commands(command).length > 0)) found.delete(reader);
    else keep(reader, reader(folder));
  }
  for (const reader of STYLE_TOOLS) keep(reader, reader(folder));
  return found;
}

/** A bundler whose loaders were not found most likely runs the compiler whose config was. */
function withoutNeedlessAdvice(found: Found): Step[] {
  const compilers = [...COMPILERS.keys()].flatMap((reader) => found.get(reader) ?? []);
  const isExplained = compilers.some(({ transforms }) => transforms.length > 0);
  const bundlers = (found.get('bundler') ?? []).map((step) =>
    isExplained && !step.compilesAlone ? { ...step, unread: undefined } : step,
  );
  return [...compilers, ...STYLE_TOOLS.flatMap((reader) => found.get(reader) ?? []), ...bundlers];
}
