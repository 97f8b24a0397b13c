import type { NodePath } from '@babel/traverse';
import type { CallExpression, Program } from '@babel/types';
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { remember } from '../../../model/objects.js';
import { decodeText } from '../../../sources/decode.js';
import { readJsonFile } from '../../read-json.js';
import { Unreadable } from '../step.js';
import { Evaluator } from './evaluator.js';
import { Imported, UNKNOWN } from './value.js';

const EXTENSIONS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.json'];

/** Reads a config written in JavaScript or TypeScript, and the local files that it imports. Nothing is run. */
export class ConfigModules {
  private readonly programs = new Map<string, NodePath<Program>>();
  private readonly files = new Map<NodePath, string>();
  private readonly evaluator = new Evaluator((specifier, name, from) => this.imported(specifier, name, from));

  /** What a file exports. If that is a function, what it returns for these arguments. */
  configOf(file: string, args: readonly unknown[]): unknown {
    const exported = this.exported(file, 'default');
    return typeof exported === 'function' ? (exported as (...args: unknown[]) => unknown)(...args) : exported;
  }

  /** Every call in a file of something that a package exports. */
  callsIn(file: string, module: string): Imported[] {
    const calls: Imported[] = [];
    this.program(file).traverse({
      CallExpression: (call: NodePath<CallExpression>) => {
        const callee = this.evaluator.valueOf(call.get('callee'));
        if (!(callee instanceof Imported) || callee.module !== module) return;
        calls.push(
          new Imported(
            module,
            callee.path,
            call.get('arguments').map((argument) => this.evaluator.valueOf(argument)),
          ),
        );
      },
    });
    return calls;
  }

  private imported(specifier: string, name: string, from: NodePath): unknown {
    if (!specifier.startsWith('.'))
      return new Imported(specifier.replace(/^node:/, ''), name === 'default' || name === '*' ? [] : [name]);
    const base = resolve(dirname(this.files.get(from.scope.getProgramParent().path)!), specifier);
    const file = [...EXTENSIONS.map((extension) => base + extension), base.replace(/js$/, 'ts')].find(
      (candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile(),
    );
    return file === undefined ? UNKNOWN : this.exported(file, name);
  }

  private exported(file: string, name: string): unknown {
    if (file.endsWith('.json')) return this.evaluator.exportOf(readJsonFile(file), name);
    const program = this.program(file);
    for (const statement of program.get('body').toReversed()) {
      if (statement.isExportDefaultDeclaration() && name === 'default')
        return this.evaluator.valueOf(statement.get('declaration'));
      if (statement.isTSExportAssignment())
        return this.evaluator.exportOf(this.evaluator.valueOf(statement.get('expression')), name);
      const assignment = statement.isExpressionStatement() && statement.get('expression');
      if (
        assignment &&
        assignment.isAssignmentExpression() &&
        assignment.get('left').matchesPattern('module.exports')
      ) {
        return this.evaluator.exportOf(this.evaluator.valueOf(assignment.get('right')), name);
      }
    }
    const binding = program.scope.getBinding(name);
    return binding ? this.evaluator.valueOfBinding(binding) : UNKNOWN;
  }

  private program(file: string): NodePath<Program> {
    return remember(this.programs, file, () => {
      const program = parseProgram(file);
      this.files.set(program, file);
      return program;
    });
  }
}

/** Babel takes longer to load than a small check does, so only a project with such a config pays for it. */
function parseProgram(file: string): NodePath<Program> {
  const require = createRequire(import.meta.url);
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  const traverse = (require('@babel/traverse') as { default: (tree: object, visitor: object) => void })
    .default;
  let program: NodePath<Program> | undefined;
  try {
    const tree = parse(decodeText(readFileSync(file)), {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      plugins: ['typescript', 'deprecatedImportAssert'],
    });
    traverse(tree, {
      Program(path: NodePath<Program>) {
        program = path;
        path.stop();
      },
    });
  } catch {
    throw new Unreadable('its config does not parse');
  }
  return program!;
}
