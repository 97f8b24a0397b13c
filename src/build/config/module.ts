import type * as t from '@babel/types';

import { dirname, resolve } from '../../runtime/index.js';
import { isFile, type Host } from '../../files/host.js';
import { readJsonFile } from '../../files/read-json.js';
import { UserError } from '../../model/user-error.js';
import { Unreadable } from '../step.js';
import { ConfigFile } from './config-file.js';
import { Evaluator, nameOf } from './evaluator.js';
import { defaultOf, Imported, propertyOf, spreadOf, UNKNOWN, type ConfigFunction } from './value.js';

const ENDINGS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.json', '/index.js', '/index.ts'];

const COMMON_JS_EXPORT = /^module\.exports$|^(?:module\.)?exports\.(\w+)$/;

/** Without a name, the value is the whole module. */
type Export = [name: string | undefined, value: unknown];

/** Reads a config written in JavaScript or TypeScript, and the local files that it imports. Nothing is run. */
export class ConfigModules {
  private readonly exports = new Map<string, unknown>();
  private readonly evaluator = new Evaluator();

  /** `opened` is given the path of each file that is read, or that one of those imports. */
  constructor(
    private readonly host: Host,
    private readonly opened = new Set<string>(),
  ) {}

  /** What a file exports. If that is a function, what it returns for these arguments. */
  configOf(file: string, args: readonly unknown[]): unknown {
    const exported = defaultOf(this.exportsOf(file));
    return typeof exported === 'function' ? (exported as ConfigFunction)(...args) : exported;
  }

  /** Every call in a file of something that one of these packages exports. */
  callsIn(path: string, modules: RegExp): Imported[] {
    const file = this.open(path);
    return file.calls().flatMap((call) => {
      const callee = this.evaluator.valueOf(call.callee, file);
      if (!(callee instanceof Imported) || !modules.test(callee.module)) return [];
      return new Imported(
        callee.module,
        callee.path,
        call.arguments.map((node) => this.evaluator.valueOf(node, file)),
      );
    });
  }

  private open(path: string): ConfigFile {
    this.opened.add(path);
    const file = new ConfigFile(path, this.host, (specifier) => this.load(specifier, path));
    // Node.js runs all that a config imports, also what no setting that we read comes from.
    for (const node of file.body) {
      const imported = node.type === 'ImportDeclaration' && this.localFile(node.source.value, path);
      if (imported) this.opened.add(imported);
    }
    return file;
  }

  private localFile(specifier: string, from: string): string | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const base = resolve(dirname(from), specifier);
    return [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find((path) =>
      isFile(path, this.host),
    );
  }

  private load(specifier: unknown, from: string): unknown {
    if (typeof specifier !== 'string') return UNKNOWN;
    if (!specifier.startsWith('.')) return new Imported(specifier.replace(/^node:/, ''));
    const file = this.localFile(specifier, from);
    try {
      return file === undefined ? UNKNOWN : this.exportsOf(file);
    } catch (error) {
      // The settings that matter may well be elsewhere.
      if (error instanceof Unreadable || error instanceof UserError) return UNKNOWN;
      throw error;
    }
  }

  private exportsOf(file: string): unknown {
    if (!this.exports.has(file)) {
      // This is what a file gets that imports its own importer.
      this.exports.set(file, UNKNOWN);
      this.exports.set(file, file.endsWith('.json') ? readJsonFile(file, this.host) : this.evaluate(file));
    }
    return this.exports.get(file);
  }

  private evaluate(path: string): unknown {
    const file = this.open(path);
    let exports: unknown = {};
    for (const statement of file.body) {
      for (const [name, value] of this.exportedBy(statement, file)) {
        exports = name === undefined ? value : { ...spreadOf(exports), [name]: value };
      }
    }
    return exports;
  }

  private exportedBy(statement: t.Statement, file: ConfigFile): Export[] {
    const valueOf = (node: t.Node): unknown => this.evaluator.valueOf(node, file);
    if (statement.type === 'ExportDefaultDeclaration') return [['default', valueOf(statement.declaration)]];
    if (statement.type === 'TSExportAssignment') return [[undefined, valueOf(statement.expression)]];
    if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const match = COMMON_JS_EXPORT.exec(dottedNameOf(statement.expression.left));
      return match ? [[match[1], valueOf(statement.expression.right)]] : [];
    }
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers, source } = statement;
    if (declaration) {
      const declared = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      return declared.flatMap((node): Export[] =>
        'id' in node && node.id?.type === 'Identifier' ? [[node.id.name, valueOf(node.id)]] : [],
      );
    }
    return specifiers
      .filter((specifier) => specifier.type === 'ExportSpecifier')
      .map(({ exported, local }) => [
        nameOf(exported),
        source ? propertyOf(file.load(source.value), local.name) : valueOf(local),
      ]);
  }
}

function dottedNameOf(node: t.Node): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression'
    ? `${dottedNameOf(node.object)}.${dottedNameOf(node.property)}`
    : '';
}
