import type * as t from '@babel/types';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { isFile, readOptional } from '../../../sources/disk.js';
import { readJsonFile } from '../../../sources/read-json.js';
import { UserError } from '../../../model/user-error.js';
import { Unreadable } from '../step.js';
import { globalsOf } from './built-ins.js';
import { Evaluator, propertyOf } from './evaluator.js';
import { Scope } from './scope.js';
import { resultOfBlock } from './statements.js';
import { Imported, isObject, UNKNOWN, type ConfigFunction } from './value.js';

const ENDINGS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.json', '/index.js', '/index.ts'];

/** Reads a config written in JavaScript or TypeScript, and the local files that it imports. Nothing is run. */
export class ConfigModules {
  private readonly exports = new Map<string, unknown>();
  private readonly evaluator = new Evaluator();

  /** What a file exports. If that is a function, what it returns for these arguments. */
  configOf(file: string, args: readonly unknown[]): unknown {
    const exported = defaultOf(this.exportsOf(file));
    if (typeof exported !== 'function') return exported;
    // The config may change what it is given.
    return (exported as ConfigFunction)(...args.map((value) => (isObject(value) ? { ...value } : value)));
  }

  /** Every call that a file makes of something that a package exports. */
  callsIn(file: string, module: string): Imported[] {
    this.exportsOf(file);
    return this.evaluator.calls.filter((call) => call.module === module);
  }

  private load(specifier: unknown, from: string): unknown {
    if (typeof specifier !== 'string') return UNKNOWN;
    if (!specifier.startsWith('.')) return new Imported(specifier.replace(/^node:/, ''));
    const base = resolve(dirname(from), specifier);
    const file = [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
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
      this.exports.set(file, file.endsWith('.json') ? readJsonFile(file) : this.evaluate(file));
    }
    return this.exports.get(file);
  }

  private evaluate(file: string): unknown {
    const { body } = parseProgram(file);
    const module = { exports: Object.create(null) as Record<string, unknown> };
    const load = (specifier: unknown): unknown => this.load(specifier, file);
    const scope = new Scope(undefined, [
      ...globalsOf(file, load),
      ['module', module],
      ['exports', module.exports],
    ]);

    for (const statement of body) {
      if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') continue;
      const whole = load(statement.source.value);
      for (const specifier of statement.specifiers)
        scope.declare(specifier.local.name, importedBy(specifier, whole));
    }
    resultOfBlock(
      body.map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node)),
      scope,
      this.evaluator,
    );
    const exported = body.flatMap((statement) => this.exportedBy(statement, scope, load));
    return exported.length > 0 ? Object.fromEntries(exported) : module.exports;
  }

  private exportedBy(statement: t.Statement, scope: Scope, load: ConfigFunction): [string, unknown][] {
    const valueOf = (node: t.Node): unknown => this.evaluator.valueOf(node, scope);
    if (statement.type === 'ExportDefaultDeclaration') return [['default', valueOf(statement.declaration)]];
    if (statement.type === 'TSExportAssignment') return [['default', valueOf(statement.expression)]];
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers, source } = statement;
    if (declaration) {
      const declared = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      return declared.flatMap((node): [string, unknown][] =>
        'id' in node && node.id?.type === 'Identifier' ? [[node.id.name, valueOf(node.id)]] : [],
      );
    }
    return specifiers
      .filter((specifier) => specifier.type === 'ExportSpecifier')
      .map(({ exported, local }) => [
        nameOf(exported),
        source ? propertyOf(load(source.value), local.name) : valueOf(local),
      ]);
  }
}

function importedBy(specifier: t.ImportDeclaration['specifiers'][number], whole: unknown): unknown {
  if (specifier.type === 'ImportSpecifier') return propertyOf(whole, nameOf(specifier.imported));
  return specifier.type === 'ImportDefaultSpecifier' ? defaultOf(whole) : whole;
}

/** CommonJS and JSON are their own default export. */
function defaultOf(whole: unknown): unknown {
  return isObject(whole) && 'default' in whole ? whole.default : whole;
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The parser is loaded only here, so that a check of stylesheets alone does not pay for it. */
function parseProgram(file: string): t.Program {
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof import('@babel/parser');
  const text = readOptional(file);
  if (text === undefined) throw new Unreadable('its config cannot be opened');
  try {
    return parse(text, {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      plugins: ['typescript', 'deprecatedImportAssert'],
    }).program;
  } catch {
    throw new Unreadable('its config does not parse');
  }
}
