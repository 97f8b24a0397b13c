import { allOf, type Condition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import type { Evaluator } from '../infer/evaluator.js';
import { itemOf } from '../infer/items.js';
import { access } from '../infer/members.js';
import { isInstance, type Type, type Value } from '../infer/values.js';
import type { Argument } from './site.js';

/** An argument, or something inside one. */
export class ArgumentValue {
  constructor(
    readonly value: Value,
    readonly range: Range,
    private readonly evaluator: Evaluator,
    private readonly keys: Argument['keys'] = [],
    /** Where this fails, it is not passed. */
    readonly only?: Condition,
  ) {}

  get text(): string | undefined {
    const texts = this.value.types.flatMap((type) =>
      type.kind === 'instance' && type.text !== undefined ? [type] : [],
    );
    return texts[0]?.text;
  }

  /** Itself, if it is an object literal. */
  get asOptions(): ArgumentValue | undefined {
    const literal = this.value.types.find(isLiteral);
    return (
      literal &&
      new ArgumentValue(this.value, this.range, this.evaluator, this.keys, allOf(this.only, literal.only))
    );
  }

  /** Itself, unless it is `null` or `undefined`. */
  get asPresent(): ArgumentValue | undefined {
    return this.value.types.length > 0 ? this : undefined;
  }

  /** Itself, if it is one of these platform types. A declared union says what may be passed, not what is. */
  ofType(...names: string[]): ArgumentValue | undefined {
    const isOther = (type: Type): boolean => type.kind === 'instance' && !names.includes(type.name);
    return isInstance(this.value, ...names) && !this.value.types.some(isOther) ? this : undefined;
  }

  matching(pattern: RegExp): ArgumentValue | undefined {
    return pattern.test(this.text ?? '') ? this : undefined;
  }

  /** A property that an object literal, or one in an array, has and does not leave `undefined`. */
  property(...[name, ...deeper]: string[]): ArgumentValue | undefined {
    const literals = isInstance(this.value, 'Array') ? itemOf(this.value, this.evaluator) : this.value;
    for (const type of literals.types.filter(isLiteral)) {
      const { value, isOwn } = access({ ...literals, types: [type] }, name!, this.evaluator);
      if (!isOwn || value.types.length === 0) continue;
      const [, start = this.range.start, end = this.range.end] =
        this.keys?.find(([key]) => key === name) ?? [];
      const found = new ArgumentValue(
        value,
        { start, end },
        this.evaluator,
        this.keys,
        allOf(this.only, type.only),
      );
      return deeper.length > 0 ? found.property(...deeper) : found;
    }
    return undefined;
  }
}

function isLiteral(type: Type): boolean {
  return type.kind === 'shape' && !type.shape.declared && type.shape.indexed === undefined;
}
