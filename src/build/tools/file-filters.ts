import { isAbsolute } from '../../runtime/index.js';
import { shownPath } from '../../files/paths.js';
import { treeMatcher } from '../../files/config-globs.js';
import { optionOf, type Command } from '../commands.js';
import { stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { PathFilter, Step } from '../step.js';

/** A test for the files that globs, folder names or regular expressions stand for. They are relative to `base`. */
export function pathMatcher(patterns: readonly unknown[], base: string): PathFilter {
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
): Pick<Step, 'matches' | 'untouched'> {
  const outputs = commands.flatMap(
    (command) => optionOf(command, '--out-dir', '-d', '--out-file', '-o') ?? [],
  );
  const inputs = commands.map(inputsOf);
  // A bundler runs the same compiler on whatever it loads.
  const isOnlyUse =
    inputs.length > 0 &&
    inputs.every((paths) => paths.length > 0) &&
    !['webpack', 'rollup'].some((name) => folder.declares(name));
  return {
    matches: isOnlyUse ? pathMatcher(inputs.flat(), folder.path) : undefined,
    untouched: outputs.map((path) => folder.resolve(path)),
  };
}

/** The paths before the first option. A command without options only prints, so it has none that count. */
function inputsOf({ args }: Command): string[] {
  const firstOption = args.findIndex((word) => word.startsWith('-'));
  return firstOption < 0 ? [] : args.slice(0, firstOption);
}
