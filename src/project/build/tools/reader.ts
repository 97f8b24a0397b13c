import { isAbsolute } from 'node:path';
import { UserError } from '../../../model/user-error.js';
import { listOf } from '../../../model/words.js';
import { shownPath } from '../../../sources/paths.js';
import type { TargetsSetting } from '../../../targets/index.js';
import { treeMatcher } from '../../config-globs.js';
import { keysLoadedBy } from '../../polyfills/recognise.js';
import { aimOfEngines, type Aim } from '../aim.js';
import { at, required, stringsOf } from '../config/value.js';
import { optionOf, type Command, type Folder } from '../folder.js';
import { Unreadable, type Step, type Transform } from '../step.js';
import { loadPolyfills } from '../transforms/scripts.js';

/** Gives the steps that the configs in one folder set up; none if the tool has no config there. */
export type Reader = (folder: Folder) => Step[];

/** Reads a step. If its settings cannot be read, the step says so and keeps only the transforms that it had. */
export function readStep(base: Omit<Step, 'transforms'> & Partial<Step>, read: () => Partial<Step>): Step {
  const step: Step = { transforms: [], ...base };
  try {
    const more = read();
    return { ...step, ...more, transforms: [...(more.transforms ?? []), ...step.transforms] };
  } catch (error) {
    if (error instanceof Unreadable) return { ...step, unread: error.message };

    if (error instanceof RangeError) return { ...step, unread: 'its config is nested too deeply' };
    if (error instanceof UserError)
      return { ...step, unread: `its settings cannot be read (${error.message.split(/\.(?: |$)/)[0]})` };
    throw error;
  }
}

/** Leaves out a step that turned out to do nothing, such as a PostCSS config with other plugins. */
export function ifActive(step: Step): Step[] {
  return step.transforms.length > 0 || step.unread ? [step] : [];
}

/** The aim of a setting that lists targets as esbuild does; undefined if it is not set. */
export function engineAimAt(config: unknown, path: string[], folder: Folder): Aim | undefined {
  const fromCall = folder.aimOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const targets = stringsOf(required(config, ...path)).flatMap((list) => list.split(','));
  return targets.length > 0 ? aimOfEngines(targets, folder.data) : undefined;
}

/** The aim of a setting that holds browserslist queries or minimum versions; undefined if it is not set. */
export function queryAimAt(config: unknown, path: string[], folder: Folder): Aim | undefined {
  const fromCall = folder.aimOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const setting = required(config, ...path);
  return setting && Object.keys(setting).length > 0 ? folder.aimOf(setting as TargetsSetting) : undefined;
}

/** A test for the files that globs, folder names or regular expressions stand for. They are relative to `base`. */
export function pathMatcher(patterns: readonly unknown[], base: string): (path: string) => boolean {
  const globs = stringsOf(patterns).map((pattern) =>
    isAbsolute(pattern) ? shownPath(base, pattern) : pattern,
  );
  const matches = treeMatcher(globs);
  const expressions = patterns.filter((pattern) => pattern instanceof RegExp);
  return (path) => matches(shownPath(base, path)) || expressions.some((expression) => expression.test(path));
}

/** What `babel src -d lib` and `swc src -d lib` read and write. */
export function filesOfCommands(
  commands: readonly Command[],
  folder: Folder,
): Pick<Step, 'reaches' | 'untouched'> {
  const outputs = commands.flatMap(
    (command) => optionOf(command, '--out-dir', '-d', '--out-file', '-o') ?? [],
  );
  const inputs = commands.map(({ args }) =>
    args.slice(
      0,
      Math.max(
        0,
        args.findIndex((word) => word.startsWith('-')),
      ),
    ),
  );
  // A bundler runs the same compiler on whatever it loads.
  const isOnlyUse =
    inputs.length > 0 &&
    inputs.every((paths) => paths.length > 0) &&
    !['webpack', 'rollup'].some((name) => folder.declares(name));
  return {
    reaches: isOnlyUse ? pathMatcher(inputs.flat(), folder.path) : undefined,
    untouched: outputs.map((path) => folder.resolve(path)),
  };
}

/** The polyfills among the modules that a config adds to every bundle. */
export function entryPolyfills(entries: unknown, folder: Folder): Transform | undefined {
  const keysBy = (target: string): string[] =>
    keysLoadedBy({ kind: 'import', target }, (name) => folder.version(name), folder.data);
  const polyfills = stringsOf(entries).filter((entry) => keysBy(entry).length > 0);
  return polyfills.length > 0 ? loadPolyfills(listOf(polyfills), () => polyfills.flatMap(keysBy)) : undefined;
}

export function compact(...transforms: (Transform | Transform[] | false | undefined)[]): Transform[] {
  return transforms.flatMap((transform) => transform || []);
}
