import type { CompatData } from '../../../data/compat-data.js';
import { anyOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import { keyMatcher } from '../../../model/key-pattern.js';
import { remember } from '../../../model/objects.js';
import type { Use } from '../../../model/use.js';
import { listOf } from '../../../model/words.js';
import { lacks, type Aim } from '../aim.js';
import type { Transform } from '../step.js';
import { OLD_GRID_KEYS, PREFIXED_KEYS, SEPARATE_TWINS, type Prefixer } from './prefixed-keys.js';
import type { Exceptions } from './scripts.js';
import { NEVER_LOWERED, STYLE_LOWERINGS, type StyleCompiler } from './style-lowerings.js';

export interface StyleOptions extends Exceptions {
  /** postcss-preset-env's option. */
  stage?: number;
}

const MATCHERS = STYLE_LOWERINGS.map((row) => ({
  row,
  matches: keyMatcher(row.keys.map((key) => `css.${key}`)),
}));
const KNOWN_ONLY_IN_BROWSER = /\b(?:var|env|attr|v-bind|sibling-\w+)\(|currentcolor/i;
const LONGEST_FUNCTION = 2000;

/** Without an aim, only the features that are included are lowered. */
export function lowerStyles(
  compiler: StyleCompiler,
  aim: Aim | undefined,
  data: CompatData,
  options: StyleOptions = {},
): Transform {
  const { include = [], exclude = [], stage = 2 } = options;
  const lowerings = new Map<string, { computed?: true; condition: Condition } | undefined>();
  const loweringOf = (key: string): ReturnType<typeof lowerings.get> => {
    const row = MATCHERS.find(({ row, matches }) => row.by.includes(compiler) && matches(key))?.row;
    if (!row || exclude.includes(row.name) || NEVER_LOWERED.test(key)) return undefined;
    const isNeeded = aim !== undefined && (row.stage ?? 2) >= stage && lacks(aim, key, data);
    if (!isNeeded && !include.includes(row.name)) return undefined;
    return { computed: row.computed, condition: !row.becomes || { feature: `css.${row.becomes}` } };
  };
  return {
    on: 'styles',
    deed: aim ? `lowers CSS for ${aim.label}` : `lowers ${listOf(include)}`,
    done: 'lowered',
    serves(use, text) {
      const lowering = remember(lowerings, use.feature, () => loweringOf(use.feature));
      if (!lowering || (lowering.computed && KNOWN_ONLY_IN_BROWSER.test(functionAt(use, text)))) return false;
      return lowering.condition;
    },
  };
}

/** The text from a use to the end of the function that it names, or that it stands in. */
function functionAt({ start }: Use, text: string): string {
  const rest = text.slice(start, start + LONGEST_FUNCTION);
  let depth = /^[\w-]*\(/.test(rest) ? 0 : 1;
  for (const { 0: mark, index } of rest.matchAll(/[();}]/g)) {
    depth += mark === '(' ? 1 : -1;
    if (depth === 0 || mark === ';' || mark === '}') return rest.slice(0, index);
  }
  return rest;
}

/** Adds the spellings that the aim needs; without an aim, all of them. They serve every release that knows them. */
export function addPrefixes(
  prefixer: Prefixer,
  aim: Aim | undefined,
  data: CompatData,
  withOldGrid = false,
): Transform {
  const isPrefixed = keyMatcher([...PREFIXED_KEYS[prefixer], ...(withOldGrid ? OLD_GRID_KEYS : [])]);
  const conditions = new Map<string, Condition>();
  const conditionOf = (key: string): Condition => {
    const twins: FeatureCondition[] = SEPARATE_TWINS.filter(
      ([pattern]) => prefixer !== 'esbuild' && pattern.test(key),
    ).map(([, feature]) => ({ feature }));
    if (isPrefixed(key))
      twins.push(
        ...(data.spellings.get(key) ?? [])
          .filter(({ text }) => /^:*-|^color-adjust$/.test(text))
          .map(({ text }) => ({ feature: key, spelling: text })),
      );
    const { missing, partial } = data.support(key);
    const inNeed = (missing | partial) & (aim?.releases ?? data.releases.all);
    const added = twins.filter(({ feature, spelling }) => {
      const twin = data.support(feature, spelling);
      return ((twin.full | twin.partial) & inNeed) !== 0n;
    });
    return anyOf(...added);
  };
  return {
    on: 'styles',
    deed: `adds vendor prefixes${aim ? ` for ${aim.label}` : ''}`,
    done: 'prefixed',
    serves: ({ feature, spelling }) =>
      spelling === undefined && remember(conditions, feature, () => conditionOf(feature)),
  };
}

/** Lightning CSS and esbuild lower and prefix in one go. */
export function compileStyles(
  compiler: 'lightningcss' | 'esbuild',
  aim: Aim,
  data: CompatData,
  options?: StyleOptions,
): Transform[] {
  return aim.releases === 0n
    ? []
    : [lowerStyles(compiler, aim, data, options), addPrefixes(compiler, aim, data)];
}
