import type * as t from '@babel/types';
import type { Import, Token } from '../../../model/outline.js';
import { isClass, isFunction } from '../walk/nodes.js';

export interface Variable {
  /** Only a variable that may hold code has one. */
  token?: Token;
  import?: Import;
  /** It is declared as a function or a class. */
  isDefinition?: boolean;
  /** It is a function whose calls are annotated as free of side effects. */
  isPure?: boolean;
  isRead?: boolean;
  /** Its value in a production build. */
  constant?: string | boolean;
  /** The property that it was read from, as in `const { strict } = options`. */
  option?: string;
  /** It defaults to `{}`, so its properties are options whatever their names. */
  holdsOptions?: boolean;
}

export class Scope {
  private readonly variables = new Map<string, Variable>();
  private readonly numbering: { next: number };

  /** `isOutermost`: it is the module's, or that of a function which wraps the module. */
  constructor(
    private readonly parent: Scope | undefined,
    readonly isOutermost: boolean,
  ) {
    this.numbering = parent?.numbering ?? { next: 0 };
  }

  lookUp(name: string): Variable | undefined {
    let variable = this.variables.get(name);
    for (let scope = this.parent; scope && !variable; scope = scope.parent)
      variable = scope.variables.get(name);
    return variable;
  }

  declare(name: string, isDefinition = false): Variable {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = {}));
    if (isDefinition) variable.isDefinition = true;
    if (isDefinition || this.isOutermost) variable.token ??= `#${this.numbering.next++}`;
    return variable;
  }

  /** Declares what a block's own statements do, apart from `var`. */
  declareLexical(body: readonly t.Node[]): void {
    for (const statement of body) {
      const node = declarationIn(statement);
      if (node.type === 'VariableDeclaration') {
        if (node.kind !== 'var') this.declareAll(node);
      } else if (/^(?:Function|Class|TSEnum)Declaration$/.test(node.type)) {
        const { id } = node as t.FunctionDeclaration;
        if (id) this.declare(id.name, true);
      }
    }
  }

  /** Declares each `var` of a function, however deep in its statements. */
  declareHoisted(body: readonly t.Node[]): void {
    const pending: (t.Node | null | undefined)[] = body.map(declarationIn);
    while (pending.length > 0) {
      const node = pending.pop();
      if (node?.type === 'VariableDeclaration' && node.kind === 'var') this.declareAll(node);
      else if (node) for (const inner of statementsIn(node)) pending.push(inner);
    }
  }

  private declareAll({ declarations }: t.VariableDeclaration): void {
    for (const { id, init } of declarations) {
      const isDefinition = Boolean(init && (isFunction(init) || isClass(init)));
      for (const name of namesBoundBy(id)) this.declare(name, isDefinition);
    }
  }
}

/** What an `export` declares, or else the statement itself. */
export function declarationIn(node: t.Node): t.Node {
  const isExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && node.declaration) || node;
}

export function namesBoundBy(pattern: t.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    case 'TSParameterProperty':
      return namesBoundBy(pattern.parameter);
    case 'ObjectProperty':
      return namesBoundBy(pattern.value);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesBoundBy);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy);
    default:
      return [];
  }
}

function statementsIn(node: t.Node): readonly (t.Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
      return [node.consequent, node.alternate];
    case 'ForStatement':
      return [node.init, node.body];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left, node.body];
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
      return [node.body];
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer];
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return [];
  }
}
