import type * as t from '@babel/types';
import { BUNDLE_LENGTH, HUGE_LENGTH } from '../../../model/limits.js';
import type { Scan } from '../../scan.js';
import { EXPRESSION_HANDLERS } from './expressions.js';
import type { Facts, Reference } from './facts.js';
import { assignState } from './frameworks.js';
import { FUNCTION_HANDLERS } from './functions.js';
import { JsDoc } from './jsdoc.js';
import { JSX_HANDLERS } from './jsx.js';
import { MODULE_HANDLERS } from './modules.js';
import { ReferenceIndex } from './references.js';
import type { Script } from './script.js';
import { STATEMENT_HANDLERS } from './statements.js';
import { byType, Walker } from './walker.js';

const HANDLERS = byType({
  ...STATEMENT_HANDLERS,
  ...EXPRESSION_HANDLERS,
  ...FUNCTION_HANDLERS,
  ...MODULE_HANDLERS,
  ...JSX_HANDLERS,
});

const ENVIRONMENT = new Set(['window', 'self', 'globalThis', 'navigator', 'document', 'CSS']);

/** Walks a script once, for its scopes, its branches and every place that could touch the platform. */
export function walkScript(file: t.File, text: string, scan: Scan): Script {
  const docs = new JsDoc(file.comments ?? [], text);
  const facts = gatherFacts(file.program, docs);
  const isClassic = isClassicScript(file, facts, scan);
  return {
    facts,
    docs,
    referenceIndex: new ReferenceIndex(facts),
    isBundle: text.length > BUNDLE_LENGTH,
    isHuge: text.length > HUGE_LENGTH,
    isClassic,
    mayBeWorker: facts.members.some(talksToPage),
    topThis: scan.options.scriptKind === 'handler' ? 'element' : isClassic ? 'window' : 'unknown',
  };
}

function talksToPage({ node, name, context }: Facts['members'][number]): boolean {
  const { object } = node;
  return (
    (name === 'postMessage' || name === 'onmessage') &&
    object.type === 'Identifier' &&
    /^(?:self|globalThis)$/.test(object.name) &&
    !context.scope.lookUp(object.name)
  );
}

export function gatherFacts(program: t.Program, docs: JsDoc): Facts {
  const walker = new Walker(HANDLERS, docs, program.sourceType === 'script');
  const { facts } = walker;
  walker.visit(program, facts.top);
  walker.run();

  for (const write of facts.assignments) write.context.scope.lookUp(write.name)?.writes.push(write);
  for (const reference of walker.names) {
    const binding = reference.context.scope.lookUp(reference.node.name);
    if (binding && reference.role.kind !== 'written') binding.references.push(reference);
    // `export default Metadata` may name an interface.
    const isType =
      !binding &&
      reference.role.kind === 'escapes' &&
      reference.context.scope.lookUpType(reference.node.name);
    if (!binding && !isType && reference.node.type === 'Identifier')
      facts.globals.push(reference as Reference<t.Identifier>);
  }
  walker.pairs.forEach(assignState);
  for (const { node, context, role } of facts.globals) {
    if (role.kind === 'typeof' || ENVIRONMENT.has(node.name)) context.fn.readsEnvironment = true;
  }
  for (const [name, local] of facts.exports) {
    const binding = typeof local === 'string' ? facts.top.scope.lookUp(local) : undefined;
    if (binding) (binding.exported ??= []).push(name);
  }
  return facts;
}

function isClassicScript({ program }: t.File, { globals }: Facts, scan: Scan): boolean {
  if (scan.options.scriptKind) return scan.options.scriptKind === 'classic';
  if (
    program.sourceType === 'module' ||
    !/^[jt]s$/.test(scan.fileLanguage) ||
    /\.c[jt]s$/i.test(scan.fileName)
  )
    return false;
  return !globals.some(
    ({ node, context }) => !context.fn.outer && /^(?:require|module|exports)$/.test(node.name),
  );
}
