import { not, type Condition } from '../../../model/condition.js';
import type { Ref, Term } from '../lower/terms.js';
import type { Platform } from '../platform/platform.js';
import { argumentOf, call, construct, takenBy } from './calls.js';
import { asLimit, atMost, every, isAboutPlatform, some } from './conditions.js';
import { cast, platformType, typed } from './declared.js';
import { eventOn, whereFired } from './events.js';
import { Frame, HOLDS_FRAME, NEEDS_IMPORT, NEEDS_VARIABLE, type Result, type Unit } from './frame.js';
import { globalValue, importedValue } from './globals.js';
import { awaited, indexed, itemOf } from './items.js';
import { access } from './members.js';
import {
  booleanOf,
  either,
  inheriting,
  instanceOf,
  mixed,
  NOTHING,
  objectOf,
  textIn,
  unionOf,
  UNKNOWN,
  type Value,
} from './values.js';

/** How many terms deep an evaluation goes, and how many it may visit. Past either, a value is unknown. */
const MAX_DEPTH = 120;
const MAX_WORK = 4000;
/** A term that met a limit within this much work was only begun too late, and gets another try. */
const SMALL_WORK = 50;

const HAS_OBJECT_INTERFACES: Condition = {
  any: [{ browser: 'ie' }, { browser: 'safari', below: '10' }, { browser: 'safari_ios', below: '10' }],
};

const IN_PROGRESS: Result = { value: UNKNOWN, needs: 0 };

/** Works out the values of terms. The same code serves within one file and across the joined files. */
export class Evaluator {
  /** What everything evaluated since `begin` depends on. */
  needs = 0;
  private depth = 0;
  private work = 0;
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
    const isPast = ++this.work > MAX_WORK || this.depth >= this.maxDepth;
    if (isPast) this.cuts++;
    return isPast;
  }

  private compute(term: Term, frame: Frame, ref: Ref): Value {
    switch (term[0]) {
      case 'unknown':
        return UNKNOWN;
      case 'undefined':
        return NOTHING;
      case 'same':
        return this.evaluate(term[1], frame);
      case 'loose': {
        const value = this.evaluate(term[1], frame);
        return { ...value, types: unionOf([value, UNKNOWN]) };
      }
      case 'text':
        return {
          types: [{ kind: 'instance', name: 'String', text: term[1] }],
          truthy: term[1] !== '',
          defined: true,
        };
      case 'instance':
        return instanceOf(term[1], this.evaluateAll(term[2], frame));
      case 'tuple': {
        const items = this.evaluateAll(term[1], frame);
        return objectOf({ kind: 'instance', name: 'Array', args: [mixed(items)], items });
      }
      case 'shape':
        this.needs |= HOLDS_FRAME;
        return objectOf({ kind: 'shape', shape: term[1], frame });
      case 'function':
        this.needs |= HOLDS_FRAME;
        return objectOf({ kind: 'function', callable: term[1], frame });
      case 'generic':
        this.needs |= HOLDS_FRAME;
        return objectOf({ kind: 'generic', variables: term[1], body: term[2], frame });
      case 'variable':
        this.needs |= NEEDS_VARIABLE;
        return this.evaluate(term[1], frame);
      case 'global':
        return globalValue(term[1], this);
      case 'import':
        return importedValue(frame.unit, term[1], term[2], this);
      case 'member':
        return access(this.evaluate(term[1], frame), term[2], this).value;
      case 'index':
        return indexed(this.evaluate(term[1], frame), this.evaluate(term[2], frame), this);
      case 'item':
        return itemOf(this.evaluate(term[1], frame), this, term[2]);
      case 'await':
        return awaited(this.evaluate(term[1], frame));
      case 'call':
        return call(term[1], term[2], term[3], frame, this);
      case 'new':
        return construct(this.evaluate(term[1], frame), term[2], term[3], frame, this);
      case 'argument':
        return argumentOf(
          this.evaluate(term[1], frame),
          this.evaluateAll(term[2], frame),
          term[3],
          term[4],
          this,
        );
      case 'taken':
        return takenBy(this.evaluate(term[1], frame), term[2], this);
      case 'event':
        return eventOn(this.evaluate(term[1], frame), term[2], this.platform);
      case 'fires':
        return booleanOf(whereFired(this.evaluate(term[1], frame), term[2], this.platform));
      case 'typed':
        return typed(this.evaluate(term[1], frame), this.evaluateAll(term[2], frame), this);
      case 'platform-type':
        return platformType(term[1], this.evaluateAll(term[2], frame), this);
      case 'cast':
        return cast(this.evaluate(term[1], frame), this.evaluate(term[2], frame));
      case 'either':
        return this.computeEither(term[1], term[2], frame, ref);
      default:
        return this.computeTest(term, frame);
    }
  }

  private computeEither(refs: Ref[], paths: Ref[] | undefined, frame: Frame, ref: Ref): Value {
    const values: Value[] = [];
    for (const inner of refs) {
      // In `text = text.trim()` the variable has, so far, the types of its earlier values.
      if (values.length === 1) frame.results.set(ref, { value: mixed(values), needs: this.needs });
      values.push(this.evaluate(inner, frame));
    }
    const plain = either(values);
    if (!paths) return plain;
    frame.results.set(ref, { value: plain, needs: this.needs });
    const whens = this.truths(paths, frame);
    return whens.some(isAboutPlatform) ? either(values, whens) : plain;
  }

  private anyReached(places: readonly [Frame, Ref][]): Value {
    const reaches: Condition[] = [];
    for (const [frame, ref] of places) {
      const { value, needs } = this.resultOf(ref, frame);
      const reach = asLimit(value.truthy);
      // One place that is reached everywhere settles it, whatever the others depend on.
      if (reach === true && !(needs & NEEDS_IMPORT)) return booleanOf(true);
      reaches.push(reach);
    }
    for (const [frame, ref] of places) this.needs |= this.resultOf(ref, frame).needs;
    return booleanOf(reaches.reduce((a, b) => some(a, b), false));
  }

  private truths(refs: readonly Ref[], frame: Frame): Condition[] {
    return refs.map((ref) => asLimit(this.evaluate(ref, frame).truthy));
  }

  private computeTest(term: Term, frame: Frame): Value {
    switch (term[0]) {
      case 'and': {
        const [left, right] = [this.evaluate(term[1], frame), this.evaluate(term[2], frame)];
        const { types } = inheriting(right, { only: left.truthy });
        const defined = some(every(left.truthy, right.defined), every(not(left.truthy), left.defined));
        return { types, truthy: every(left.truthy, right.truthy), defined };
      }
      case 'or':
      case 'coalesce': {
        const [left, right] = [this.evaluate(term[1], frame), this.evaluate(term[2], frame)];
        const kept = term[0] === 'or' ? left.truthy : left.defined;
        const types = unionOf([inheriting(left, { only: kept }), inheriting(right, { only: not(kept) })]);
        const truthy = some(left.truthy, term[0] === 'or' ? right.truthy : every(not(kept), right.truthy));
        return { types, truthy, defined: some(kept, right.defined) };
      }
      case 'choose': {
        const { truthy } = this.evaluate(term[1], frame);
        return either([this.evaluate(term[2], frame), this.evaluate(term[3], frame)], [truthy, not(truthy)]);
      }
      case 'not':
        return booleanOf(not(this.evaluate(term[1], frame).truthy));
      case 'defined':
        return booleanOf(existence(this.evaluate(term[1], frame)));
      case 'callable':
        return booleanOf(callability(this.evaluate(term[1], frame), this.platform));
      case 'implies':
        return booleanOf(atMost(existence(this.evaluate(term[1], frame))));
      case 'in': {
        const name = textIn(this.evaluate(term[1], frame));
        return booleanOf(
          name === undefined ? null : existence(access(this.evaluate(term[2], frame), name, this).value),
        );
      }
      case 'condition':
        return booleanOf(term[1]);
      case 'after-all':
        return booleanOf(every(...this.truths(term[1], frame)));
      case 'after-any':
        return this.anyReached(term[1].map((reach) => [frame, reach]));
      case 'importers': {
        const importers = frame.unit.importers(term[1]);
        if (importers === 'later') this.needs |= NEEDS_IMPORT;
        if (importers === 'later' || importers.length === 0) return UNKNOWN;
        return this.anyReached(importers.map(([unit, reach]) => [this.frameOf(unit), reach]));
      }
      default:
        return UNKNOWN;
    }
  }
}

function existence({ defined, whenAsked = defined }: Value): Condition {
  return isAboutPlatform(whenAsked) ? whenAsked : null;
}

/** Where `typeof` says `'function'`. Old browsers say `'object'` of an interface that they cannot construct. */
function callability(value: Value, { data }: Platform): Condition {
  const [type] = value.types;
  const key = type?.kind === 'static' && `api.${type.name}.${type.name}`;
  return key && data.has(key) && !data.isUniversal(key)
    ? every(existence(value), some({ feature: key }, not(HAS_OBJECT_INTERFACES)))
    : existence(value);
}
