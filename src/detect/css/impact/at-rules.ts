// What is lost with an at-rule that a browser does not know, or whose prelude it cannot read.
import { cosmetic, FATAL, LAYOUT, type Loss } from '../../../data/impact/loss.js';
import { lossOfStyleKey } from '../../../data/impact/styles.js';
import { remember } from '../../../model/objects.js';
import type { AtRule, Outline } from '../outline.js';
import type { Losses } from './losses.js';

const SET_ANYWAY = cosmetic('the variable has its value without it, and only cannot be animated');
const EVERYWHERE = /^(?:\*|:root|html|body)$/;

export class AtRuleLosses {
  private readonly holdsAll = new Map<string, boolean>();
  private setEverywhere: Set<string> | undefined;

  constructor(
    private readonly outline: Outline,
    private readonly losses: Losses,
  ) {}

  /** `feature` is the rule's own key, or one in its prelude. */
  of(feature: string, rule: AtRule): Loss {
    const usual = lossOfStyleKey(feature);
    if (usual.harmless) return usual;
    if (rule.name === 'import') return FATAL;
    if (rule.name === 'property') return this.ofRegistration(rule);
    if (!rule.isGroup) return usual;
    const loss = this.losses.ofContents(rule.contents, feature, rule.selectors);
    return !loss.harmless && feature === rule.key?.feature && this.isWholeSheet(feature) ? FATAL : loss;
  }

  /** `@property` matters where its initial value is the only one that the variable gets. */
  private ofRegistration({ prelude: name, hasInitialValue }: AtRule): Loss {
    this.setEverywhere ??= new Set(
      this.outline.blocks
        .filter(({ selectors }) => selectors.some((selector) => EVERYWHERE.test(selector)))
        .flatMap(({ declarations }) => [...declarations.keys()]),
    );
    if (!hasInitialValue || this.setEverywhere.has(name)) return SET_ANYWAY;
    return this.losses.ofVariable(name) ?? LAYOUT;
  }

  /** Whether all that matters in the sheet is inside at-rules of one kind, as with `@layer`. */
  private isWholeSheet(feature: string): boolean {
    return remember(this.holdsAll, feature, () => {
      const { atRules, declarations } = this.outline;
      const isLeft = (from: number, to: number): boolean =>
        from < to && !this.losses.ofContents({ from, to, hasHidden: false }).harmless;
      let end = 0;
      for (const { key, contents, selectors } of atRules) {
        if (key?.feature !== feature || contents.from < end) continue;
        if (selectors.length > 0 || isLeft(end, contents.from)) return false;
        end = contents.to;
      }
      return end > 0 && !isLeft(end, declarations.length);
    });
  }
}
