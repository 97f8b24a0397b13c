import type { Node } from '@babel/types';
import { allOf } from '../../../model/condition.js';
import { featuresOfRegExp } from '../syntax/regex.js';
import type {
  Attempt,
  Binding,
  Call,
  Located,
  Path,
  Place,
  Reference,
  Role,
  Routine,
  Step,
  Write,
} from '../walk/facts.js';
import { originOf, outside, variableOf } from '../walk/holders.js';
import { isMember, memberName } from '../walk/nodes.js';
import { isTelling } from '../walk/telling.js';
import { constantText, globalName } from './calls.js';
import { UNKNOWN, type Lowered, type Lowering } from './lowering.js';
import { UNKNOWN_REF, type Ref, type Term } from './terms.js';

/** Long paths are cut into runs of steps, so that neither a term nor its evaluation grows with them. */
const RUN = 32;
const MAX_ENCLOSING = 3;
const MAX_ATTEMPTED_CALLS = 12;

/** The term that is true after all of some tests. Most places have none, and then need no term. */
export function afterAll(tests: readonly Ref[], lowering: Lowering): Ref {
  const telling = tests.filter((test) => test !== UNKNOWN_REF);
  return telling.length > 1 ? lowering.add(['after-all', telling]) : (telling[0] ?? UNKNOWN_REF);
}

/** The term that is true where a place can be reached. */
export function reachRef(place: Place, lowering: Lowering): Ref {
  const { routine, path } = place;
  const within = pathRef(path, lowering);
  if (!routine.outer) return within;
  const entry = entryRef(routine, lowering);
  return within === UNKNOWN_REF ? entry : lowering.about('reach', path, () => ['after-all', [within, entry]]);
}

/**
 * The same, going only by the functions around the place and by their direct callers. This is enough to tell
 * which of a variable's assignments run, and keeps its type from waiting for other files.
 */
function nearbyReachRef(start: Place, lowering: Lowering): Ref {
  const { holders } = lowering.script;
  const tests: Ref[] = [];
  let place: Place | undefined = start;
  for (let left = MAX_ENCLOSING; place && left > 0; left--, place = place.routine.outer) {
    const { routine, path } = place;
    const callers = lowering.script.isHuge
      ? undefined
      : (holders.callersOf(routine) ?? holders.callersOfHelper(routine));

    if (path) tests.push(pathRef(path, lowering));

    if (callers?.every((caller) => pathRef(caller.place.path, lowering) !== UNKNOWN_REF)) {
      tests.push(
        lowering.about('callers', routine, () => [
          'after-any',
          callers.map((caller) => pathRef(caller.place.path, lowering)),
        ]),
      );
    }
  }
  return afterAll(tests, lowering);
}

/** Where an assignment runs, to a variable of the routine `home` or to a property. */
export function whenWritten({ place }: Write, home: Routine | undefined, lowering: Lowering): Ref {
  return place.routine === home ? pathRef(place.path, lowering) : nearbyReachRef(place, lowering);
}

/** Where a path within one function is taken, once that has been called. */
export function pathRef(start: Path | undefined, lowering: Lowering): Ref {
  const path = lastTelling(start);
  if (!path) return UNKNOWN_REF;
  return lowering.about('path', path, () => {
    const tests: Ref[] = [];
    let next: Path | undefined = path;
    for (let left = RUN; next && left > 0; left--, next = lastTelling(next.parent)) {
      if (lowering.matters?.(next.step!) !== false) tests.push(stepRef(next.step!, lowering));
      if (next.depth % RUN === 0) left = 0;
    }
    if (next) tests.push(pathRef(next, lowering));
    return ['after-all', tests.reverse()];
  });
}

/** The last part of a path whose step could tell browsers apart. */
function lastTelling(path: Path | undefined): Path | undefined {
  while (path && !isTelling(path)) path = path.parent;
  return path;
}

/** The term that is true where any of the places can be reached. */
export function anyReachRef(references: readonly Reference[], lowering: Lowering): Ref {
  // Comparing a function with another does not run it.
  const runs = references.filter(({ role }) => role.kind !== 'compared');
  const places = runs.length > 0 ? runs : references;
  const reaches = places.map(({ place, role }) =>
    afterAll([reachRef(place, lowering), whenListening(role, lowering)], lowering),
  );
  return lowering.add(['after-any', [...new Set(reaches)]]);
}

/** A listener only runs in the browsers that fire its event. */
function whenListening(role: Role, lowering: Lowering): Ref {
  const listened = eventListenedTo(role, lowering);
  return listened ? lowering.add(['fires', ...listened]) : UNKNOWN_REF;
}

/** The target and the type of the event, for a function in `addEventListener(type, …)` or in `target.ontype = …`. */
function eventListenedTo(role: Role, lowering: Lowering): [target: Ref, type: string] | undefined {
  if (role.kind === 'stored') {
    const { node, place } = role.target;
    const type = isMember(node) ? /^on([a-z]+)$/.exec(memberName(node) ?? '')?.[1] : undefined;
    return type && isMember(node) ? [lowering.expression(node.object, place), type] : undefined;
  }
  if (role.kind !== 'passed' || role.position !== 1) return undefined;
  const {
    node: { callee, arguments: args },
    place,
  } = role.call;
  const method = isMember(callee) ? memberName(callee) : globalName(callee, place);
  const type = /^(?:add|remove)EventListener$/.test(method ?? '') ? constantText(args[0], place) : undefined;
  return type
    ? [isMember(callee) ? lowering.expression(callee.object, place) : lowering.instance('Window'), type]
    : undefined;
}

/** A function runs only where it was made, and only if one of the places that name it is reached. */
function entryRef(routine: Routine, lowering: Lowering): Ref {
  return lowering.about('entry', routine, () => {
    const { holders } = lowering.script;
    const { node, owner, outer } = routine;
    const tests = [reachRef(outer!, lowering), whenListening(routine.role, lowering)];
    // A function in a `try` block is only made if the calls before it have not thrown.
    if (outer!.attempt && node) tests.push(allCallable(outer!.attempt, node.start!, lowering));
    if (lowering.script.isHuge) return afterAll(tests, lowering);
    const variable = variableOf(routine);
    const callers = variable ? undefined : (holders.callersOf(routine) ?? holders.callersOfHelper(routine));
    if (variable) tests.push(usersRef(variable, node!, lowering));

    if (callers) tests.push(anyReachRef(callers, lowering));
    const holder = routine.method && owner?.name !== undefined && owner.place.scope.lookUp(owner.name);
    if (holder) tests.push(usersRef(holder, owner.node, lowering));
    return ['after-all', tests.filter((test) => test !== UNKNOWN_REF)];
  });
}

/** The term that is true where a function or a class is named, in this file or in those that import it. */
function usersRef(variable: Binding, definition: Node, lowering: Lowering): Ref {
  return lowering.about('users', definition, () => {
    const users = outside(definition, variable.references);
    const exported = variable.exported ?? [];
    if (!users || users.length + exported.length === 0) return UNKNOWN;
    const elsewhere = exported.map((name) => lowering.add(['importers', name]));
    return ['after-any', users.length > 0 ? [anyReachRef(users, lowering), ...elsewhere] : elsewhere];
  });
}

export function stepRef(step: Step, lowering: Lowering): Ref {
  if (step.kind === 'truthy') return lowering.located(step.test);
  return lowering.about('step', step, (): Lowered => {
    if (step.kind === 'merge') return ['after-any', step.paths.map((path) => pathRef(path, lowering))];
    if (step.kind === 'survived') return ['and', allCallable(step.attempt, step.end, lowering), UNKNOWN_REF];
    if (step.kind === 'failed')
      return ['or', lowering.add(['not', allCallable(step.attempt, Infinity, lowering)]), UNKNOWN_REF];
    if (step.kind === 'completed') return completion(step.call, lowering);
    const test = lowering.located(step.test);
    if (step.kind === 'falsy') return ['not', test];
    return step.kind === 'defined' ? ['defined', test] : ['not', lowering.add(['defined', test])];
  });
}

/** Where a function comes back, rather than throwing. */
function completion({ node, place }: Located<Call>, lowering: Lowering): Lowered {
  const routine = lowering.script.facts.routines.get(originOf({ node: node.callee, place }).node);
  if (!routine?.node || routine.node.async) return UNKNOWN;
  const paths = [
    ...routine.returns.map(({ place }) => place.path),
    ...(routine.end ? [routine.end.path] : []),
  ];
  return ['after-any', paths.map((path) => pathRef(path, lowering))];
}

/** Where all is there that a `try` block has called up to an offset. Elsewhere it has thrown. */
function allCallable({ calls }: Attempt, end: number, lowering: Lowering): Ref {
  const tests = calls
    .slice(0, MAX_ATTEMPTED_CALLS)
    .filter(({ node }) => node.end! <= end && node.type !== 'OptionalCallExpression')
    .map(({ node, place }): Term => {
      if (globalName(node.callee, place) !== 'RegExp')
        return [
          node.type === 'NewExpression' ? 'callable' : 'defined',
          lowering.expression(node.callee, place),
        ];
      const [pattern = '', flags = ''] = node.arguments.map((argument) => constantText(argument, place));
      return ['condition', allOf(...featuresOfRegExp(pattern, flags).map((feature) => ({ feature })))];
    });
  return lowering.add(['after-all', tests.map((test) => lowering.add(test))]);
}
