import { inAnySpelling } from '../../data/any-spelling.js';
import type { CompatData } from '../../data/compat-data.js';
import { evaluate } from '../../data/evaluate.js';
import { anyOf, isAboutPlatform, type Condition } from '../../model/condition.js';
import { keyMatcher } from '../../model/key-pattern.js';
import { remember } from '../../model/objects.js';
import type { Use } from '../../model/use.js';
import { listOf } from '../../model/words.js';
import { lacks, type BuildTarget } from '../target.js';
import type { Transform, Exceptions } from '../step.js';
import { shortenStyles } from './additions.js';
import { OLD_GRID_KEYS, OTHER_SPELLINGS, PREFIXED_KEYS, type Prefixer } from './prefixed-keys.js';
import { NEVER_LOWERED, STYLE_LOWERINGS, type StyleCompiler, type StyleLowering } from './style-lowerings.js';

export interface StyleOptions extends Exceptions {
  /** postcss-preset-env's option. */
  stage?: number;
  /** Default: true. */
  minifies?: boolean;
}

const MATCHERS = STYLE_LOWERINGS.map((row) => ({
  row,
  matches: keyMatcher(row.keys.map((key) => `css.${key}`)),
}));
/** A function that is never closed must not cost the rest of the file. Real ones are far shorter. */
const LONGEST_FUNCTION = 2000;

/** Without a target, only the features that are included are lowered. */
export function lowerStyles(
  compiler: StyleCompiler,
  target: BuildTarget | undefined,
  data: CompatData,
  options: StyleOptions = {},
): Transform {
  const { include = [], exclude = [], stage = 2 } = options;
  const isForAll = compiler === 'postcss-preset-env' && target?.hasOperaMini;
  const runs = ({ name, by, always, stage: own = 2 }: StyleLowering, key: string): boolean =>
    by.includes(compiler) &&
    !exclude.includes(name) &&
    Boolean(
      (always && (compiler !== 'esbuild' || options.minifies !== false)) ||
      include.includes(name) ||
      (target && own >= stage && (isForAll || lacks(target, key, data))),
    );
  // What a tool writes gets a prefix only if its targets need one.
  const conditionOf = (key: string): Condition =>
    target && !lacks(target, key, data, false) ? { feature: key } : inAnySpelling(key, data);
  const lowerings = new Map<string, (Pick<StyleLowering, 'unless'> & { condition: Condition })[]>();
  const loweringsOf = (key: string): NonNullable<ReturnType<typeof lowerings.get>> =>
    MATCHERS.filter(({ row, matches }) => matches(key) && !NEVER_LOWERED.test(key) && runs(row, key)).map(
      ({ row: { unless, becomes } }) => ({ unless, condition: !becomes || conditionOf(`css.${becomes}`) }),
    );
  return {
    on: 'styles',
    action: target ? `lowers CSS for ${target.label}` : include.length > 0 ? `lowers ${listOf(include)}` : '',
    done: 'lowered',
    serves(use, document) {
      // A framework keeps its colours in custom properties, into which esbuild does not look.
      if (use.generated && compiler === 'esbuild' && use.feature.startsWith('css.types.')) return false;
      const found = remember(lowerings, use.feature, () => loweringsOf(use.feature));
      return found.find(({ unless }) => !unless?.(functionAt(use, document.text)))?.condition ?? false;
    },
  };
}

/** The text from a use to the end of the parentheses that it opens, or that it stands in. */
function functionAt({ start }: Use, text: string): string {
  const rest = text.slice(start, start + LONGEST_FUNCTION);
  let depth = /^[\w-]*\(/.test(rest) ? 0 : 1;
  for (const { 0: mark, index } of rest.matchAll(/[();}]/g)) {
    depth += mark === '(' ? 1 : -1;
    if (depth === 0 || mark === ';' || mark === '}') return rest.slice(0, index);
  }
  return rest;
}

/** Adds the spellings that the target needs; without a target, all of them. They serve every release that knows them. */
export function addPrefixes(
  prefixer: Prefixer,
  target: BuildTarget | undefined,
  data: CompatData,
  withOldGrid = false,
): Transform {
  const isPrefixed = keyMatcher([...PREFIXED_KEYS[prefixer], ...(withOldGrid ? OLD_GRID_KEYS : [])]);
  const standIns = (prefixer === 'autoprefixer' && target?.standIns) || 0n;
  const conditions = new Map<string, Condition>();
  const conditionOf = (key: string): Condition => {
    const spellings = isPrefixed(key) ? (data.spellings.get(key) ?? []) : [];
    const added = [
      ...spellings
        .filter(({ text }) => /^:*-/.test(text))
        .map(({ text }) => ({ feature: key, spelling: text })),
      ...OTHER_SPELLINGS.filter(({ keys, by }) => by.includes(prefixer) && keys.test(key)).map(
        ({ form }) => form,
      ),
    ];
    const { missing, partial } = data.support(key);
    const built = (target?.releases ?? data.releases.all) | standIns;
    // A prefix is no help to partial support, unless it gives more.
    const helps = (form: Condition): boolean => {
      const { holds } = evaluate(form, data);
      const isFull = isAboutPlatform(form) && 'feature' in form && form.feature === key;
      const better = isFull ? data.support(key, form.spelling).full : holds;
      return (((holds & missing) | (better & partial)) & built) !== 0n;
    };
    return anyOf(...added.filter(helps));
  };
  return {
    on: 'styles',
    action: `adds vendor prefixes${target ? ` for ${target.label}` : ''}`,
    done: 'prefixed',
    serves: ({ feature, spelling }) =>
      spelling === undefined && remember(conditions, feature, () => conditionOf(feature)),
  };
}

/** Lightning CSS and esbuild lower and prefix in one go. For no browser, they take every feature for granted. */
export function compileStyles(
  compiler: 'lightningcss' | 'esbuild',
  target: BuildTarget,
  data: CompatData,
  options: StyleOptions = {},
): Transform[] {
  const shorten = options.minifies === false ? [] : [shortenStyles(compiler, target, data, options.include)];
  return target.releases === 0n
    ? [lowerStyles(compiler, undefined, data, { minifies: options.minifies }), ...shorten]
    : [lowerStyles(compiler, target, data, options), addPrefixes(compiler, target, data), ...shorten];
}
