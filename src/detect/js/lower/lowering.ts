import type * as t from '@babel/types';
import type { Condition } from '../../../model/condition.js';
import type { Docs } from '../walk/docs.js';
import type { Facts, Located, Place, Step } from '../walk/facts.js';
import type { Holders } from '../walk/holders.js';
import { lowerAnnotation } from './annotations.js';
import { lowerExpression, sharedRef } from './expressions.js';
import { UNKNOWN_REF, type Ref, type Term } from './terms.js';

/** One parsed script, with what the walk found in it. */
export interface Script {
  facts: Facts;
  docs: Docs;
  holders: Holders;
  /** In a bundle, types are not followed from callers into functions, nor out to other files: that is most of the work. */
  isBundle: boolean;
  /** In a huge one, neither are guards followed from callers, nor values through instances or most functions. */
  isHuge: boolean;
  /** What `this` is outside any function. */
  topThis: Term;
  /** Where `CSS.supports(text)` is true. Absent if the script never asks. */
  supports?: (text: string) => Condition;
}

export const UNKNOWN: Term = ['unknown'];

/** A term, or the position of one that says the same. */
export type Lowered = Term | Ref;

/**
 * Turns syntax into terms, one at a time and only when asked: most of a script is never needed,
 * and no chain of expressions is followed on the call stack.
 */
export class Lowering {
  private readonly terms: (Term | (() => Lowered))[] = [UNKNOWN];
  private readonly refs = new Map<object, Ref>();
  private readonly topics = new Map<string, Map<unknown, Ref>>();

  /** `matters` is given for the table that goes to the join, and tells the steps of a path that are worth a term. */
  constructor(
    readonly script: Script,
    readonly matters?: (step: Step) => boolean,
  ) {}

  get isForJoin(): boolean {
    return this.matters !== undefined;
  }

  get size(): number {
    return this.terms.length;
  }

  term(ref: Ref): Term {
    const term = this.terms[ref]!;
    if (typeof term !== 'function') return term;
    const lowered = term();
    return (this.terms[ref] = typeof lowered === 'number' ? ['same', lowered] : lowered);
  }

  add(term: Term | (() => Lowered)): Ref {
    return this.terms.push(term) - 1;
  }

  /** The term that says one thing, the `topic`, about a subject. It is made once. */
  about(topic: string, subject: unknown, lower: () => Lowered): Ref {
    let refs = this.topics.get(topic);
    if (!refs) this.topics.set(topic, (refs = new Map<unknown, Ref>()));
    let ref = refs.get(subject);
    if (ref === undefined) refs.set(subject, (ref = this.add(lower)));
    return ref;
  }

  expression(node: t.Node | null | undefined, place: Place): Ref {
    if (!node) return UNKNOWN_REF;
    let ref = sharedRef(node, place, this) ?? this.refs.get(node);
    if (ref === undefined) this.refs.set(node, (ref = this.add(() => lowerExpression(node, place, this))));
    return ref;
  }

  located({ node, place }: Located): Ref {
    return this.expression(node, place);
  }

  /** A value of the type that a TypeScript node describes. */
  annotation(node: t.Node | null | undefined, place: Place): Ref {
    return node ? this.about('type', node, () => lowerAnnotation(node, place, this)) : UNKNOWN_REF;
  }

  instance(type: string): Ref {
    return this.about('instance', type, () => ['instance', type]);
  }

  undefined(): Ref {
    return this.about('undefined', undefined, () => ['undefined']);
  }

  /** Every term that has been asked for from a position on, and all that those refer to. */
  finish(from: Ref = 0): Term[] {
    const terms: Term[] = [];
    for (let ref = from; ref < this.terms.length; ref++) {
      const term = this.term(ref);
      // JSON would turn an absent operand into null.
      while (term.at(-1) === undefined) term.pop();
      terms.push(term);
    }
    return terms;
  }
}
