import type { CompatData } from '../../data/compat-data.js';
import babelTargets from '../../generated/babel-targets.js';
import { anyOf, type Condition } from '../../model/condition.js';
import { keyMatcher } from '../../model/key-pattern.js';
import { remember } from '../../model/objects.js';
import type { Use } from '../../model/use.js';
import { listOf } from '../../model/words.js';
import { lacks, type BuildTarget } from '../target.js';
import type { Transform, Exceptions } from '../step.js';
import {
  MINIFIED_AWAY,
  NEVER_PRINTED,
  SCRIPT_LOWERINGS,
  type Compiler,
  type ScriptLowering,
} from './script-lowerings.js';

/** By transform, then by BCD browser: the first release that Babel trusts with the syntax. */
export type BabelTargets = Record<string, Record<string, string>>;

const inLanguage = (key: string): string => `javascript.${key}`;

/** Builds a test for keys from patterns that are given without `javascript.`. */
export function syntaxMatcher(...patterns: string[]): (key: string) => boolean {
  return keyMatcher(patterns.map(inLanguage));
}

const isNeverPrinted = syntaxMatcher(...NEVER_PRINTED);

/** What esbuild and Oxc move into `new RegExp()` if their target lacks it, with the year of its edition. */
const MOVED_PATTERNS = new Map([
  ['javascript.regular_expressions.lookbehind_assertion', 2018],
  ['javascript.regular_expressions.named_capturing_group', 2018],
  ['javascript.regular_expressions.unicode_character_class_escape', 2018],
  ['javascript.builtins.RegExp.dotAll', 2018],
  ['javascript.builtins.RegExp.hasIndices', 2022],
  ['javascript.builtins.RegExp.unicodeSets', 2024],
]);
const NOT_COMPILED =
  'your build moves the pattern into new RegExp(), and nothing shows that your code reaches it';

/** Without a target, only the transforms that are included run. */
export function lowerSyntax(
  compiler: Compiler,
  target: BuildTarget | undefined,
  data: CompatData,
  exceptions: Exceptions = {},
): Transform {
  const { include = [], exclude = [] } = exceptions;
  const [isIncluded, isExcluded] = [keyMatcher(include), keyMatcher(exclude)];
  const runs = (row: ScriptLowering): boolean =>
    row.by.includes(compiler) &&
    !isExcluded(row.name) &&
    (isIncluded(row.name) ||
      (compiler === 'esbuild' && MINIFIED_AWAY.includes(row.name)) ||
      (target !== undefined && isNeeded(row, compiler, target, data)));

  const conditions = new Map<string, Condition>();
  const conditionOf = (key: string): Condition =>
    remember(conditions, key, () => {
      const row = SCRIPT_LOWERINGS.find(
        (candidate) => syntaxMatcher(...candidate.keys)(key) && runs(candidate),
      );
      if (!row) return isNeverPrinted(key);
      const result = row.becomes && inLanguage(row.becomes);
      return !result || anyOf({ feature: result }, conditionOf(result));
    });

  return {
    on: 'scripts',
    action: actionOf(target, include),
    done: 'lowered',
    serves: (use) => use.syntax === true && conditionOf(use.feature),
    rewrite: (use) =>
      use.syntax && !use.verbatim && isMoved(use.feature, compiler, target, data) ? asCall(use) : use,
  };
}

/**
 * esbuild and Rolldown compile a module before they drop its unused code. A pattern that has become `new RegExp()`
 * may throw, so they keep it.
 */
export function lowerBeforeTreeShaking(
  compiler: Compiler,
  target: BuildTarget,
  data: CompatData,
  exceptions?: Exceptions,
): Transform {
  return {
    ...lowerSyntax(compiler, target, data, exceptions),
    keeps: (key) => isMoved(key, compiler, target, data),
  };
}

/** A pattern in `new RegExp()` fails only when it is reached. */
function asCall(use: Use): Use {
  const doubt = use.doubt ?? (use.isUnreached && NOT_COMPILED);
  return { ...use, doubt, impact: use.runsOnLoad ? 'fatal' : 'throws' };
}

function isMoved(
  key: string,
  compiler: Compiler,
  target: BuildTarget | undefined,
  data: CompatData,
): boolean {
  return (
    MOVED_PATTERNS.has(key) &&
    (compiler === 'esbuild' || compiler === 'oxc') &&
    target !== undefined &&
    (MOVED_PATTERNS.get(key)! > (target.edition ?? Infinity) || lacks(target, key, data, false))
  );
}

function actionOf(target: BuildTarget | undefined, include: readonly string[]): string {
  if (!target) return `runs the transforms ${listOf(include)}`;
  return /^esnext$/i.test(target.label) ? 'keeps the newest syntax' : `lowers syntax for ${target.label}`;
}

function isNeeded(
  { name, edition, keys }: ScriptLowering,
  compiler: Compiler,
  target: BuildTarget,
  data: CompatData,
): boolean {
  if (edition > (target.edition ?? Infinity)) return true;
  if (compiler === 'esbuild') return lacks(target, inLanguage(keys[0]!), data, false);
  // Babel's data, which SWC and Oxc follow, also counts a release with a known bug as lacking.
  const distrusted = Object.entries(babelTargets[name] ?? {}).reduce(
    (releases, [browser, since]) => releases | data.releases.range(browser, undefined, since),
    0n,
  );
  return (distrusted & target.releases) !== 0n || lacks(target, inLanguage(keys[0]!), data);
}
