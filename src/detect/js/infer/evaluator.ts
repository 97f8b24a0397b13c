import type { Platform } from '../platform/platform.js';
import type { Ref, Term } from '../terms/term.js';
import { Frame, HOLDS_FRAME, NEEDS_VARIABLE, type Result, type Unit } from './frame.js';
import { UNKNOWN, type Value } from './values.js';

/** How many terms deep an evaluation goes, and how many it may visit. Past either, a value is unknown. */
const MAX_DEPTH = 120;
const MAX_WORK = 4000;
/** A term that met a limit within this much work was only begun too late, and gets another try. */
const SMALL_WORK = 50;
/** The guards of a place lie no deeper than this below the question about it. */
const GUARD_DEPTH = 16;

const IN_PROGRESS: Result = { value: UNKNOWN, needs: 0 };

/** Remembers the values of terms, and bounds the work on them. `TermEvaluator` supplies the rule for each kind. */
export abstract class Evaluator {
  /** What everything evaluated since `begin` depends on. */
  needs = 0;
  private depth = 0;
  private work = 0;
  private mostWork = MAX_WORK;
  /** How often a limit has been met. */
  private cuts = 0;
  private readonly roots = new Map<Unit, Frame>();

  constructor(
    readonly platform: Platform,
    private readonly maxDepth = MAX_DEPTH,
  ) {}

  /** Starts on a new question. */
  begin(): void {
    this.needs = 0;
    this.work = 0;
    this.mostWork = MAX_WORK;
  }

  frameOf(unit: Unit): Frame {
    let frame = this.roots.get(unit);
    if (!frame) this.roots.set(unit, (frame = new Frame(unit)));
    return frame;
  }

  /** Takes one step deeper, unless that is past the limits. */
  descend<T>(step: () => T, otherwise: T): T {
    if (this.isPastLimits()) return otherwise;
    this.depth++;
    const result = step();
    this.depth--;
    return result;
  }

  evaluate(ref: Ref, frame: Frame): Value {
    const { value, needs } = this.resultOf(ref, frame);
    this.needs |= needs;
    return value;
  }

  /** Evaluates one part of a test. In `isWanted() && window.x`, the call must not use up the little work that the rest needs. */
  protected evaluateOperand(ref: Ref, frame: Frame): Value {
    if (this.depth <= GUARD_DEPTH)
      this.mostWork = Math.min(Math.max(this.mostWork, this.work + SMALL_WORK), 2 * MAX_WORK);
    return this.evaluate(ref, frame);
  }

  evaluateAll(refs: readonly Ref[] | undefined, frame: Frame): Value[] {
    return refs?.map((ref) => this.evaluate(ref, frame)) ?? [];
  }

  /** A term's value and what that depends on, which is not added to `needs`. */
  resultOf(ref: Ref, frame: Frame): Result {
    const known = frame.results.get(ref);
    // What is worked out inside a cycle lacks a part, as if it had met a limit.
    if (known === IN_PROGRESS) this.cuts++;
    if (known) return known;
    if (frame !== frame.root) {
      const bound = frame.bound.get(ref);
      if (bound) return { value: bound, needs: 0 };
      const general = this.resultOf(ref, frame.root);
      if (general !== IN_PROGRESS && !(general.needs & (NEEDS_VARIABLE | HOLDS_FRAME))) return general;
    }
    if (this.isPastLimits()) return IN_PROGRESS;
    const { needs: outer, work, cuts } = this;
    this.needs = 0;
    this.depth++;
    frame.results.set(ref, IN_PROGRESS);
    const result = { value: this.compute(frame.unit.term(ref), frame, ref), needs: this.needs };
    if (this.cuts > cuts && this.work - work < SMALL_WORK) frame.results.delete(ref);
    else frame.results.set(ref, result);
    this.depth--;
    this.needs = outer;
    return result;
  }

  private isPastLimits(): boolean {
    const isPast = ++this.work > this.mostWork || this.depth >= this.maxDepth;
    if (isPast) this.cuts++;
    return isPast;
  }

  protected abstract compute(term: Term, frame: Frame, ref: Ref): Value;
}
