// Rules under `@supports not (…)`: the author's own answer for the browsers that lack a feature.
import type { Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import { append } from '../memo.js';
import type { Block, Surroundings } from '../outline.js';
import { anyAlternative, fallbackOf } from '../traits.js';

const MAX_BLOCKS = 64;

export class Alternatives {
  private readonly byFeature = new Map<string, Block[]>();
  private readonly negations = new Map<Condition, Set<string>>();

  constructor(blocks: readonly Block[]) {
    for (const block of blocks) {
      for (const feature of this.negatedIn(block.supports)) {
        if ((this.byFeature.get(feature)?.length ?? 0) < MAX_BLOCKS) append(this.byFeature, feature, block);
      }
    }
  }

  /** A declaration needs an answer for its own elements; a selector or at-rule has no such elements. */
  fallbackFor(feature: string, place: Surroundings, selectors?: readonly string[]): UseContext | undefined {
    const blocks = this.byFeature.get(feature);
    if (!blocks || this.negatedIn(place.supports).has(feature)) return undefined;
    const [subject] = selectors ?? [];
    const answers = blocks.filter(
      (block) =>
        !selectors || block.selectors.slice(0, MAX_BLOCKS).some((selector) => isWithin(selector, subject)),
    );
    return fallbackOf(
      anyAlternative(answers.map((block) => block.supports)),
      'a rule under @supports not applies',
    );
  }

  private negatedIn(condition: Condition): Set<string> {
    let features = this.negations.get(condition);
    if (!features) this.negations.set(condition, (features = new Set(featuresIn(condition, false))));
    return features;
  }
}

/** Whether a selector is the subject's own, or one for its states, pseudo-elements or children. */
function isWithin(selector: string, subject: string | undefined): boolean {
  return (
    subject !== undefined && selector.startsWith(subject) && !/[\w-]/.test(selector[subject.length] ?? '')
  );
}

function featuresIn(condition: Condition, isNegated: boolean): string[] {
  if (condition === null || typeof condition === 'boolean' || 'browser' in condition) return [];
  if ('feature' in condition) return isNegated ? [condition.feature] : [];
  if ('not' in condition) return featuresIn(condition.not, !isNegated);
  return ('all' in condition ? condition.all : condition.any).flatMap((part) => featuresIn(part, isNegated));
}
