import { cosmetic } from '../../../data/impact/loss.js';
import { THROWS } from '../impact/rules.js';
import type { Facts, NodeContext } from '../walk/facts.js';
import { dottedName, isCall, isMember, memberName } from '../walk/nodes.js';
import { leadsTo } from '../walk/paths.js';
import type { Inference } from './inference.js';

const ARGUMENTS = 'javascript.functions.arguments';

/** Keys that show in a member of a member, by the name of the first. */
const CHAINED = new Map<string | undefined, { names: RegExp; key: string }>([
  [
    'resolvedOptions',
    { names: /^timeZone$/, key: 'javascript.builtins.Intl.DateTimeFormat.resolvedOptions.computed_timezone' },
  ],
  [
    'adoptedStyleSheets',
    { names: /^(?:push|unshift|splice|pop|shift)$/, key: 'api.Document.adoptedStyleSheets.mutable' },
  ],
]);

const ASSIGNED = { fallback: true, fallbackReason: 'another branch assigns a new list' };

/** `isMutable ? root.adoptedStyleSheets.push(sheet) : (root.adoptedStyleSheets = [...])` */
function isAssignedInstead(name: string | undefined, { fn, path }: NodeContext, facts: Facts): boolean {
  return facts.memberWrites.some(
    ({ name: written, context }) =>
      written === name && context.fn === fn && !leadsTo(path, context.path) && !leadsTo(context.path, path),
  );
}

/** Records the parts of the language that look like globals and members: `arguments` and `import.meta.resolve`. */
export function recordLanguage(inference: Inference): void {
  const { facts } = inference.script;
  for (const { node } of facts.globals) {
    if (node.name === 'arguments') inference.scan.use(ARGUMENTS, node.start!, node.end!);
  }
  for (const { node, context, role, name } of facts.members) {
    const { object, property } = node;
    if (object.type === 'ThisExpression' || (object.type === 'Identifier' && object.name !== 'arguments'))
      continue;
    const isArguments = object.type === 'Identifier' && object.name === 'arguments';
    if (isArguments) inference.scan.use(`${ARGUMENTS}.${name}`, property.start!, property.end!);
    const parent = isCall(object) ? object.callee : object;
    const chained = isMember(parent) ? CHAINED.get(memberName(parent)) : undefined;
    if (
      chained?.names.test(name ?? '') &&
      (role.kind === 'called' || role.kind === 'used' || role.kind === 'stored')
    )
      inference.scanAt(context).use(chained.key, property.start!, property.end!, {
        confidence: 'likely',
        ...(isMember(parent) && isAssignedInstead(memberName(parent), context, facts) && ASSIGNED),
        ...(role.kind === 'called' ? THROWS : cosmetic('the code goes on without this detail')),
      });
    if (
      object.type === 'MetaProperty' &&
      role.kind === 'called' &&
      dottedName(node) === 'import.meta.resolve'
    ) {
      const key = 'javascript.operators.import_meta.resolve';
      inference.scanAt(context).use(key, property.start!, property.end!, THROWS);
    }
  }
  // It counts as syntax, since a compiler that lowers the spread does without the iterator.
  for (const { node, context } of facts.iterations) {
    if (node.type === 'Identifier' && node.name === 'arguments')
      inference
        .scanAt(context)
        .use(`${ARGUMENTS}.@@iterator`, node.start!, node.end!, { ...THROWS, syntax: true });
  }
}
