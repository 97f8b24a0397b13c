import type { Call, NodeContext } from '../walk/facts.js';
import { constantText, globalName, requiredModule } from '../walk/names.js';
import { dottedName, isMember, memberName, typeParametersOf, unwrap } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import { userAgentSearch } from '../walk/user-agent.js';
import { argumentRefs } from './arguments.js';
import { stateTerm } from './state.js';
import type { TermOrRef, TermTable } from './table.js';
import { UNKNOWN_REF, type Ref, type Term } from './term.js';

export function callTerm(node: Call, context: NodeContext, table: TermTable): TermOrRef {
  const specifier = requiredModule(node, context);
  if (specifier !== undefined) return ['import', specifier, '*'];
  const args = argumentRefs(node, context, table);
  const typeArgs = typeParametersOf(node).map((type) => table.annotation(type, context));
  const special =
    node.type === 'NewExpression'
      ? undefined
      : (testTerm(node, context, table, args) ?? stateTerm({ node, context }, table, args[0], typeArgs[0]));
  if (special !== undefined) return special;
  const kind = node.type === 'NewExpression' ? 'new' : 'call';
  const callee = table.expression(node.callee, context);
  return typeArgs.length > 0 ? [kind, callee, args, typeArgs] : [kind, callee, args];
}

/** The calls that test for a feature by themselves. */
function testTerm(node: Call, context: NodeContext, table: TermTable, args: Ref[]): Term | undefined {
  const [first = UNKNOWN_REF, second = UNKNOWN_REF] = args;
  const callee = unwrap(node.callee);
  const name = isMember(callee) ? memberName(callee) : globalName(callee, context);
  switch (name) {
    case 'Boolean':
      return ['not', table.add(['not', first])];
    case 'hasOwnProperty':
      return isMember(callee) ? ['in', first, table.expression(callee.object, context)] : undefined;
    case 'call': {
      const method = isMember(callee) ? originOf({ node: callee.object, context }).node : callee;
      return isMember(method) && memberName(method) === 'hasOwnProperty' ? ['in', second, first] : undefined;
    }
    case 'getOwnPropertyDescriptor':
    case 'hasOwn':
    case 'has':
      if (!/^(?:Object|Reflect)\./.test(globalName(callee, context) ?? '')) return undefined;
      return ['in', second, first];
    case 'supports':
      return supportsTerm(node, context, table);
    default: {
      const sniffed = userAgentSearch(node, context);
      return sniffed ? ['condition', sniffed] : undefined;
    }
  }
}

function supportsTerm(node: Call, context: NodeContext, table: TermTable): Term | undefined {
  const texts = node.arguments.map((argument) => constantText(argument, context));
  if (texts.length === 0 || texts.includes(undefined)) return undefined;
  const name = dottedName(node.callee) ?? '';
  if (name.endsWith('HTMLScriptElement.supports'))
    return ['condition', { feature: `html.elements.script.type.${texts[0]}` }];
  const { supports } = table.script;
  if (!supports || !/(?:^|\.)CSS\.supports$/.test(name)) return undefined;
  return ['condition', supports(texts.length > 1 ? `(${texts[0]}: ${texts[1]})` : texts[0]!)];
}
