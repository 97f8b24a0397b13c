import type { Binding, NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { library } from '../../runtime/index.js';
import { readOptional, type Host } from '../../files/host.js';
import { Unreadable } from '../step.js';
import { globalsOf } from './built-ins.js';
import type { ConfigFunction } from './value.js';

/** Without any of these, a name can only be an import or a global. */
const DECLARES_NAMES = /\b(?:const|let|var|using|function|class|enum|catch)\b|=>|\)\s*\{/;

/** A parsed config. @babel/traverse takes longer to load than a small check, so it waits until a scope is needed. */
export class ConfigFile {
  readonly globals: ReadonlyMap<string, unknown>;
  readonly body: t.Statement[];
  private readonly tree: t.File;
  private readonly hasScopes: boolean;
  private paths: Map<t.Node, NodePath> | undefined;

  /** `load` gives the value of a module that this file names. */
  constructor(
    file: string,
    host: Host,
    readonly load: ConfigFunction,
  ) {
    const text = readOptional(file, host);
    if (text === undefined) throw new Unreadable('its config cannot be opened');
    this.tree = parse(text);
    this.body = this.tree.program.body;
    this.globals = new Map(globalsOf(file, load));
    this.hasScopes = DECLARES_NAMES.test(text);
  }

  /** The variable, parameter or function that a name stands for. */
  bindingOf(name: t.Identifier): Binding | undefined {
    const binding = this.hasScopes ? this.pathsByNode().get(name)?.scope.getBinding(name.name) : undefined;
    return binding?.kind === 'module' ? undefined : binding;
  }

  /** Every call in the file, whether it is reached or not. */
  calls(): t.CallExpression[] {
    return [...this.pathsByNode().keys()].filter((node) => node.type === 'CallExpression');
  }

  holdsReturn(statement: t.Node): boolean {
    let found = false;
    this.pathsByNode()
      .get(statement)
      ?.traverse({ Function: (inner) => inner.skip(), ReturnStatement: () => void (found = true) });
    return found;
  }

  private pathsByNode(): Map<t.Node, NodePath> {
    if (this.paths) return this.paths;
    const paths = new Map<t.Node, NodePath>();
    const traverse = library('@babel/traverse').default;
    try {
      traverse(this.tree, { enter: (path: NodePath) => void paths.set(path.node, path) });
    } catch {
      // The parser lets some clashing declarations of TypeScript through.
      throw new Unreadable('its config does not parse');
    }
    return (this.paths = paths);
  }
}

function parse(text: string): t.File {
  const parser = library('@babel/parser');
  try {
    return parser.parse(text, {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      plugins: ['typescript', 'deprecatedImportAssert'],
    });
  } catch {
    throw new Unreadable('its config does not parse');
  }
}
