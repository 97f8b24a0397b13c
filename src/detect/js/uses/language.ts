import { dottedName, memberName } from '../walk/nodes.js';
import type { Reader } from './reader.js';

const ARGUMENTS = 'javascript.functions.arguments';

/** Records the parts of the language that look like globals and members: `arguments` and `import.meta.resolve`. */
export function recordLanguage(reader: Reader): void {
  const { facts } = reader.script;
  for (const { node } of facts.globals) {
    if (node.name === 'arguments') reader.scan.use(ARGUMENTS, node.start!, node.end!);
  }
  for (const { node, place, role } of facts.members) {
    const { object, property } = node;
    const isArguments = object.type === 'Identifier' && object.name === 'arguments';
    if (isArguments) reader.scan.use(`${ARGUMENTS}.${memberName(node)}`, property.start!, property.end!);
    if (
      object.type === 'MetaProperty' &&
      role.kind === 'called' &&
      dottedName(node) === 'import.meta.resolve'
    ) {
      const key = 'javascript.operators.import_meta.resolve';
      reader.scanAt(place).use(key, property.start!, property.end!);
    }
  }
  for (const { node, place } of facts.iterations) {
    if (node.type === 'Identifier' && node.name === 'arguments')
      reader.scanAt(place).use(`${ARGUMENTS}.@@iterator`, node.start!, node.end!);
  }
}
