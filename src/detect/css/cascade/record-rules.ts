// Records selectors and the names of at-rules, with the counterparts that stand in for them.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, not, type Condition, type FeatureCondition } from '../../../model/condition.js';
import { append, remember } from '../../../model/objects.js';
import type { UseContext } from '../../../model/use.js';
import type { AtRuleLosses } from '../impact/at-rules.js';
import type { Losses } from '../impact/losses.js';
import type { AtRule, StyleRule } from '../outline.js';
import type { SelectorReading } from '../selectors/selector.js';
import { anyAlternative, combine, fallbackOf, record, type Trait } from '../traits.js';
import { engineOf, FOR_OTHERS, meantForOthers, vendorOfFeature } from '../vendors.js';
import type { Alternatives } from './alternatives.js';

/** A list needs a counterpart for each of its selectors; past this many, the rest are taken on trust. */
const MAX_COUNTERPARTS = 16;
const RANGES = 'css.at-rules.media.range_syntax';
const COUNTERPART = 'its counterpart under another name applies';

/** Things that say the same under different names. */
class Counterparts {
  private readonly groups = new Map<string, { understood: Condition; isStandard: boolean }[]>();
  private readonly verdicts = new Map<string, { any: Condition; hasStandard: boolean }>();

  add(name: string, understood: Condition, isStandard: boolean): void {
    append(this.groups, name, { understood, isStandard });
  }

  /** Where a counterpart serves. The standard one answers for itself, so the others need never be reported. */
  standInFor(name: string, isStandard: boolean): Condition {
    const group = this.groups.get(name) ?? [];
    if (group.length < 2) return false;
    let verdict = this.verdicts.get(name);
    if (!verdict) {
      const any = anyAlternative(group.map((counterpart) => counterpart.understood));
      this.verdicts.set(
        name,
        (verdict = { any, hasStandard: group.some((counterpart) => counterpart.isStandard) }),
      );
    }
    return (!isStandard && verdict.hasStandard) || verdict.any;
  }
}

export function recordRules(
  rules: readonly StyleRule[],
  alternatives: Alternatives,
  losses: Losses,
  data: CompatData,
): void {
  const counterparts = new Counterparts();
  for (const rule of rules) {
    for (const name of counterpartNamesOf(rule))
      counterparts.add(name, rule.reading.understood, !rule.reading.isLegacy);
  }
  for (const rule of rules) {
    const { isLegacy } = rule.reading;
    const standIns = counterpartNamesOf(rule)
      .slice(0, MAX_COUNTERPARTS)
      .map((name) => counterparts.standInFor(name, !isLegacy));
    const counterpart = standIns.length > 0 ? fallbackOf(allOf(...standIns), COUNTERPART) : undefined;
    let known: Map<string, UseContext> | undefined;
    record(rule.scan, rule.traits, rule.offset, (trait) => {
      const loss = remember((known ??= new Map<string, UseContext>()), trait.feature, () =>
        losses.ofContents(rule.contents, trait.feature, rule.selectors),
      );
      const excuse = combine(
        alternatives.forSelector(trait.feature, rule),
        excuseOf(rule.reading, trait, data),
      );
      return combine(
        loss,
        isLegacy || data.spellings.has(trait.feature) ? combine(excuse, counterpart) : excuse,
      );
    });
  }
}

function counterpartNamesOf({ scope, parent, reading }: StyleRule): string[] {
  return reading.counterpartNames.map((name) => `${scope} ${parent[0]} ${name}`);
}

/**
 * A rule with a prefixed pseudo is for that engine. But one unknown selector drops the whole list, so this
 * holds only if the others are for that engine too. Every engine now lets `::-webkit-` pseudo-elements pass.
 */
function excuseOf(
  { isHack, vendor }: SelectorReading,
  trait: Trait,
  data: CompatData,
): UseContext | undefined {
  if (isHack) return fallbackOf(true, 'the selector is a test for one engine');
  const own = vendorOfFeature(trait);
  if (!own) return vendor ? fallbackOf(not(engineOf(data, vendor)), FOR_OTHERS) : undefined;
  const isTolerated = own === 'webkit' && data.feature(trait.feature)?.description?.startsWith('::');
  return vendor || isTolerated ? fallbackOf(meantForOthers(data, trait), FOR_OTHERS) : undefined;
}

export function recordAtRules(
  atRules: readonly AtRule[],
  alternatives: Alternatives,
  losses: AtRuleLosses,
  data: CompatData,
): void {
  const counterparts = new Counterparts();
  // A prefixed and a plain `@keyframes` of one name are counterparts.
  const counterpartName = ({ feature }: FeatureCondition, prelude: string): string => `${feature} ${prelude}`;
  for (const { key, prelude } of atRules) {
    if (key && data.spellings.has(key.feature))
      counterparts.add(counterpartName(key, prelude), key, key.spelling === undefined);
  }
  for (const rule of atRules) {
    const { key, prelude, start, end } = rule;
    record(rule.scan, rule.traits, 0, (trait) => losses.of(trait.feature, rule));
    if (rule.name === 'media' && /\(\s*m(?:in|ax)-/i.test(prelude) && losses.of(RANGES, rule).harmless)
      rule.scan.cosmeticQuery(start);
    if (!key) continue;
    record(rule.scan, [{ ...key, start, end }], 0, () => {
      // `@-moz-document` is written to be skipped by all but some releases of Firefox.
      const excuse = fallbackOf(
        key.spelling && key.feature.endsWith('.document') ? true : meantForOthers(data, key),
        FOR_OTHERS,
      );
      const counterpart = fallbackOf(
        counterparts.standInFor(counterpartName(key, prelude), key.spelling === undefined),
        COUNTERPART,
      );
      return [alternatives.forAtRule(key.feature, rule), excuse, counterpart].reduce(
        combine,
        losses.of(key.feature, rule),
      );
    });
  }
}
