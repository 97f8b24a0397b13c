import type * as t from '@babel/types';
import type {
  Binding,
  FunctionInfo,
  Located,
  NodeContext,
  Reference,
  Role,
  Source,
  Write,
} from '../walk/facts.js';
import { constantText, globalName } from '../walk/names.js';
import { isMember, isThis, memberName, unwrap } from '../walk/nodes.js';
import { leadsTo } from '../walk/paths.js';
import { argumentRefs } from './arguments.js';
import { whenWritten } from './reachability.js';
import type { TermOrRef, TermTable } from './table.js';
import { UNKNOWN_REF, type Ref, type Term } from './term.js';

/** More assignments, or callers, than this are taken for anything. */
const MAX_SOURCES = 12;
/** A variable with more assignments than this is not searched for the last one. */
const MAX_ORDERED_WRITES = 200;
/** A function of up to this many characters is evaluated anew for the arguments of each call. */
const SMALL_FUNCTION = 400;

export function isSmall(node: t.Node): boolean {
  return node.end! - node.start! <= SMALL_FUNCTION;
}

export function nameTerm(node: t.Identifier, context: NodeContext, table: TermTable): TermOrRef {
  const binding = context.scope.lookUp(node.name);
  if (!binding && node.name === 'window' && table.script.mayBeWorker) return ['instance', 'Window'];
  if (!binding) return node.name === 'undefined' ? ['undefined'] : ['global', node.name];
  const write =
    binding.writes.length > 1 && !binding.annotation ? lastWrite(binding, { node, context }) : undefined;
  return write ? ['either', [sourceRef(write.source, table)]] : bindingRef(binding, table);
}

/** The assignment whose value a variable must hold at a place. Minified code reuses its variables. */
function lastWrite({ writes }: Binding, { node, context }: Located): Write | undefined {
  if (writes.length > MAX_ORDERED_WRITES) return undefined;
  let last: Write | undefined;
  for (const write of writes) {
    if (write.context.fn !== context.fn || write.isDeferred) {
      if (write.source.kind !== 'undefined') return undefined;
    } else if (write.end <= node.start! && (!last || write.end > last.end)) {
      last = write;
    }
  }
  if (!last || last.source.kind === 'undefined' || last.end < context.loopStart) return undefined;
  // Within its own `try` block, code after an assignment has survived it.
  const { path } = last.context;
  return leadsTo(path?.step?.kind === 'survived' && last.context.tryBlock ? path.parent : path, context.path)
    ? last
    : undefined;
}

export function bindingRef(binding: Binding, table: TermTable): Ref {
  return table.about('variable', binding, () => {
    const value = writesTerm(binding.writes, table, binding.writes[0]?.context.fn);
    if (!binding.annotation) return value;
    const { node, context } = binding.annotation;
    const documented = node.type === 'Identifier' && table.script.docs.typeAt(node.start!, 'type');
    const type = documented ? table.docType(documented, context) : table.annotation(node, context);
    return ['cast', table.add(value), type];
  });
}

/** What assignments can leave in a variable of the function `home`, or in a property, which may start as `initial`. */
export function writesTerm(
  writes: readonly Write[],
  table: TermTable,
  home?: FunctionInfo,
  initial?: Ref,
): Term {
  if (table.script.isHuge && !home && writes.length > 1)
    return ['either', [initial ?? UNKNOWN_REF, UNKNOWN_REF]];
  const kept = writes.slice(0, MAX_SOURCES);
  const values = kept.map(({ source }) => sourceRef(source, table));
  if (writes.length === 1 && home) return ['either', values];
  const paths = kept.map((write) => whenWritten(write, home, table));
  if (initial !== undefined) {
    values.unshift(initial);
    paths.unshift(UNKNOWN_REF);
  }
  if (writes.length > kept.length) {
    values.push(UNKNOWN_REF);
  } else if (!home && initial === undefined) {
    // A property is missing until one of the assignments has run.
    values.push(table.undefined());
    paths.push(UNKNOWN_REF);
  }
  return paths.some((path) => path !== UNKNOWN_REF) ? ['either', values, paths] : ['either', values];
}

export function sourceRef(source: Source, table: TermTable): Ref {
  if (source.kind === 'expression') return table.located(source);
  return source.kind === 'unknown'
    ? UNKNOWN_REF
    : table.about('source', source, () => sourceTerm(source, table));
}

function sourceTerm(source: Source, table: TermTable): TermOrRef {
  const of = 'of' in source ? sourceRef(source.of, table) : UNKNOWN_REF;
  switch (source.kind) {
    case 'undefined':
      return ['undefined'];
    case 'instance':
      return ['instance', source.type];
    case 'import':
      return ['import', source.specifier, source.name];
    case 'member':
      return ['member', of, source.name];
    case 'item':
      return source.position === undefined ? ['item', of] : ['item', of, source.position];
    case 'await':
      return ['await', of];
    case 'rest':
      return ['instance', 'Array'];
    case 'default':
      return ['coalesce', of, table.located(source.fallback)];
    case 'cast':
      return ['cast', of, table.annotation(source.type.node, source.type.context)];
    case 'parameter':
      return parameterRef(source.fn, source.position, table);
    default:
      return UNKNOWN_REF;
  }
}

export function parameterRef(fn: FunctionInfo, position: number, table: TermTable): Ref {
  return table.about(`parameter ${position}`, fn, () => {
    const node = fn.node!;
    const written = node.params[isThis(node.params[0]!) ? position + 1 : position]!;
    const parameter = written.type === 'AssignmentPattern' ? written.left : written;
    const { docs } = table.script;
    const documented =
      parameter.type === 'Identifier'
        ? (docs.typeAt(node.start!, 'param', parameter.name) ?? docs.typeAt(parameter.start!, 'type'))
        : docs.tagsAt(node.start!).filter(({ tag, name }) => tag === 'param' && !name?.includes('.'))[
            position
          ]?.type;
    const isAnnotated = 'typeAnnotation' in parameter && Boolean(parameter.typeAnnotation);
    let given: TermOrRef = UNKNOWN_REF;
    if (documented) given = table.docType(documented, fn.outer!);
    else if (!isAnnotated) given = table.add(() => argumentTerm(fn, position, table));
    return isSmall(node) ? ['variable', given] : given;
  });
}

/** What a parameter gets, going by what is done with its function. */
function argumentTerm(fn: FunctionInfo, position: number, table: TermTable): TermOrRef {
  const direct = givenBy(fn.role, position, table);
  if (direct !== UNKNOWN_REF || table.script.isBundle) return direct;
  const callers: readonly Reference[] = table.script.referenceIndex.callersOf(fn) ?? [];
  const values = callers.slice(0, MAX_SOURCES).map(({ role }) => givenBy(role, position, table));
  if (values.length === 0 || callers.length > values.length) values.push(UNKNOWN_REF);
  return ['either', values];
}

function givenBy(role: Role, position: number, table: TermTable): Ref {
  if (role.kind === 'stored') return givenByTarget(role.target, position, table);
  if (role.kind !== 'called' && role.kind !== 'passed') return UNKNOWN_REF;
  const { node, context } = role.call;
  const callee = unwrap(node.callee);
  const method = isMember(callee) ? memberName(callee) : globalName(callee, context);
  if (role.kind === 'called') {
    if (method === 'apply' || node.arguments.some(({ type }) => type === 'SpreadElement')) return UNKNOWN_REF;
    const argument = node.arguments[method === 'call' ? position + 1 : position];
    return argument ? table.expression(argument, context) : table.undefined();
  }
  if (method === 'removeEventListener') return table.undefined();
  if (method === 'addEventListener' && position === 0) {
    const target = isMember(callee) ? table.expression(callee.object, context) : table.instance('Window');
    return table.add(['event', target, constantText(node.arguments[0], context) ?? '']);
  }
  // The callback's own result depends on what is asked for here.
  const args = argumentRefs(node, context, table).map((ref, at) =>
    at === role.position ? UNKNOWN_REF : ref,
  );
  return table.add(['argument', table.expression(callee, context), args, role.position, position]);
}

/** A handler such as `el.onclick` gets its event, and a variable's annotation says what its function takes. */
function givenByTarget({ node: wrapped, context }: Located, position: number, table: TermTable): Ref {
  const node = unwrap(wrapped);
  if (isMember(node)) {
    const event = /^on([a-z]+)$/.exec(memberName(node) ?? '')?.[1];
    const isHandler = event && position === 0 && event !== 'error';
    return isHandler ? table.add(['event', table.expression(node.object, context), event]) : UNKNOWN_REF;
  }
  const annotation = node.type === 'Identifier' ? context.scope.lookUp(node.name)?.annotation : undefined;
  return annotation
    ? table.add(['taken', table.annotation(annotation.node, annotation.context), position])
    : UNKNOWN_REF;
}
