import type * as t from '@babel/types';
import { callImported, callMethod, OPERATORS, regExpOf } from './built-ins.js';
import { Scope } from './scope.js';
import { NO_RETURN, resultOfBlock } from './statements.js';
import { at, Imported, isKnown, isObject, OPEN, spreadOf, UNKNOWN, type ConfigFunction } from './value.js';

type Handlers = {
  [Type in t.Node['type']]?: (node: Extract<t.Node, { type: Type }>, scope: Scope) => unknown;
};
type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
type Member = t.MemberExpression | t.OptionalMemberExpression;

/** These end a config that recurses, or doubles itself at each step. Real ones stay far below. */
const MOST_STEPS = 50_000;
const MOST_DEPTH = 150;

/** Works out what an expression in a config comes to in a production build, as far as that shows in its text. */
export class Evaluator {
  /** Every call of something that a package exports. */
  readonly calls: Imported[] = [];
  private steps = 0;
  private depth = 0;
  /** In code that may or may not run, whatever is changed becomes unknown. */
  private isInDoubt = false;

  private readonly handlers: Handlers = {
    StringLiteral: ({ value }) => value,
    NumericLiteral: ({ value }) => value,
    BooleanLiteral: ({ value }) => value,
    NullLiteral: () => null,
    RegExpLiteral: ({ pattern, flags }) => regExpOf(pattern, flags),
    TemplateLiteral: ({ quasis, expressions }, scope) =>
      quasis
        .flatMap(({ value }, i) => [value.cooked, expressions[i] ? this.valueOf(expressions[i], scope) : ''])
        .reduce(OPERATORS.get('+')!, ''),
    Identifier: ({ name }, scope) => scope.get(name),
    MetaProperty: (_, scope) => scope.get('import.meta'),
    Import: (_, scope) => scope.get('import'),
    ArrayExpression: ({ elements }, scope) => this.listOf(elements, scope),
    ObjectExpression: (node, scope) => this.objectOf(node, scope),
    MemberExpression: (node, scope) => this.memberOf(node, scope),
    OptionalMemberExpression: (node, scope) => this.memberOf(node, scope),
    CallExpression: (node, scope) => this.resultOf(node, scope),
    OptionalCallExpression: (node, scope) => this.resultOf(node, scope),
    NewExpression: (node, scope) => this.resultOf(node, scope),
    AwaitExpression: ({ argument }, scope) => this.valueOf(argument, scope),
    TSAsExpression: ({ expression }, scope) => this.valueOf(expression, scope),
    TSSatisfiesExpression: ({ expression }, scope) => this.valueOf(expression, scope),
    TSNonNullExpression: ({ expression }, scope) => this.valueOf(expression, scope),
    ArrowFunctionExpression: (node, scope) => this.functionOf(node, scope),
    FunctionExpression: (node, scope) => this.functionOf(node, scope),
    FunctionDeclaration: (node, scope) => this.functionOf(node, scope),
    AssignmentExpression: ({ left, operator, right }, scope) => {
      const value = operator === '=' ? this.valueOf(right, scope) : UNKNOWN;
      this.assign(left, this.isInDoubt ? UNKNOWN : value, scope);
      return value;
    },
    UnaryExpression: ({ operator, argument }, scope) => {
      if (operator === 'delete') this.assign(argument, this.isInDoubt ? UNKNOWN : undefined, scope);
      const operand = this.valueOf(argument, scope);
      return operator === '!' && isKnown(operand) ? !operand : UNKNOWN;
    },
    BinaryExpression: (node, scope) => {
      const [left, right] = [this.valueOf(node.left, scope), this.valueOf(node.right, scope)];
      const operate = OPERATORS.get(node.operator);
      return operate && isKnown(left) && isKnown(right) ? operate(left, right) : UNKNOWN;
    },
    LogicalExpression: (node, scope) => {
      const left = this.valueOf(node.left, scope);
      if (left === UNKNOWN) return this.unknownAfter([node.right], scope);
      const goesOn = { '&&': Boolean(left), '||': !left, '??': left === undefined || left === null };
      return goesOn[node.operator] ? this.valueOf(node.right, scope) : left;
    },
    ConditionalExpression: ({ test, consequent, alternate }, scope) => {
      const holds = this.valueOf(test, scope);
      if (!isKnown(holds)) return this.unknownAfter([consequent, alternate], scope);
      return this.valueOf(holds ? consequent : alternate, scope);
    },
  };

  valueOf(node: t.Node | null | undefined, scope: Scope): unknown {
    if (!node) return undefined;
    const handler = this.handlers[node.type] as ((node: t.Node, scope: Scope) => unknown) | undefined;
    if (!handler || ++this.steps > MOST_STEPS || this.depth > MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const value = handler(node, scope);
    this.depth--;
    return value;
  }

  /** Evaluates code that may or may not run. */
  inDoubt<T>(evaluate: () => T): T {
    const before = this.isInDoubt;
    this.isInDoubt = true;
    const result = evaluate();
    this.isInDoubt = before;
    return result;
  }

  /** Declares the names of a pattern, each with its part of a value. */
  declare(pattern: t.Node | null, value: unknown, scope: Scope): void {
    if (pattern?.type === 'Identifier') scope.declare(pattern.name, value);
    else if (pattern?.type === 'RestElement') this.declare(pattern.argument, UNKNOWN, scope);
    else if (pattern?.type === 'AssignmentPattern') {
      this.declare(pattern.left, value === undefined ? this.valueOf(pattern.right, scope) : value, scope);
    } else if (pattern?.type === 'ArrayPattern') {
      pattern.elements.forEach((element, i) => this.declare(element, at(value, String(i)), scope));
    } else if (pattern?.type === 'ObjectPattern') {
      for (const part of pattern.properties) {
        if (part.type === 'RestElement') this.declare(part, UNKNOWN, scope);
        else this.declare(part.value, propertyOf(value, this.keyOf(part.key, part.computed, scope)), scope);
      }
    }
  }

  private assign(target: t.Node, value: unknown, scope: Scope): void {
    if (target.type === 'Identifier') scope.assign(target.name, value);
    if (target.type !== 'MemberExpression') return;
    let owner = this.valueOf(target.object, scope);
    // What is set on something unknown is known from then on.
    if (!isKnown(owner)) this.assign(target.object, (owner = { [OPEN]: true }), scope);
    const key = this.keyOf(target.property, target.computed, scope) ?? OPEN;
    if (isObject(owner)) Reflect.defineProperty(owner, key, { value, enumerable: true, configurable: true });
  }

  private unknownAfter(branches: t.Node[], scope: Scope): unknown {
    this.inDoubt(() => branches.map((branch) => this.valueOf(branch, scope)));
    return UNKNOWN;
  }

  private listOf(items: readonly (t.Node | null)[], scope: Scope): unknown[] {
    const valuesOf = (item: t.Node | null): unknown =>
      item?.type === 'SpreadElement' ? this.valueOf(item.argument, scope) : [this.valueOf(item, scope)];
    return items.flatMap(valuesOf).slice(0, MOST_STEPS);
  }

  private objectOf({ properties }: t.ObjectExpression, scope: Scope): object {
    const object = Object.create(null) as Record<string | symbol, unknown>;
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        Object.assign(object, spreadOf(this.valueOf(property.argument, scope)));
      } else {
        const key = this.keyOf(property.key, property.computed, scope) ?? OPEN;
        object[key] = property.type === 'ObjectProperty' ? this.valueOf(property.value, scope) : UNKNOWN;
      }
    }
    return object;
  }

  private keyOf(key: t.Node, isComputed: boolean, scope: Scope): string | undefined {
    const value = key.type === 'Identifier' && !isComputed ? key.name : this.valueOf(key, scope);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  private memberOf({ object, property, computed }: Member, scope: Scope): unknown {
    return propertyOf(this.valueOf(object, scope), this.keyOf(property, computed, scope));
  }

  private resultOf(call: Call, scope: Scope): unknown {
    const { callee } = call;
    const args = this.listOf(call.arguments, scope);
    if (callee.type !== 'MemberExpression') return this.call(this.valueOf(callee, scope), args);
    const [owner, key] = [
      this.valueOf(callee.object, scope),
      this.keyOf(callee.property, callee.computed, scope),
    ];
    if (Array.isArray(owner) && (key === 'push' || key === 'unshift')) {
      return owner.length < MOST_STEPS ? owner[key](...(this.isInDoubt ? [UNKNOWN] : args)) : UNKNOWN;
    }
    if (Array.isArray(owner) || typeof owner === 'string') return callMethod(owner, key, args);
    return this.call(propertyOf(owner, key), args);
  }

  private call(callee: unknown, args: unknown[]): unknown {
    if (typeof callee === 'function') return (callee as ConfigFunction)(...args);
    if (!(callee instanceof Imported)) return UNKNOWN;
    this.calls.push(new Imported(callee.module, callee.path, args));
    return callImported(callee, args);
  }

  private functionOf({ params, body }: t.Function, outer: Scope): ConfigFunction {
    return (...args) => {
      const scope = new Scope(outer);
      params.forEach((parameter, i) => this.declare(parameter, args[i], scope));
      if (body.type !== 'BlockStatement') return this.valueOf(body, scope);
      const result = resultOfBlock(body.body, scope, this);
      return result === NO_RETURN ? undefined : result;
    };
  }
}

export function propertyOf(owner: unknown, key: string | undefined): unknown {
  if (key === undefined) return UNKNOWN;
  if (typeof owner === 'function') return Object.hasOwn(owner, key) ? Reflect.get(owner, key) : UNKNOWN;
  if (!(owner instanceof Imported) || owner.args) return at(owner, key);
  return key === 'default' ? owner : new Imported(owner.module, [...owner.path, key]);
}
