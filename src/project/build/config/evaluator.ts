import type { Binding, NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { callImported, callMethod, GLOBALS, OPERATORS } from './built-ins.js';
import { withChanges } from './changes.js';
import { at, Imported, isKnown, isObject, OPEN, UNKNOWN } from './value.js';

/** Gives one export (or `default`, or `*`) of a module that the code at `from` names. */
type Importer = (specifier: string, name: string, from: NodePath) => unknown;
type Handlers = { [Type in t.Node['type']]?: (path: NodePath<Extract<t.Node, { type: Type }>>) => unknown };

/** These end a config that recurses, or doubles itself at each step. Real ones stay far below. */
const MOST_STEPS = 50_000;
const MOST_DEPTH = 150;
const NO_RETURN = Symbol('no return');

/** Works out what an expression in a config comes to in a production build, as far as that shows in its text. */
export class Evaluator {
  private steps = 0;
  private depth = 0;
  /** The arguments of the functions that are being evaluated. */
  private readonly frames = new Map<t.Node, readonly unknown[]>();

  private readonly handlers: Handlers = {
    StringLiteral: ({ node }) => node.value,
    NumericLiteral: ({ node }) => node.value,
    BooleanLiteral: ({ node }) => node.value,
    NullLiteral: () => null,
    TemplateLiteral: (path) => {
      const parts = path.get('expressions').map((part) => this.valueOf(part));
      if (!parts.every((part) => typeof part === 'string' || typeof part === 'number')) return UNKNOWN;
      return path.node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ''}`).join('');
    },
    Identifier: ({ node, scope }) => {
      const binding = scope.getBinding(node.name);
      return binding
        ? this.valueOfBinding(binding)
        : GLOBALS.has(node.name)
          ? GLOBALS.get(node.name)
          : UNKNOWN;
    },
    ArrayExpression: (path) => this.listOf(path.get('elements') as NodePath[]),
    ObjectExpression: (path) => this.objectOf(path),
    MemberExpression: (path) =>
      this.memberOf(this.valueOf(path.get('object')), this.keyOf(path.get('property'), path.node.computed)),
    OptionalMemberExpression: (path) =>
      this.memberOf(this.valueOf(path.get('object')), this.keyOf(path.get('property'), path.node.computed)),
    CallExpression: (path) => this.resultOf(path.get('callee'), this.listOf(path.get('arguments'))),
    NewExpression: (path) => this.resultOf(path.get('callee'), this.listOf(path.get('arguments'))),
    AwaitExpression: (path) => this.valueOf(path.get('argument')),
    TSAsExpression: (path) => this.valueOf(path.get('expression')),
    TSSatisfiesExpression: (path) => this.valueOf(path.get('expression')),
    TSNonNullExpression: (path) => this.valueOf(path.get('expression')),
    ArrowFunctionExpression: (path) => this.functionOf(path),
    FunctionExpression: (path) => this.functionOf(path),
    FunctionDeclaration: (path) => this.functionOf(path),
    UnaryExpression: (path) => {
      const operand = this.valueOf(path.get('argument'));
      return path.node.operator === '!' && isKnown(operand) ? !operand : UNKNOWN;
    },
    BinaryExpression: (path) => {
      const [left, right] = [this.valueOf(path.get('left')), this.valueOf(path.get('right'))];
      const operate = OPERATORS.get(path.node.operator);
      return operate && isKnown(left) && isKnown(right) ? operate(left, right) : UNKNOWN;
    },
    LogicalExpression: (path) => {
      const left = this.valueOf(path.get('left'));
      if (left === UNKNOWN) return UNKNOWN;
      const goesOn = { '&&': Boolean(left), '||': !left, '??': left === undefined || left === null }[
        path.node.operator
      ];
      return goesOn ? this.valueOf(path.get('right')) : left;
    },
    ConditionalExpression: (path) => {
      const test = this.valueOf(path.get('test'));
      return isKnown(test) ? this.valueOf(path.get(test ? 'consequent' : 'alternate')) : UNKNOWN;
    },
  };

  constructor(private readonly importer: Importer) {}

  valueOf(path: NodePath): unknown {
    const handler = this.handlers[path.node?.type] as ((path: NodePath) => unknown) | undefined;
    if (!handler || ++this.steps > MOST_STEPS || this.depth > MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const value = handler(path);
    this.depth--;
    return value;
  }

  valueOfBinding(binding: Binding): unknown {
    const { path, kind, identifier } = binding;
    if (kind === 'module') {
      const imported = path.isImportSpecifier()
        ? this.keyOf(path.get('imported'), false)!
        : path.isImportNamespaceSpecifier()
          ? '*'
          : 'default';
      return path.parentPath?.isImportDeclaration()
        ? this.importer(path.parentPath.node.source.value, imported, path)
        : UNKNOWN;
    }
    let value: unknown = UNKNOWN;
    if (kind === 'param') {
      const args = this.frames.get(path.parent);
      if (args) value = this.destructure(path, args[path.key as number], identifier);
    } else if (path.isVariableDeclarator()) {
      const isUnset = !path.node.init && !path.parentPath.parentPath?.isForXStatement();
      value = this.destructure(
        path.get('id'),
        isUnset ? undefined : this.valueOf(path.get('init') as NodePath),
        identifier,
      );
    } else {
      value = this.valueOf(path);
    }
    return withChanges(value, binding, (part) => this.valueOf(part));
  }

  /** One export of a module whose whole value is known, as CommonJS and JSON have it. */
  exportOf(whole: unknown, name: string): unknown {
    return name === 'default' || name === '*' ? whole : at(whole, name);
  }

  /** The part of a value that a pattern gives to one of its names. */
  private destructure(pattern: NodePath, value: unknown, name: t.Identifier): unknown {
    if (pattern.isIdentifier()) return value;
    if (pattern.isAssignmentPattern()) {
      return this.destructure(
        pattern.get('left'),
        value === undefined ? this.valueOf(pattern.get('right')) : value,
        name,
      );
    }
    const properties = pattern.isObjectPattern() ? pattern.get('properties') : [];
    const property = properties.find(({ node }) => node.start! <= name.start! && name.end! <= node.end!);
    if (!property?.isObjectProperty()) return UNKNOWN;
    return this.destructure(
      property.get('value'),
      this.memberOf(value, this.keyOf(property.get('key'), property.node.computed)),
      name,
    );
  }

  private listOf(items: readonly NodePath[]): unknown[] {
    return items
      .flatMap((item) => (item.isSpreadElement() ? this.valueOf(item.get('argument')) : [this.valueOf(item)]))
      .slice(0, MOST_STEPS);
  }

  private objectOf(path: NodePath<t.ObjectExpression>): object {
    const object = Object.create(null) as Record<string | symbol, unknown>;
    for (const property of path.get('properties')) {
      if (property.isSpreadElement()) {
        const spread = this.valueOf(property.get('argument'));
        Object.assign(object, isKnown(spread) ? isObject(spread) && spread : { [OPEN]: true });
      } else if (property.isObjectMember()) {
        const key = this.keyOf(property.get('key'), property.node.computed);
        object[key ?? OPEN] = property.isObjectProperty() ? this.valueOf(property.get('value')) : UNKNOWN;
      }
    }
    return object;
  }

  private keyOf(key: NodePath, isComputed: boolean): string | undefined {
    const value = key.isIdentifier() && !isComputed ? key.node.name : this.valueOf(key);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  private memberOf(owner: unknown, key: string | undefined): unknown {
    if (key === undefined) return UNKNOWN;
    if (!(owner instanceof Imported) || owner.args) return at(owner, key);
    return key === 'default' ? owner : new Imported(owner.module, [...owner.path, key]);
  }

  private resultOf(callee: NodePath, args: unknown[]): unknown {
    if (callee.isImport() || callee.isIdentifier({ name: 'require' })) {
      return typeof args[0] === 'string' ? this.importer(args[0], 'default', callee) : UNKNOWN;
    }
    if (callee.matchesPattern('require.resolve')) return args[0];
    let target: unknown;
    if (callee.isMemberExpression()) {
      const [owner, key] = [
        this.valueOf(callee.get('object')),
        this.keyOf(callee.get('property'), callee.node.computed),
      ];
      if (Array.isArray(owner) || typeof owner === 'string') return callMethod(owner, key, args);
      target = this.memberOf(owner, key);
    } else {
      target = this.valueOf(callee);
    }
    if (target instanceof Imported) return callImported(target, args);
    return typeof target === 'function' ? (target as (...args: unknown[]) => unknown)(...args) : UNKNOWN;
  }

  private functionOf(path: NodePath<t.Function>): (...args: unknown[]) => unknown {
    return (...args) => {
      if (this.frames.has(path.node)) return UNKNOWN;
      this.frames.set(path.node, args);
      const body = path.get('body');
      const result = body.isBlockStatement() ? this.returnOf(body) : this.valueOf(body);
      this.frames.delete(path.node);
      return result === NO_RETURN ? undefined : result;
    };
  }

  private returnOf(statement: NodePath): unknown {
    if (statement.isReturnStatement()) return this.valueOf(statement.get('argument') as NodePath);
    if (statement.isIfStatement()) {
      const test = this.valueOf(statement.get('test'));
      const branches = [statement.get('consequent'), statement.get('alternate') as NodePath];
      if (isKnown(test)) return this.returnOf(branches[test ? 0 : 1]!);
      return branches.every((branch) => this.returnOf(branch) === NO_RETURN) ? NO_RETURN : UNKNOWN;
    }
    // Which way these go is not worked out, so what they return is unknown.
    if (statement.isSwitchStatement() || statement.isTryStatement())
      return holdsReturn(statement) ? UNKNOWN : NO_RETURN;
    for (const inner of statement.isBlockStatement() ? statement.get('body') : []) {
      const result = this.returnOf(inner);
      if (result !== NO_RETURN) return result;
    }
    return NO_RETURN;
  }
}

function holdsReturn(statement: NodePath): boolean {
  let found = false;
  statement.traverse({ Function: (inner) => inner.skip(), ReturnStatement: () => void (found = true) });
  return found;
}
