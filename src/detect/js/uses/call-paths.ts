import type * as t from '@babel/types';
import { SERVER_FUNCTIONS } from '../../../model/analysis.js';
import { remember } from '../../../model/objects.js';
import { RUNS_CALLBACK } from '../impact/effect.js';
import { guessMember } from '../platform/guesses.js';
import type { Platform } from '../platform/platform.js';
import type { Binding, CodePath, FunctionInfo, NodeContext, Reference, Role, Step } from '../walk/facts.js';
import { frameworkFunctionOf } from '../walk/frameworks.js';
import { globalName } from '../walk/names.js';
import { isFunction, isMember, memberName } from '../walk/nodes.js';
import { MAX_READS, memberNameOf, outside, variableOf, type ReferenceIndex } from '../walk/references.js';
import { isCatchAll } from './catch-all.js';

/**
 * What has become of an exception on its way out. One that is still `thrown` at the top level ends the script.
 * `caught-by-caller` rests on the callers that we know of, and there may be others.
 */
export type Exception = 'thrown' | 'rejected' | 'uncaught' | Catch | 'caught-by-caller';

/** A `catch-all` takes the failures of much other code too. */
export type Catch = 'caught' | 'catch-all';

/** One way in which a place comes to run, followed outwards as far as its script shows. */
export interface CallPath {
  exception: Exception;
  /** It passes a condition or a caller that could not be followed. */
  isConditional?: true;
  /** The export at which it leaves the script. */
  exported?: string;
  /** Another function lies between the place and that export. */
  isIndirect?: true;
  /** It passes a function that is handed on to be called later, such as an event handler. */
  isCallback?: true;
}

/** The paths into a function, for each way in which it may end. */
type Entry = Partial<Record<Exception, readonly CallPath[]>>;

/** Each caller takes several frames of the call stack. */
const MAX_CALLERS_DEEP = 60;
/** A helper that serves more exports than this is not followed into other files. */
const MAX_PATHS = 12;

/** The exports of a script, if each of these paths leaves it through one. */
export function exportsOf(paths: readonly CallPath[]): string[] | undefined {
  return paths.every(({ exported }) => exported)
    ? [...new Set(paths.map(({ exported }) => exported!))]
    : undefined;
}

/** How the exception is caught, if it is so on each of these paths. */
export function catchOf(paths: readonly CallPath[]): Catch | undefined {
  if (paths.every(({ exception }) => exception === 'caught')) return 'caught';
  return paths.every(({ exception }) => exception === 'caught' || exception === 'catch-all')
    ? 'catch-all'
    : undefined;
}

/** Whether the expression around a reference calls it, and catches what comes of that. */
export function catches({ role, context }: Reference, exception: Exception): boolean {
  if (role.kind !== 'called') return false;
  if (exception === 'rejected' && role.result.kind === 'chained') return role.result.isCaught;
  return (
    context.tryBlock !== undefined &&
    (exception === 'thrown' || (exception === 'rejected' && role.result.kind === 'awaited'))
  );
}

/** Follows a place out through its callers, to tell whether it plainly runs and where its exceptions land. */
export class CallPaths {
  private readonly entries = new Map<FunctionInfo, Entry>();
  private readonly conditions = new Map<CodePath, boolean>();
  private depth = 0;

  constructor(
    private readonly referenceIndex: ReferenceIndex,
    private readonly serverCode: readonly t.Node[],
    private readonly platform: Platform,
    private readonly isUnfollowed: (step: Step, path: CodePath) => boolean,
    private readonly isGuarded: (context: NodeContext) => boolean,
  ) {}

  /** A `try` at the place may be there for this one feature only if it `isDirect`: it holds the use, or takes its value. */
  from(
    { fn, path, tryBlock }: NodeContext,
    exception: Exception = 'thrown',
    isDirect = true,
  ): readonly CallPath[] {
    const isCaught = tryBlock && exception === 'thrown';
    const paths = this.into(
      fn,
      !isCaught ? exception : isDirect && !isCatchAll(tryBlock) ? 'caught' : 'catch-all',
    );
    return this.isConditional(path) ? conditional(paths) : paths;
  }

  /** The paths through the references to a function, which has come to an end in this way. */
  through(references: readonly Reference[], exception: Exception): readonly CallPath[] {
    const paths: CallPath[] = [];
    for (const reference of references) {
      const { kind } = reference.role;
      if (this.isOnServer(reference.node)) paths.push({ exception, exported: SERVER_FUNCTIONS });
      else if (kind !== 'compared' && kind !== 'typeof') paths.push(...this.throughOne(reference, exception));
    }
    return paths.length > 0 ? distinct(paths) : unfollowed(exception);
  }

  private throughOne(
    { role, context }: Pick<Reference, 'role' | 'context'>,
    exception: Exception,
  ): readonly CallPath[] {
    const from = (next: Exception): readonly CallPath[] =>
      this.from(context, next, role.kind !== 'called' || role.result.kind !== 'ignored').map((path) =>
        path.exported && !path.isIndirect ? { ...path, isIndirect: true } : path,
      );
    if (role.kind === 'called')
      return from(exception === 'rejected' ? afterRejection(role.result) : exception);
    // Who calls a function that another one returns is not followed.
    if (role.kind === 'escapes' && context.fn.outer) return conditional(from(escaped(exception)));
    const later = (): readonly CallPath[] =>
      from(escaped(exception)).map((path) => ({ ...path, isCallback: true }));
    if (role.kind !== 'passed') return later();
    const { callee } = role.call.node;
    const runs = this.referenceIndex.readsOfArgument(role);
    if (runs?.length && runs.every((run) => catches(run, exception))) return from('caught');
    const method = isMember(callee) ? memberName(callee) : globalName(callee, context);
    const isPending = exception === 'thrown' || exception === 'rejected';
    if (isPending && (method === 'then' || method === 'Promise'))
      return this.from(context, afterRejection(role.result));
    // A bundle's wrapper runs the function that it is given at once.
    if (
      exception === 'thrown' &&
      (RUNS_CALLBACK.test(method ?? '') ||
        /^(?:replace(?:All)?|from)$/.test(method ?? '') ||
        isFunction(callee))
    )
      return from(exception);
    const isWrapper = callee.type === 'Identifier' && method === undefined && !frameworkFunctionOf(role.call);
    return isWrapper ? conditional(later()) : later();
  }

  private into(fn: FunctionInfo, inner: Exception): readonly CallPath[] {
    const { node, outer } = fn;
    if (!outer) return [{ exception: inner }];
    if (node && this.isOnServer(node)) return [{ exception: inner, exported: SERVER_FUNCTIONS }];
    const exception = node?.generator
      ? escaped(inner)
      : node?.async && inner === 'thrown'
        ? 'rejected'
        : inner;
    if (this.depth >= MAX_CALLERS_DEEP) return unfollowed(exception);
    const known = remember(this.entries, fn, (): Entry => ({}));
    if (known[exception]) return known[exception];
    // What a recursive call finds.
    known[exception] = [{ exception: escaped(exception) }];
    this.depth++;
    const paths = this.callersOf(fn, outer, exception);
    this.depth--;
    // In `const copy = isNative ? () => … : …`, whoever calls it gets it only under that condition.
    const isChosen = node?.type !== 'FunctionDeclaration' && this.isConditional(outer.path);
    return (known[exception] = isChosen ? conditional(paths) : paths);
  }

  private callersOf(fn: FunctionInfo, outer: NodeContext, exception: Exception): readonly CallPath[] {
    const { node, role, method, owner } = fn;
    const variable = variableOf(fn);
    if (variable) return this.usersOf(variable, node!, exception);
    if (!node && owner?.side === 'static') return this.from(outer, exception);
    if (owner && (!node || method?.name === 'constructor')) {
      const variable = owner.name === undefined ? undefined : outer.scope.lookUp(owner.name);
      return variable ? this.usersOf(variable, owner.node, exception) : unfollowed(exception);
    }
    const name = memberNameOf(fn);
    // The browser calls `button.onclick`.
    if (name === undefined || (!method && /^on[a-z]+$/.test(name)))
      return this.throughOne({ role, context: outer }, exception);
    const known = this.referenceIndex.callersOf(fn);
    if (known) return this.through(known, exception);

    // A public method is known by its name alone, and the reads of that name may mean another one.
    const reads = this.referenceIndex.readsOfName(name) ?? [];
    const callers = outside(node!, reads) ?? [];
    const standsIn = guessMember(name, this.platform) !== undefined;
    if (standsIn && callers.length > 0 && callers.every((caller) => catches(caller, exception)))
      return [{ exception: 'caught-by-caller' }];
    // Whoever calls it, the code around it has run before.
    if (callers.length === 0) return conditional(this.from(outer, escaped(exception)));
    // There may be other callers, so the guards of these are not taken to hold inside.
    const unguarded = callers.filter(({ context }) => !this.isGuarded(context));
    const paths = this.through(unguarded.length > 0 ? unguarded : callers, escaped(exception));
    return unguarded.length > 0 ? paths : conditional(paths);
  }

  private usersOf(
    { references, writes, exported = [] }: Binding,
    definition: t.Node,
    exception: Exception,
  ): readonly CallPath[] {
    const users = references.filter(
      ({ node }) => node.start! < definition.start! || node.start! >= definition.end!,
    );
    const exports = exported.map((name): CallPath => ({ exception, exported: name }));
    if (users.length === 0) return exports.length > 0 ? exports : [{ exception: escaped(exception) }];
    const paths = this.through(users, exception);
    // The variable may hold another function by then, or the guards of so many callers were not evaluated.
    const isUnsure =
      writes.some(({ context }, position) => position > 0 && context.path) ||
      (users.length > MAX_READS && users.every(({ context }) => context.path));
    return distinct([...(isUnsure ? conditional(paths) : paths), ...exports]);
  }

  private isOnServer({ start, end }: t.Node): boolean {
    return this.serverCode.some((code) => code.start! <= start! && end! <= code.end!);
  }

  /** Whether a path within one function passes a condition that could not be followed. */
  isConditional(start: CodePath | undefined): boolean {
    if (!start) return false;
    const pending: CodePath[] = [];
    let path: CodePath | undefined = start;
    for (; path && !this.conditions.has(path); path = path.parent) pending.push(path);
    let found = path !== undefined && this.conditions.get(path)!;
    for (const next of pending.reverse()) {
      const { step } = next;
      found ||=
        step?.kind === 'merge'
          ? step.paths.every((branch) => this.isConditional(branch))
          : step !== undefined && this.isUnfollowed(step, next);
      this.conditions.set(next, found);
    }
    return found;
  }
}

/** A callback runs later, where no `try` around its registration can catch anything. */
function escaped(exception: Exception): Exception {
  return exception === 'thrown' || exception === 'rejected' ? 'uncaught' : exception;
}

function afterRejection(result: Role): Exception {
  if (result.kind === 'chained') return result.isCaught ? 'catch-all' : 'uncaught';
  return result.kind === 'awaited' ? 'thrown' : result.kind === 'escapes' ? 'rejected' : 'uncaught';
}

function unfollowed(exception: Exception): CallPath[] {
  return [{ exception: escaped(exception), isConditional: true }];
}

function conditional(paths: readonly CallPath[]): readonly CallPath[] {
  return paths.every(({ isConditional }) => isConditional)
    ? paths
    : distinct(paths.map((path) => ({ ...path, isConditional: true })));
}

function distinct(paths: readonly CallPath[]): readonly CallPath[] {
  const unique: CallPath[] = [];
  for (const path of paths) {
    if (!unique.some((known) => isSame(known, path))) unique.push(path);
    if (unique.length > MAX_PATHS) return distinct(paths.map(withinScript));
  }
  return unique;
}

function isSame(a: CallPath, b: CallPath): boolean {
  return (
    a.exception === b.exception &&
    a.exported === b.exported &&
    a.isConditional === b.isConditional &&
    a.isIndirect === b.isIndirect &&
    a.isCallback === b.isCallback
  );
}

function withinScript({ exception, isConditional, exported }: CallPath): CallPath {
  return { exception: exported ? escaped(exception) : exception, isConditional };
}
