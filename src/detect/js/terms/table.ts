import type * as t from '@babel/types';
import type { Located, NodeContext, Step } from '../walk/facts.js';
import type { Script } from '../walk/script.js';
import type { Ref, Term } from './term.js';

export const UNKNOWN: Term = ['unknown'];

/** A term, or the position of one that says the same. */
export type TermOrRef = Term | Ref;

/**
 * Turns syntax into terms, one at a time and only when asked: most of a script is never needed,
 * and no chain of expressions is followed on the call stack. `ScriptTerms` supplies the rules for each kind of syntax.
 */
export abstract class TermTable {
  private readonly terms: (Term | (() => TermOrRef))[] = [UNKNOWN];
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
    const made = term();
    return (this.terms[ref] = typeof made === 'number' ? ['same', made] : made);
  }

  add(term: Term | (() => TermOrRef)): Ref {
    return this.terms.push(term) - 1;
  }

  /** The term that says one thing, the `topic`, about a subject. It is made once. */
  about(topic: string, subject: unknown, make: () => TermOrRef): Ref {
    let refs = this.topics.get(topic);
    if (!refs) this.topics.set(topic, (refs = new Map<unknown, Ref>()));
    let ref = refs.get(subject);
    if (ref === undefined) refs.set(subject, (ref = this.add(make)));
    return ref;
  }

  abstract expression(node: t.Node | null | undefined, context: NodeContext): Ref;

  located({ node, context }: Located): Ref {
    return this.expression(node, context);
  }

  /** A value of the type that a TypeScript node describes. */
  abstract annotation(node: t.Node | null | undefined, context: NodeContext): Ref;

  /** A value of the type that the braces of a JSDoc tag hold. */
  abstract docType(text: string, context: NodeContext): Ref;

  /** The type that a `@typedef` gives a name to. */
  abstract typedef(name: string): Ref | undefined;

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
