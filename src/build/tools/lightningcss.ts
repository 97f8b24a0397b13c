import type { Aim } from '../aim.js';
import { optionOf, type Command } from '../commands.js';
import { at, isObject, required } from '../config/value.js';
import type { Folder } from '../folder.js';
import { type Step, type Transform, isActive } from '../step.js';
import { compileStyles } from '../transforms/styles.js';
import { readBuildFiles } from './build-files.js';
import { readStep } from './reader.js';

const TOOL = 'Lightning CSS';
const TAILWIND_PACKAGES = ['vite', 'postcss', 'cli', 'webpack'].map((name) => `@tailwindcss/${name}`);
/** Tailwind 4 fixes these, whatever the project's targets are. */
const TAILWIND_TARGETS = { chrome: '111', firefox: '128', safari: '16.4', ios: '16.4' };
const TAILWIND_EXCEPTIONS = {
  include: ['nesting-rules'],
  exclude: ['logical-properties-and-values', 'dir-pseudo-class', 'light-dark-function'],
};

/** Tailwind also mends the `not (…)` that Lightning CSS makes of `<` and `>`. */
const rewriteRanges: Transform = {
  on: 'styles',
  deed: 'rewrites range media queries',
  done: 'lowered',
  serves: ({ feature }) => feature === 'css.at-rules.media.range_syntax',
};

export function readLightningcss(folder: Folder): Step[] {
  const fromScripts = folder
    .commands(/^lightningcss$/)
    .map((command) =>
      readStep({ tool: TOOL, file: folder.manifestFile }, () =>
        stepFor(aimOfCommand(command, folder), folder),
      ),
    )
    .filter(isActive);
  const fromFiles = readBuildFiles(folder, TOOL, 'lightningcss', ({ path, args }) =>
    /^(?:transform|bundle|bundleAsync)$/.test(path.join())
      ? stepFor(lightningAimAt(args?.[0], ['targets'], folder), folder)
      : undefined,
  );
  return [...fromScripts, ...fromFiles];
}

export function readTailwind(folder: Folder): Step[] {
  if (!TAILWIND_PACKAGES.some((name) => folder.declares(name))) return [];
  const transforms = compileStyles(
    'lightningcss',
    folder.aimOf(TAILWIND_TARGETS),
    folder.data,
    TAILWIND_EXCEPTIONS,
  );
  return [{ tool: 'Tailwind CSS', file: folder.manifestFile, transforms: [...transforms, rewriteRanges] }];
}

/** The aim of Lightning CSS's `targets`, which has one byte each for a version's major, minor and patch. */
export function lightningAimAt(config: unknown, path: string[], folder: Folder): Aim | undefined {
  const fromCall = folder.aimOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const targets = required(config, ...path);
  if (!isObject(targets)) return undefined;
  const versions = Object.entries(targets).map(
    ([browser, bits]) => [browser, `${Number(bits) >> 16}.${(Number(bits) >> 8) & 0xff}`] as const,
  );
  return folder.aimOf(Object.fromEntries(versions));
}

function aimOfCommand(command: Command, folder: Folder): Aim | undefined {
  const query = optionOf(command, '--targets', '-t');
  if (query) return folder.aimOf(query);
  return command.args.includes('--browserslist') ? folder.browserslistAim() : undefined;
}

function stepFor(aim: Aim | undefined, folder: Folder): Partial<Step> {
  return { transforms: aim ? compileStyles('lightningcss', aim, folder.data) : [] };
}
