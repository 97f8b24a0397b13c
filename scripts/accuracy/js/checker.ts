import glob from 'fast-glob';
import { relative } from 'node:path';
import ts from 'typescript';
import type { CompatData } from '../../../src/data/compat-data.js';
import type { ReleaseSet } from '../../../src/data/releases.js';

/** A member access, as `file:line:column` of the member's name. */
export interface Access {
  place: string;
  name: string;
  source: string;
}

export interface Judgement {
  /** Accesses to a platform member that a target lacks. */
  unsupported: Access[];
  /** Accesses to the project's own members that have the name of such a member. */
  lookalikes: Access[];
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  types: [],
  strict: true,
  noEmit: true,
};

/** Where BCD could file the members of a type that TypeScript knows by this name. */
function parentKeys(written: string): string[] {
  const name = written
    .replace(/^Readonly|Constructor$|Of$/g, '')
    .replace(/^\w+Iterator$|^IteratorObject$/, 'Iterator');
  const shared = /^(?:Big)?(?:Int|Uint|Float)\d+\w*Array$/.test(name)
    ? ['javascript.builtins.TypedArray']
    : [];
  return [`api.${name}`, `javascript.builtins.${name}`, `javascript.builtins.Intl.${name}`, ...shared];
}

/** The names of a type and of all that it extends, the most derived first. */
function typeNames(type: ts.Type, checker: ts.TypeChecker): string[] {
  if (type.isUnionOrIntersection())
    return type.types.flatMap((part) => typeNames(checker.getApparentType(part), checker));
  const target = (type as ts.TypeReference).target ?? type;
  const bases = target.isClassOrInterface() ? checker.getBaseTypes(target) : [];
  return [type.getSymbol()?.name ?? '', ...bases.flatMap((base) => typeNames(base, checker))];
}

function keyOf(
  node: ts.PropertyAccessExpression,
  declaration: ts.Declaration,
  checker: ts.TypeChecker,
  data: CompatData,
): string | undefined {
  const name = node.name.text;
  const { parent } = declaration;
  const isStatic = ts.isTypeLiteralNode(parent) && ts.isVariableDeclaration(parent.parent);
  if (isStatic) return [`api.${parent.parent.name.getText()}.${name}_static`].find((key) => data.has(key));
  const receiver = checker.getApparentType(
    checker.getNonNullableType(checker.getTypeAtLocation(node.expression)),
  );
  const owners = [...typeNames(receiver, checker), ts.isInterfaceDeclaration(parent) ? parent.name.text : ''];
  const members = [name, `${name}_static`, name.replace(/^on(.+)/, '$1_event')];
  const keys = owners.flatMap(parentKeys).flatMap((owner) => members.map((member) => `${owner}.${member}`));
  if (owners.includes('Window')) keys.push(`api.${name}`, `javascript.builtins.${name}`);
  return keys.find((key) => data.has(key));
}

/** Asks the TypeScript checker what each member access below a folder refers to. */
export function judgeWithChecker(
  folder: string,
  paths: string[],
  targets: ReleaseSet,
  data: CompatData,
): Judgement {
  const isUnsupported = (key: string): boolean => (data.support(key).missing & targets) !== 0n;
  const unsupportedNames = new Set(
    data.keys
      .filter((key) => /^(?:api|javascript\.builtins)\.\w+\.\w+$/.test(key) && isUnsupported(key))
      .map((key) => key.split('.').at(-1)),
  );
  const program = ts.createProgram(paths, OPTIONS);
  const checker = program.getTypeChecker();
  const judgement: Judgement = { unsupported: [], lookalikes: [] };

  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    ts.forEachChild(node, visit);
    if (!ts.isPropertyAccessExpression(node)) return;
    const declarations = checker.getSymbolAtLocation(node.name)?.declarations ?? [];
    const inLib = declarations.find((declaration) =>
      program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
    );
    const file = node.getSourceFile();
    const { line, character } = file.getLineAndCharacterOfPosition(node.name.getStart());
    const place = `${relative(folder, file.fileName).replaceAll('\\', '/')}:${line + 1}:${character + 1}`;
    const access = { place, name: node.name.text, source: node.getText().replace(/\s+/g, ' ').slice(-70) };
    const key = inLib && keyOf(node, inLib, checker, data);
    if (key && isUnsupported(key)) judgement.unsupported.push(access);
    else if (!inLib && declarations.length > 0 && unsupportedNames.has(access.name))
      judgement.lookalikes.push(access);
  };
  for (const path of paths) visit(program.getSourceFile(path)!);
  return judgement;
}

export function sourcesIn(folder: string): string[] {
  return glob
    .sync('**/*.ts', {
      cwd: folder,
      absolute: true,
      ignore: ['**/*.{d,test,spec,bench}.ts', '**/{test,__tests__}/**'],
    })
    .sort();
}
