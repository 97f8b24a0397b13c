// What is lost with an at-rule that a browser does not know, or whose prelude it cannot read.
import { cosmetic, FATAL, LAYOUT } from '../../../data/impact/loss.js';
import { lossOfStyleKey } from '../../../data/impact/styles.js';
import { remember } from '../../../model/objects.js';
import type { UseContext } from '../../../model/use.js';
import { EVERYWHERE, type Variables } from '../cascade/variables.js';
import type { AtRule, Declaration, Outline } from '../outline.js';
import type { Losses } from './losses.js';

const SET_ANYWAY = cosmetic('the variable has its value without it, and only cannot be animated');
const SET_FOR_OTHERS = 'this stylesheet gives the variable a value too, and does not read it';

export class AtRuleLosses {
  private readonly holdsAll = new Map<string, boolean>();

  constructor(
    private readonly outline: Outline,
    private readonly losses: Losses,
    private readonly variables: Variables,
  ) {}

  /** `feature` is the rule's own key, or one in its prelude. */
  of(feature: string, rule: AtRule): UseContext {
    const usual = lossOfStyleKey(feature);
    if (usual.harmless) return usual;
    if (rule.name === 'import') return FATAL;
    if (rule.name === 'property') return this.ofRegistration(rule);
    if (!rule.isGroup) return usual;
    const loss = this.losses.ofContents(rule.contents, feature, rule.selectors);
    // A query is written to fail at times, so the page holds up without its rules.
    const isNeeded = !loss.harmless && feature === rule.key?.feature && rule.name !== 'container';
    return isNeeded && this.isWholeSheet(feature) ? FATAL : loss;
  }

  /** `@property` matters to the declarations that get no value for the variable but its initial one. */
  private ofRegistration({ prelude: name, descriptors = {} }: AtRule): UseContext {
    // Keyframes have no selectors, and give a value only while they run.
    const setters = this.variables.settersOf(name).flatMap(({ block }) => block.selectors);
    const isInherited = descriptors.inherits === 'true' && setters.length > 0;
    if (!('initial-value' in descriptors) || isInherited || setters.some((each) => EVERYWHERE.test(each)))
      return SET_ANYWAY;
    const readers = this.variables.readersOf(name);
    if (readers.length === 0)
      return setters.length > 0 ? { ...LAYOUT, doubt: SET_FOR_OTHERS } : { ...LAYOUT, variable: name };
    const needsInitial = ({ text, block }: Declaration): boolean =>
      text.replace(/\s/g, '').includes(`var(${name})`) && !block.declarations.has(name);
    if (!readers.some(needsInitial)) return SET_ANYWAY;
    return { ...(this.losses.ofVariable(name) ?? LAYOUT), ...this.variables.contextsOf(name).value };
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
