import type * as t from '@babel/types';
import type { Docs } from './docs.js';
import { EXPRESSION_HANDLERS } from './expressions.js';
import type { Facts, Reference } from './facts.js';
import { assignState } from './frameworks.js';
import { JSX_HANDLERS } from './jsx.js';
import { MODULE_HANDLERS } from './modules.js';
import { ROUTINE_HANDLERS } from './routines.js';
import { STATEMENT_HANDLERS } from './statements.js';
import { byType, Walker } from './walker.js';

const HANDLERS = byType({
  ...STATEMENT_HANDLERS,
  ...EXPRESSION_HANDLERS,
  ...ROUTINE_HANDLERS,
  ...MODULE_HANDLERS,
  ...JSX_HANDLERS,
});

const ENVIRONMENT = new Set(['window', 'self', 'globalThis', 'navigator', 'document', 'CSS']);

/** Walks a script once, for its scopes, its branches and every place that could touch the platform. */
export function gatherFacts(program: t.Program, docs: Docs): Facts {
  const walker = new Walker(HANDLERS, docs, program.sourceType === 'script');
  const { facts } = walker;
  walker.visit(program, facts.top);
  walker.run();

  for (const write of facts.assignments) write.place.scope.lookUp(write.name)?.writes.push(write);
  for (const reference of walker.names) {
    const binding = reference.place.scope.lookUp(reference.node.name);
    if (binding && reference.role.kind !== 'written') binding.references.push(reference);
    if (!binding && reference.node.type === 'Identifier')
      facts.globals.push(reference as Reference<t.Identifier>);
  }
  walker.pairs.forEach(assignState);
  for (const { node, place, role } of facts.globals) {
    if (role.kind === 'typeof' || ENVIRONMENT.has(node.name)) place.routine.readsEnvironment = true;
  }
  for (const [name, local] of facts.exports) {
    const binding = typeof local === 'string' ? facts.top.scope.lookUp(local) : undefined;
    if (binding) (binding.exported ??= []).push(name);
  }
  return facts;
}
