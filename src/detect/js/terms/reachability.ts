import type { Node } from '@babel/types';
import { allOf } from '../../../model/condition.js';
import { featuresOfRegExp } from '../syntax/regex.js';
import type {
  Binding,
  Call,
  CodePath,
  FunctionInfo,
  Located,
  NodeContext,
  Reference,
  Role,
  Step,
  TryBlock,
  Write,
} from '../walk/facts.js';
import { constantText, globalName } from '../walk/names.js';
import { isMember, memberName } from '../walk/nodes.js';
import { mayTestFeature } from '../walk/possible-tests.js';
import { originOf, outside, variableOf } from '../walk/references.js';
import { UNKNOWN, type TermOrRef, type TermTable } from './table.js';
import { UNKNOWN_REF, type Ref, type Term } from './term.js';

/** Long paths are cut into runs of steps, so that neither a term nor its evaluation grows with them. */
const RUN = 32;
/** A guard around an assignment is in its own function, or in one close by. */
const MAX_ENCLOSING = 3;
/** A `try` block that tests for a feature does so in its first few calls. */
const MAX_TRIED_CALLS = 12;

/** The term that is true after all of some tests. Most places have none, and then need no term. */
function afterAll(tests: readonly Ref[], table: TermTable): Ref {
  const known = tests.filter((test) => test !== UNKNOWN_REF);
  return known.length > 1 ? table.add(['after-all', known]) : (known[0] ?? UNKNOWN_REF);
}

/** The term that is true where a place can be reached. */
export function reachabilityRef(context: NodeContext, table: TermTable): Ref {
  const { fn, path } = context;
  const within = pathRef(path, table);
  if (!fn.outer) return within;
  const entry = entryRef(fn, table);
  return within === UNKNOWN_REF ? entry : table.about('reach', path, () => ['after-all', [within, entry]]);
}

/**
 * The same, going only by the functions around the place and by their direct callers. This is enough to tell
 * which of a variable's assignments run, and keeps its type from waiting for other files.
 */
function nearbyReachabilityRef(start: NodeContext, table: TermTable): Ref {
  const { referenceIndex } = table.script;
  const tests: Ref[] = [];
  let context: NodeContext | undefined = start;
  for (let left = MAX_ENCLOSING; context && left > 0; left--, context = context.fn.outer) {
    const { fn, path } = context;
    const callers = table.script.isHuge
      ? undefined
      : (referenceIndex.callersOf(fn) ?? referenceIndex.callersOfHelper(fn));

    if (path) tests.push(pathRef(path, table));

    if (callers?.every((caller) => pathRef(caller.context.path, table) !== UNKNOWN_REF)) {
      tests.push(
        table.about('callers', fn, () => [
          'after-any',
          callers.map((caller) => pathRef(caller.context.path, table)),
        ]),
      );
    }
  }
  return afterAll(tests, table);
}

/** Where an assignment runs, to a variable of the function `home` or to a property. */
export function whenWritten({ context }: Write, home: FunctionInfo | undefined, table: TermTable): Ref {
  return context.fn === home ? pathRef(context.path, table) : nearbyReachabilityRef(context, table);
}

/** Where a path within one function is taken, once that has been called. */
export function pathRef(start: CodePath | undefined, table: TermTable): Ref {
  const path = lastPossibleTest(start);
  if (!path) return UNKNOWN_REF;
  return table.about('path', path, () => {
    const tests: Ref[] = [];
    let next: CodePath | undefined = path;
    for (let left = RUN; next && left > 0; left--, next = lastPossibleTest(next.parent)) {
      if (table.matters?.(next.step!) !== false) tests.push(stepRef(next.step!, table));
      if (next.depth % RUN === 0) left = 0;
    }
    if (next) tests.push(pathRef(next, table));
    return ['after-all', tests.reverse()];
  });
}

/** The last part of a path whose step could tell browsers apart. */
function lastPossibleTest(path: CodePath | undefined): CodePath | undefined {
  while (path && !mayTestFeature(path)) path = path.parent;
  return path;
}

/** The term that is true where any of the places can be reached. */
export function anyReachabilityRef(references: readonly Reference[], table: TermTable): Ref {
  // Comparing a function with another does not run it.
  const runs = references.filter(({ role }) => role.kind !== 'compared');
  const places = runs.length > 0 ? runs : references;
  const reachabilities = places.map((place) =>
    afterAll(
      [reachabilityRef(place.context, table), whenListening(place.role, table), whenAliasUsed(place, table)],
      table,
    ),
  );
  return table.add(['after-any', [...new Set(reachabilities)]]);
}

/** After `const Row = memo(PlainRow)`, the function runs where the variable is used. A member may be a getter, which runs at once. */
function whenAliasUsed({ node: named, role }: Reference, table: TermTable): Ref {
  if (role.kind !== 'stored' || named.type !== 'Identifier') return UNKNOWN_REF;
  const { node, context } = role.target;
  const variable = node.type === 'Identifier' ? context.scope.lookUp(node.name) : undefined;
  return variable?.writes.length === 1 ? usersRef(variable, node, table) : UNKNOWN_REF;
}

/** A listener only runs in the browsers that fire its event. */
function whenListening(role: Role, table: TermTable): Ref {
  const listened = eventListenedTo(role, table);
  return listened ? table.add(['fires', ...listened]) : UNKNOWN_REF;
}

/** The target and the type of the event, for a function in `addEventListener(type, …)` or in `target.ontype = …`. */
function eventListenedTo(role: Role, table: TermTable): [target: Ref, type: string] | undefined {
  if (role.kind === 'stored') {
    const { node, context } = role.target;
    const type = isMember(node) ? /^on([a-z]+)$/.exec(memberName(node) ?? '')?.[1] : undefined;
    return type && isMember(node) ? [table.expression(node.object, context), type] : undefined;
  }
  if (role.kind !== 'passed' || role.position !== 1) return undefined;
  const {
    node: { callee, arguments: args },
    context,
  } = role.call;
  const method = isMember(callee) ? memberName(callee) : globalName(callee, context);
  const type = /^(?:add|remove)EventListener$/.test(method ?? '')
    ? constantText(args[0], context)
    : undefined;
  return type
    ? [isMember(callee) ? table.expression(callee.object, context) : table.instance('Window'), type]
    : undefined;
}

/** A function runs only where it was made, and only if one of the places that name it is reached. */
function entryRef(fn: FunctionInfo, table: TermTable): Ref {
  return table.about('entry', fn, () => {
    const { referenceIndex } = table.script;
    const { node, owner, outer } = fn;
    const tests = [reachabilityRef(outer!, table), whenListening(fn.role, table)];
    // A function in a `try` block is only made if the calls before it have not thrown.
    if (outer!.tryBlock && node) tests.push(allCallable(outer!.tryBlock, node.start!, table));
    if (table.script.isHuge) return afterAll(tests, table);
    const variable = variableOf(fn);
    const callers = variable
      ? undefined
      : (referenceIndex.callersOf(fn) ?? referenceIndex.callersOfHelper(fn));
    if (variable) tests.push(usersRef(variable, node!, table));

    if (callers) tests.push(anyReachabilityRef(callers, table));
    const classVariable = fn.method && owner?.name !== undefined && owner.context.scope.lookUp(owner.name);
    if (classVariable) tests.push(usersRef(classVariable, owner.node, table));
    return ['after-all', tests.filter((test) => test !== UNKNOWN_REF)];
  });
}

/** The term that is true where a function or a class is named, in this file or in those that import it. */
function usersRef(variable: Binding, definition: Node, table: TermTable): Ref {
  return table.about('users', definition, () => {
    const users = outside(definition, variable.references);
    const exported = variable.exported ?? [];
    if (!users || users.length + exported.length === 0) return UNKNOWN;
    const elsewhere = exported.map((name) => table.add(['importers', name]));
    return ['after-any', users.length > 0 ? [anyReachabilityRef(users, table), ...elsewhere] : elsewhere];
  });
}

export function stepRef(step: Step, table: TermTable): Ref {
  if (step.kind === 'truthy') return table.located(step.test);
  return table.about('step', step, (): TermOrRef => {
    if (step.kind === 'merge') return ['after-any', step.paths.map((path) => pathRef(path, table))];
    if (step.kind === 'survived') return ['and', allCallable(step.tryBlock, step.end, table), UNKNOWN_REF];
    if (step.kind === 'failed')
      return ['or', table.add(['not', allCallable(step.tryBlock, Infinity, table)]), UNKNOWN_REF];
    if (step.kind === 'completed') return completion(step.call, table);
    const test = table.located(step.test);
    if (step.kind === 'falsy') return ['not', test];
    return step.kind === 'defined' ? ['defined', test] : ['not', table.add(['defined', test])];
  });
}

/** Where a function comes back, rather than throwing. */
function completion({ node, context }: Located<Call>, table: TermTable): TermOrRef {
  const fn = table.script.facts.functions.get(originOf({ node: node.callee, context }).node);
  if (!fn?.node || fn.node.async) return UNKNOWN;
  const paths = [...fn.returns.map(({ context }) => context.path), ...(fn.end ? [fn.end.path] : [])];
  return ['after-any', paths.map((path) => pathRef(path, table))];
}

/** Where all is there that a `try` block has called up to an offset. Elsewhere it has thrown. */
function allCallable({ calls }: TryBlock, end: number, table: TermTable): Ref {
  const tests = calls
    .slice(0, MAX_TRIED_CALLS)
    .filter(({ node }) => node.end! <= end && node.type !== 'OptionalCallExpression')
    .map(({ node, context }): Term => {
      if (globalName(node.callee, context) !== 'RegExp')
        return [
          node.type === 'NewExpression' ? 'callable' : 'defined',
          table.expression(node.callee, context),
        ];
      const [pattern = '', flags = ''] = node.arguments.map((argument) => constantText(argument, context));
      return ['condition', allOf(...featuresOfRegExp(pattern, flags).map((feature) => ({ feature })))];
    });
  return table.add(['after-all', tests.map((test) => table.add(test))]);
}
