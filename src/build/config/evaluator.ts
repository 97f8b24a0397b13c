import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { callImported, callMethod, OPERATORS, regExpOf } from './built-ins.js';
import { withChanges } from './changes.js';
import type { ConfigFile } from './config-file.js';
import {
  defaultOf,
  Imported,
  isKnown,
  OPEN,
  propertyOf,
  spreadOf,
  UNKNOWN,
  type ConfigFunction,
} from './value.js';

type Handlers = {
  [Type in t.Node['type']]?: (node: Extract<t.Node, { type: Type }>, file: ConfigFile) => unknown;
};
type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
type Member = t.MemberExpression | t.OptionalMemberExpression;

/** These end a config that recurses, or doubles itself at each step. Real ones stay far below. */
const MOST_STEPS = 50_000;
const MOST_DEPTH = 150;
const NO_RETURN = Symbol('no return');
const BREAK = Symbol('break');

/** Works out what an expression in a config comes to in a production build, as far as that shows in its text. */
export class Evaluator {
  private steps = 0;
  private depth = 0;
  /** The arguments of the functions that are being evaluated. */
  private readonly frames = new Map<t.Node, readonly unknown[]>();

  private readonly handlers: Handlers = {
    StringLiteral: ({ value }) => value,
    NumericLiteral: ({ value }) => value,
    BooleanLiteral: ({ value }) => value,
    NullLiteral: () => null,
    RegExpLiteral: ({ pattern, flags }) => regExpOf(pattern, flags),
    TemplateLiteral: ({ quasis, expressions }, file) =>
      quasis
        .flatMap(({ value }, i) => [value.cooked, expressions[i] ? this.valueOf(expressions[i], file) : ''])
        .reduce(OPERATORS.get('+')!, ''),
    Identifier: (node, file) => {
      const binding = file.bindingOf(node);
      return binding ? this.valueOfBinding(binding, file) : outerValueOf(node.name, file);
    },
    MetaProperty: (_, file) => file.globals.get('import.meta'),
    Import: (_, file) => file.load,
    ArrayExpression: ({ elements }, file) => this.listOf(elements, file),
    ObjectExpression: (node, file) => this.objectOf(node, file),
    MemberExpression: (node, file) => this.memberOf(node, file),
    OptionalMemberExpression: (node, file) => this.memberOf(node, file),
    CallExpression: (node, file) => this.resultOf(node, file),
    OptionalCallExpression: (node, file) => this.resultOf(node, file),
    NewExpression: (node, file) => this.resultOf(node, file),
    AwaitExpression: ({ argument }, file) => this.valueOf(argument, file),
    TSAsExpression: ({ expression }, file) => this.valueOf(expression, file),
    TSSatisfiesExpression: ({ expression }, file) => this.valueOf(expression, file),
    TSNonNullExpression: ({ expression }, file) => this.valueOf(expression, file),
    ArrowFunctionExpression: (node, file) => this.functionOf(node, file),
    FunctionExpression: (node, file) => this.functionOf(node, file),
    FunctionDeclaration: (node, file) => this.functionOf(node, file),

    UnaryExpression: ({ operator, argument }, file) => {
      const operand = this.valueOf(argument, file);
      return operator === '!' && isKnown(operand) ? !operand : UNKNOWN;
    },
    BinaryExpression: (node, file) => {
      const [left, right] = [this.valueOf(node.left, file), this.valueOf(node.right, file)];
      const operate = OPERATORS.get(node.operator);
      return operate && isKnown(left) && isKnown(right) ? operate(left, right) : UNKNOWN;
    },
    LogicalExpression: (node, file) => {
      const left = this.valueOf(node.left, file);
      if (left === UNKNOWN) return UNKNOWN;
      const goesOn = { '&&': Boolean(left), '||': !left, '??': left === undefined || left === null };
      return goesOn[node.operator] ? this.valueOf(node.right, file) : left;
    },
    ConditionalExpression: ({ test, consequent, alternate }, file) => {
      const holds = this.valueOf(test, file);
      return isKnown(holds) ? this.valueOf(holds ? consequent : alternate, file) : UNKNOWN;
    },
  };

  valueOf(node: t.Node | null | undefined, file: ConfigFile): unknown {
    if (!node) return undefined;
    const handler = this.handlers[node.type] as ((node: t.Node, file: ConfigFile) => unknown) | undefined;
    if (!handler || ++this.steps > MOST_STEPS || this.depth > MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const value = handler(node, file);
    this.depth--;
    return value;
  }

  private valueOfBinding(binding: Binding, file: ConfigFile): unknown {
    const { path, identifier } = binding;
    let value: unknown;
    if (binding.kind === 'param') {
      const args = this.frames.get(path.parent);
      value = args ? this.destructure(path.node, args[path.key as number], identifier, file) : UNKNOWN;
    } else if (path.isVariableDeclarator()) {
      const initial = path.parentPath.parentPath?.isForXStatement()
        ? UNKNOWN
        : this.valueOf(path.node.init, file);
      value = this.destructure(path.node.id, initial, identifier, file);
    } else {
      value = this.valueOf(path.node, file);
    }
    return withChanges(value, binding, (part) => this.valueOf(part.node, file));
  }

  /** The part of a value that a pattern gives to one of its names. */
  private destructure(pattern: t.Node, value: unknown, name: t.Identifier, file: ConfigFile): unknown {
    if (pattern.type === 'Identifier') return value;
    if (pattern.type === 'AssignmentPattern') {
      return this.destructure(
        pattern.left,
        value === undefined ? this.valueOf(pattern.right, file) : value,
        name,
        file,
      );
    }
    const properties = pattern.type === 'ObjectPattern' ? pattern.properties : [];
    const property = properties.find(({ start, end }) => start! <= name.start! && name.end! <= end!);
    if (property?.type !== 'ObjectProperty') return UNKNOWN;
    return this.destructure(
      property.value,
      propertyOf(value, this.keyOf(property.key, property.computed, file)),
      name,
      file,
    );
  }

  private listOf(items: readonly (t.Node | null)[], file: ConfigFile): unknown[] {
    const valuesOf = (item: t.Node | null): unknown =>
      item?.type === 'SpreadElement' ? this.valueOf(item.argument, file) : [this.valueOf(item, file)];
    return items.flatMap(valuesOf).slice(0, MOST_STEPS);
  }

  private objectOf({ properties }: t.ObjectExpression, file: ConfigFile): object {
    const object = Object.create(null) as Record<string | symbol, unknown>;
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        Object.assign(object, spreadOf(this.valueOf(property.argument, file)));
      } else {
        const key = this.keyOf(property.key, property.computed, file) ?? OPEN;
        object[key] = property.type === 'ObjectProperty' ? this.valueOf(property.value, file) : UNKNOWN;
      }
    }
    return object;
  }

  private keyOf(key: t.Node, isComputed: boolean, file: ConfigFile): string | undefined {
    const value = key.type === 'Identifier' && !isComputed ? key.name : this.valueOf(key, file);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  private memberOf({ object, property, computed }: Member, file: ConfigFile): unknown {
    return propertyOf(this.valueOf(object, file), this.keyOf(property, computed, file));
  }

  private resultOf(call: Call, file: ConfigFile): unknown {
    const { callee } = call;
    const args = this.listOf(call.arguments, file);
    if (callee.type !== 'MemberExpression') return resultOfCall(this.valueOf(callee, file), args);
    const [owner, key] = [
      this.valueOf(callee.object, file),
      this.keyOf(callee.property, callee.computed, file),
    ];

    if (Array.isArray(owner) || typeof owner === 'string' || owner instanceof RegExp)
      return callMethod(owner, key, args);
    return resultOfCall(propertyOf(owner, key), args);
  }

  private functionOf(node: t.Function, file: ConfigFile): ConfigFunction {
    return (...args) => {
      if (this.frames.has(node)) return UNKNOWN;
      this.frames.set(node, args);
      const result =
        node.body.type === 'BlockStatement' ? this.returnOf(node.body, file) : this.valueOf(node.body, file);
      this.frames.delete(node);
      return result === NO_RETURN ? undefined : result;
    };
  }

  private returnOf(statement: t.Statement | null | undefined, file: ConfigFile): unknown {
    if (statement?.type === 'ReturnStatement') return this.valueOf(statement.argument, file);
    if (statement?.type === 'IfStatement') {
      const test = this.valueOf(statement.test, file);
      const branches = [statement.consequent, statement.alternate];
      if (isKnown(test)) return this.returnOf(branches[test ? 0 : 1], file);
      return branches.every((branch) => this.returnOf(branch, file) === NO_RETURN) ? NO_RETURN : UNKNOWN;
    }
    if (statement?.type === 'BreakStatement') return BREAK;
    if (statement?.type === 'SwitchStatement') {
      const value = this.valueOf(statement.discriminant, file);
      const tests = statement.cases.map(({ test }) => (test ? this.valueOf(test, file) : statement));
      if ([value, ...tests].every(isKnown)) {
        const first = tests.indexOf(tests.includes(value) ? value : statement);
        const run = statement.cases.flatMap(({ consequent }, i) =>
          first >= 0 && i >= first ? consequent : [],
        );
        const result = this.returnOfAll(run, file);
        return result === BREAK ? NO_RETURN : result;
      }
    }
    // Which way these go is not known, so neither is what they return.
    if (statement?.type === 'SwitchStatement' || statement?.type === 'TryStatement') {
      return file.holdsReturn(statement) ? UNKNOWN : NO_RETURN;
    }
    return this.returnOfAll(statement?.type === 'BlockStatement' ? statement.body : [], file);
  }

  private returnOfAll(statements: readonly t.Statement[], file: ConfigFile): unknown {
    for (const statement of statements) {
      const result = this.returnOf(statement, file);
      if (result !== NO_RETURN) return result;
    }
    return NO_RETURN;
  }
}

/** The value of a name that the file does not declare itself: an import or a global. */
function outerValueOf(name: string, { body, load, globals }: ConfigFile): unknown {
  for (const { specifiers, source } of body.filter((node) => node.type === 'ImportDeclaration')) {
    const specifier = specifiers.find(({ local }) => local.name === name);
    if (!specifier) continue;
    const whole = load(source.value);
    if (specifier.type === 'ImportSpecifier') return propertyOf(whole, nameOf(specifier.imported));
    return specifier.type === 'ImportDefaultSpecifier' ? defaultOf(whole) : whole;
  }
  return globals.has(name) ? globals.get(name) : UNKNOWN;
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

function resultOfCall(callee: unknown, args: unknown[]): unknown {
  if (typeof callee === 'function') return (callee as ConfigFunction)(...args);
  return callee instanceof Imported ? callImported(callee, args) : UNKNOWN;
}
