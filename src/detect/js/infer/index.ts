import { allOf, anyOf, isAboutPlatform, not, type Condition } from '../../../model/condition.js';
import type { Platform } from '../platform/platform.js';
import type { Ref, Term } from '../terms/term.js';
import { argumentOf, call, construct, takenBy } from './calls.js';
import { asLimit, atMost } from './conditions.js';
import { cast, platformType, typed } from './declared.js';
import { Evaluator } from './evaluator.js';
import { eventOn, whereFired } from './events.js';
import { HOLDS_FRAME, NEEDS_IMPORT, NEEDS_VARIABLE, type Frame } from './frame.js';
import { WINDOW } from './globals.js';
import { importedValue } from './imports.js';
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

const HAS_OBJECT_INTERFACES: Condition = {
  any: [{ browser: 'ie' }, { browser: 'safari', below: '10' }, { browser: 'safari_ios', below: '10' }],
};

/** Where the importers of a package's export run it, if there are none. It may be exported only for tests. */
const NOWHERE: Value = { ...UNKNOWN };

/** Works out the values of terms. The same code serves within one file and across the joined files. */
export class TermEvaluator extends Evaluator {
  protected compute(term: Term, frame: Frame, ref: Ref): Value {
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
        return access(WINDOW, term[1], this).value;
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
    const reachabilities: Condition[] = [];
    for (const [frame, ref] of places) {
      const { value, needs } = this.resultOf(ref, frame);
      if (value === NOWHERE) continue;
      const reachability = asLimit(value.truthy);
      // One place that is reached everywhere settles it, whatever the others depend on.
      if (reachability === true && !(needs & NEEDS_IMPORT)) return booleanOf(true);
      reachabilities.push(reachability);
    }
    for (const [frame, ref] of places) this.needs |= this.resultOf(ref, frame).needs;
    return booleanOf(reachabilities.reduce((a, b) => anyOf(a, b), false));
  }

  private truths(refs: readonly Ref[], frame: Frame): Condition[] {
    return refs.map((ref) => asLimit(this.evaluateOperand(ref, frame).truthy));
  }

  private computeTest(term: Term, frame: Frame): Value {
    switch (term[0]) {
      case 'and': {
        const [left, right] = [this.evaluateOperand(term[1], frame), this.evaluateOperand(term[2], frame)];
        const { types } = inheriting(right, { only: left.truthy });
        const defined = anyOf(allOf(left.truthy, right.defined), allOf(not(left.truthy), left.defined));
        return { types, truthy: allOf(left.truthy, right.truthy), defined };
      }
      case 'or':
      case 'coalesce': {
        const [left, right] = [this.evaluateOperand(term[1], frame), this.evaluateOperand(term[2], frame)];
        const kept = term[0] === 'or' ? left.truthy : left.defined;
        const types = unionOf([inheriting(left, { only: kept }), inheriting(right, { only: not(kept) })]);
        const truthy = anyOf(left.truthy, term[0] === 'or' ? right.truthy : allOf(not(kept), right.truthy));
        return { types, truthy, defined: anyOf(kept, right.defined) };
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
        return booleanOf(allOf(...this.truths(term[1], frame)));
      case 'after-any':
        return this.anyReached(term[1].map((reachability) => [frame, reachability]));
      case 'importers': {
        const importers = frame.unit.importers(term[1]);
        if (importers === 'later') this.needs |= NEEDS_IMPORT;
        if (importers === 'later') return UNKNOWN;
        if (importers.length === 0) return frame.unit.isDependency ? NOWHERE : UNKNOWN;
        return this.anyReached(importers.map(([unit, reachability]) => [this.frameOf(unit), reachability]));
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
    ? allOf(existence(value), anyOf({ feature: key }, not(HAS_OBJECT_INTERFACES)))
    : existence(value);
}
