// Rules under `@supports not (…)`: the author's own answer for the browsers that lack a feature.
import type { Condition } from '../../../model/condition.js';
import { append } from '../../../model/objects.js';
import type { UseContext } from '../../../model/use.js';
import type { Block, Declaration, Surroundings } from '../outline.js';
import { anyAlternative, fallbackOf } from '../traits.js';

/** Each use is compared with these, so a bound keeps the time linear. */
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

  /** A declaration needs an answer for its own elements, and a custom property one for its own name. */
  forDeclaration(feature: string, { block, property }: Declaration): UseContext | undefined {
    if (this.byFeature.size === 0) return undefined;
    return this.fallbackFor(
      feature,
      block,
      (selector, { declarations }) =>
        isWithin(selector, block.selectors[0]) &&
        (property.kind !== 'custom' || declarations.has(property.name) || !hasOnlyCustom(declarations)),
    );
  }

  /** A selector has to be written another way, so its answer need only share a name with it. */
  forSelector(feature: string, rule: Surroundings): UseContext | undefined {
    let names: Set<string> | undefined;
    return this.fallbackFor(feature, rule, (selector) => {
      const own = (names ??= new Set(rule.selectors.flatMap(namesIn)));
      const others = namesIn(selector);
      return own.size === 0 || others.length === 0 || others.some((name) => own.has(name));
    });
  }

  forAtRule(feature: string, place: Surroundings): UseContext | undefined {
    return this.fallbackFor(feature, place);
  }

  private fallbackFor(
    feature: string,
    place: Surroundings,
    isAnswer?: (selector: string, block: Block) => boolean,
  ): UseContext | undefined {
    const blocks = this.byFeature.get(feature);
    if (!blocks || this.negatedIn(place.supports).has(feature)) return undefined;
    const answers = blocks.filter(
      (block) =>
        !isAnswer || block.selectors.slice(0, MAX_BLOCKS).some((selector) => isAnswer(selector, block)),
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

function hasOnlyCustom(declarations: Block['declarations']): boolean {
  for (const name of declarations.keys()) if (!name.startsWith('--')) return false;
  return true;
}

/** The first word of each class, id and type, so that `.card-open` and `.card__body` both go with `.card`. */
function namesIn(selector: string): string[] {
  return selector.slice(0, 500).match(/(?<![\w:-])[a-z][a-z\d]*/gi) ?? [];
}

function featuresIn(condition: Condition, isNegated: boolean): string[] {
  if (condition === null || typeof condition === 'boolean' || 'browser' in condition) return [];
  if ('feature' in condition) return isNegated ? [condition.feature] : [];
  if ('not' in condition) return featuresIn(condition.not, !isNegated);
  return ('all' in condition ? condition.all : condition.any).flatMap((part) => featuresIn(part, isNegated));
}
