import type { CompatData } from '../../data/compat-data.js';
import { allOf, anyOf, not, type Condition, type FeatureCondition } from '../../model/condition.js';
import type { Range, Use, UseContext, UseDetails } from '../../model/use.js';
import { mergeContexts, type Scan } from '../scan.js';

/** A use within one value, selector or prelude. Its range is relative to that text, so it can be reused. */
export type Trait = Pick<
  Use,
  'feature' | 'start' | 'end' | 'spelling' | 'audience' | 'fallback' | 'fallbackReason' | 'needsFull'
> & {
  /** It stands in the second argument of a `var()` that reads this custom property. */
  defaultOf?: string;
};

/** What one value, selector or prelude relies on. */
export interface Reading {
  traits: Trait[];
  /** Where a browser accepts it. */
  readonly understood: Condition;
}

/** Conditions are stored with every use, so their size must not grow with the input. */
const MAX_ALTERNATIVES = 16;

export class Traits {
  readonly list: Trait[] = [];
  private demands: Set<Condition> | undefined;

  constructor(readonly data: CompatData) {}

  /** Adds a key, if the data has it, and says whether it did. */
  add(key: string | FeatureCondition | null | undefined, range: Range, details?: UseDetails): boolean {
    const feature = typeof key === 'string' ? key : key?.feature;
    if (feature === undefined || !this.data.has(feature)) return false;
    const trait: Trait = { feature, start: range.start, end: range.end };
    if (typeof key === 'object' && key?.spelling) trait.spelling = key.spelling;
    this.list.push(Object.assign(trait, details));
    return true;
  }

  /** Notes something that the text needs and that no key stands for. */
  demand(condition: Condition): void {
    (this.demands ??= new Set()).add(condition);
  }

  reading(traits = this.list): Reading {
    return new LazyReading(traits, this.data, this.demands);
  }
}

/** Few declarations have a rival that asks where they are understood. */
class LazyReading implements Reading {
  private condition: Condition | undefined;

  constructor(
    readonly traits: Trait[],
    private readonly data: CompatData,
    private readonly demands: Iterable<Condition> = [],
  ) {}

  get understood(): Condition {
    if (this.condition === undefined)
      this.condition = allOf(whereUnderstood(this.traits, this.data), ...this.demands);
    return this.condition;
  }
}

export function shifted(traits: readonly Trait[], offset: number): Trait[] {
  return traits.map((trait) => ({ ...trait, start: trait.start + offset, end: trait.end + offset }));
}

export function featureOf({ feature, spelling }: FeatureCondition): FeatureCondition {
  return spelling === undefined ? { feature } : { feature, spelling };
}

/** Where none of the traits makes a browser drop the text that holds them. */
export function whereUnderstood(traits: readonly Trait[], data: CompatData): Condition {
  let needs: Map<string, Condition> | undefined;
  for (const trait of traits) {
    if (trait.spelling === undefined && data.isUniversal(trait.feature)) continue;
    const unneeded = trait.audience === undefined ? false : not(trait.audience);
    const need = anyOf(featureOf(trait), unneeded, trait.fallback);
    (needs ??= new Map()).set(`${trait.feature} ${trait.spelling} ${trait.fallback === undefined}`, need);
  }
  return needs ? allOf(...needs.values()) : true;
}

/** Holds where any of the alternatives does, however many there are. */
export function anyAlternative(alternatives: Iterable<Condition>): Condition {
  const distinct = new Map<string, Condition>();
  for (const alternative of alternatives) {
    if (alternative === true) return true;
    if (distinct.size < MAX_ALTERNATIVES) distinct.set(JSON.stringify(alternative), alternative);
  }
  return anyOf(...distinct.values());
}

/** A context with a fallback, or none if the fallback serves no release. */
export function fallbackOf(fallback: Condition, fallbackReason: string): UseContext | undefined {
  return fallback === false ? undefined : { fallback, fallbackReason };
}

/** Both contexts. Where both have a fallback, the second gives the reason. */
export function combine(
  first: UseContext | undefined,
  second: UseContext | undefined,
): UseContext | undefined {
  return first && second ? mergeContexts(first, second) : (first ?? second);
}

/** Records traits whose text stands at `offset`. `contextOf` is asked only about those that can fail. */
export function record(
  scan: Scan,
  traits: readonly Trait[],
  offset: number,
  contextOf?: (trait: Trait) => UseContext | undefined,
): void {
  for (const trait of traits) {
    if (trait.spelling === undefined && scan.data.isUniversal(trait.feature)) {
      scan.use(trait.feature, offset + trait.start, offset + trait.end);
      continue;
    }
    const details = detailsOf(trait);
    const context = contextOf?.(trait);
    scan.use(
      trait.feature,
      offset + trait.start,
      offset + trait.end,
      details && context ? mergeContexts(details, context) : (details ?? context),
    );
  }
}

/** Copied field by field, as a rest pattern is many times slower and this runs for every use. */
function detailsOf(trait: Trait): UseDetails | undefined {
  const { spelling, audience, fallback, fallbackReason, needsFull } = trait;
  if (!(spelling || needsFull) && audience === undefined && fallback === undefined) return undefined;
  const details: UseDetails = {};
  if (spelling) details.spelling = spelling;
  if (audience !== undefined) details.audience = audience;
  if (fallback !== undefined) Object.assign(details, { fallback, fallbackReason });
  if (needsFull) details.needsFull = needsFull;
  return details;
}
