import type * as t from '@babel/types';
import type { Binding, Located, Place, Reference, Role, Routine, Source, Write } from '../walk/facts.js';
import { isMember, isThis, memberName, unwrap } from '../walk/nodes.js';
import { leadsTo } from '../walk/paths.js';
import { argumentRefs, constantText, globalName } from './calls.js';
import { docType } from './jsdoc.js';
import type { Lowered, Lowering } from './lowering.js';
import { whenWritten } from './reach.js';
import { UNKNOWN_REF, type Ref, type Term } from './terms.js';

/** More assignments, or callers, than this are taken for anything. */
const MAX_SOURCES = 12;
/** A variable with more assignments than this is not searched for the last one. */
const MAX_ORDERED_WRITES = 200;
/** A function of up to this many characters is evaluated anew for the arguments of each call. */
const SMALL_FUNCTION = 400;

export function isSmall(node: t.Node): boolean {
  return node.end! - node.start! <= SMALL_FUNCTION;
}

export function lowerName(node: t.Identifier, place: Place, lowering: Lowering): Lowered {
  const binding = place.scope.lookUp(node.name);
  if (!binding) return node.name === 'undefined' ? ['undefined'] : ['global', node.name];
  const write =
    binding.writes.length > 1 && !binding.annotation ? lastWrite(binding, { node, place }) : undefined;
  return write ? ['either', [sourceRef(write.source, lowering)]] : bindingRef(binding, lowering);
}

/** The assignment whose value a variable must hold at a place. Minified code reuses its variables. */
function lastWrite({ writes }: Binding, { node, place }: Located): Write | undefined {
  if (writes.length > MAX_ORDERED_WRITES) return undefined;
  let last: Write | undefined;
  for (const write of writes) {
    if (write.place.routine !== place.routine || write.isDeferred) {
      if (write.source.kind !== 'undefined') return undefined;
    } else if (write.end <= node.start! && (!last || write.end > last.end)) {
      last = write;
    }
  }
  if (!last || last.source.kind === 'undefined' || last.end < place.loopStart) return undefined;
  // Within its own `try` block, code after an assignment has survived it.
  const { path } = last.place;
  return leadsTo(path?.step?.kind === 'survived' && last.place.attempt ? path.parent : path, place.path)
    ? last
    : undefined;
}

export function bindingRef(binding: Binding, lowering: Lowering): Ref {
  return lowering.about('variable', binding, () => {
    const value = lowerWrites(binding.writes, lowering, binding.writes[0]?.place.routine);
    if (!binding.annotation) return value;
    const { node, place } = binding.annotation;
    const documented = node.type === 'Identifier' && lowering.script.docs.typeAt(node.start!, 'type');
    const type = documented ? docType(documented, place, lowering) : lowering.annotation(node, place);
    return ['cast', lowering.add(value), type];
  });
}

/** What assignments can leave in a variable of the routine `home`, or in a property, which may start as `initial`. */
export function lowerWrites(
  writes: readonly Write[],
  lowering: Lowering,
  home?: Routine,
  initial?: Ref,
): Term {
  if (lowering.script.isHuge && !home && writes.length > 1)
    return ['either', [initial ?? UNKNOWN_REF, UNKNOWN_REF]];
  const kept = writes.slice(0, MAX_SOURCES);
  const values = kept.map(({ source }) => sourceRef(source, lowering));
  if (writes.length === 1 && home) return ['either', values];
  const paths = kept.map((write) => whenWritten(write, home, lowering));
  if (initial !== undefined) {
    values.unshift(initial);
    paths.unshift(UNKNOWN_REF);
  }
  if (writes.length > kept.length) {
    values.push(UNKNOWN_REF);
  } else if (!home && initial === undefined) {
    // A property is missing until one of the assignments has run.
    values.push(lowering.undefined());
    paths.push(UNKNOWN_REF);
  }
  return paths.some((path) => path !== UNKNOWN_REF) ? ['either', values, paths] : ['either', values];
}

export function sourceRef(source: Source, lowering: Lowering): Ref {
  if (source.kind === 'expression') return lowering.located(source);
  return source.kind === 'unknown'
    ? UNKNOWN_REF
    : lowering.about('source', source, () => lowerSource(source, lowering));
}

function lowerSource(source: Source, lowering: Lowering): Lowered {
  const of = 'of' in source ? sourceRef(source.of, lowering) : UNKNOWN_REF;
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
      return ['coalesce', of, lowering.located(source.fallback)];
    case 'cast':
      return ['cast', of, lowering.annotation(source.type.node, source.type.place)];
    case 'parameter':
      return parameterRef(source.routine, source.position, lowering);
    default:
      return UNKNOWN_REF;
  }
}

export function parameterRef(routine: Routine, position: number, lowering: Lowering): Ref {
  return lowering.about(`parameter ${position}`, routine, () => {
    const node = routine.node!;
    const written = node.params[isThis(node.params[0]!) ? position + 1 : position]!;
    const parameter = written.type === 'AssignmentPattern' ? written.left : written;
    const { docs } = lowering.script;
    const documented =
      parameter.type === 'Identifier'
        ? (docs.typeAt(node.start!, 'param', parameter.name) ?? docs.typeAt(parameter.start!, 'type'))
        : docs.tagsAt(node.start!).filter(({ tag, name }) => tag === 'param' && !name?.includes('.'))[
            position
          ]?.type;
    const isAnnotated = 'typeAnnotation' in parameter && Boolean(parameter.typeAnnotation);
    let given: Lowered = UNKNOWN_REF;
    if (documented) given = docType(documented, routine.outer!, lowering);
    else if (!isAnnotated) given = lowering.add(() => lowerGiven(routine, position, lowering));
    return isSmall(node) ? ['variable', given] : given;
  });
}

/** What a parameter gets, going by what is done with its function. */
function lowerGiven(routine: Routine, position: number, lowering: Lowering): Lowered {
  const direct = givenBy(routine.role, position, lowering);
  if (direct !== UNKNOWN_REF || lowering.script.isBundle) return direct;
  const callers: readonly Reference[] = lowering.script.holders.callersOf(routine) ?? [];
  const values = callers.slice(0, MAX_SOURCES).map(({ role }) => givenBy(role, position, lowering));
  if (values.length === 0 || callers.length > values.length) values.push(UNKNOWN_REF);
  return ['either', values];
}

function givenBy(role: Role, position: number, lowering: Lowering): Ref {
  if (role.kind === 'stored') return givenByHolder(role.target, position, lowering);
  if (role.kind !== 'called' && role.kind !== 'passed') return UNKNOWN_REF;
  const { node, place } = role.call;
  const callee = unwrap(node.callee);
  const method = isMember(callee) ? memberName(callee) : globalName(callee, place);
  if (role.kind === 'called') {
    if (method === 'apply' || node.arguments.some(({ type }) => type === 'SpreadElement')) return UNKNOWN_REF;
    const argument = node.arguments[method === 'call' ? position + 1 : position];
    return argument ? lowering.expression(argument, place) : lowering.undefined();
  }
  if (method === 'removeEventListener') return lowering.undefined();
  if (method === 'addEventListener' && position === 0) {
    const target = isMember(callee) ? lowering.expression(callee.object, place) : lowering.instance('Window');
    return lowering.add(['event', target, constantText(node.arguments[0], place) ?? '']);
  }
  // The callback's own result depends on what is asked for here.
  const args = argumentRefs(node, place, lowering).map((ref, at) =>
    at === role.position ? UNKNOWN_REF : ref,
  );
  return lowering.add(['argument', lowering.expression(callee, place), args, role.position, position]);
}

/** A handler such as `el.onclick` gets its event, and a variable's annotation says what its function takes. */
function givenByHolder({ node: wrapped, place }: Located, position: number, lowering: Lowering): Ref {
  const node = unwrap(wrapped);
  if (isMember(node)) {
    const event = /^on([a-z]+)$/.exec(memberName(node) ?? '')?.[1];
    const isHandler = event && position === 0 && event !== 'error';
    return isHandler ? lowering.add(['event', lowering.expression(node.object, place), event]) : UNKNOWN_REF;
  }
  const annotation = node.type === 'Identifier' ? place.scope.lookUp(node.name)?.annotation : undefined;
  return annotation
    ? lowering.add(['taken', lowering.annotation(annotation.node, annotation.place), position])
    : UNKNOWN_REF;
}
