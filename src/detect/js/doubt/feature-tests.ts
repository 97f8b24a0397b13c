import type * as t from '@babel/types';
import { append } from '../../../model/objects.js';
import type { Range } from '../../../model/use.js';
import { isCheck } from '../impact/effect.js';
import { featuresIn } from '../infer/conditions.js';
import { WINDOW } from '../infer/globals.js';
import { access, isAlwaysTruthy, type Hit } from '../infer/members.js';
import type { Value } from '../infer/values.js';
import { constantText, globalName } from '../lower/calls.js';
import { featuresOfRegExp } from '../syntax/regex.js';
import { judge } from '../uses/judge.js';
import { isCallable } from '../uses/members.js';
import { callOccurrence, fateOf } from '../uses/occurrences.js';
import type { Reader } from '../uses/reader.js';
import type { Call, Located, Path, Reference, Routine } from '../walk/facts.js';
import { isMember, memberName } from '../walk/nodes.js';
import { leadsTo } from '../walk/paths.js';

/** A test whose outcome may guard code elsewhere, through a flag, some state or a call. */
export interface FeatureTest {
  /** The keys that it may be a test for. */
  features: string[];
  start: number;
  /** In a bundle: the stretch around it that is taken for its own package. */
  within?: Range;
}

/**
 * A script with more functions than this is a bundle of many packages, and a test in it speaks for this many on
 * either side. React DOM has about as many. Counting functions gives the same answer after minifying.
 */
const PACKAGE_FUNCTIONS = 1000;
/** A `try` block with more calls than this is error handling, and no test of any one of them. */
const MAX_PROBE_CALLS = 3;
/** A test guards few uses directly, and a name with more readers than this is an everyday one. */
const MAX_READERS = 60;

export function isBundle({ script }: Reader): boolean {
  return script.facts.routines.size > PACKAGE_FUNCTIONS;
}

export function featureTestsIn(reader: Reader): FeatureTest[] {
  const { scan, platform, script } = reader;
  const starts = isBundle(reader)
    ? [...script.facts.routines.keys()].map(({ start }) => start!).sort((a, b) => a - b)
    : undefined;
  const sideEffects = lazySideEffects(reader);
  const tests: FeatureTest[] = [];
  for (const { node, place, name, keys } of testsIn(reader)) {
    reader.limitMemory();
    const features = keys().filter((key) => !platform.data.isUniversal(key));
    const start = features.length > 0 ? scan.place(node.start!, node.end!)?.start : undefined;
    if (
      start === undefined ||
      (name !== undefined && isSelfContained({ node, place }, name, reader, sideEffects))
    )
      continue;
    const at = starts?.findLastIndex((other) => other <= node.start!) ?? 0;
    const within =
      starts &&
      scan.place(
        starts[Math.max(0, at - PACKAGE_FUNCTIONS)]!,
        starts[at + PACKAGE_FUNCTIONS] ?? reader.text.length,
      );
    tests.push({ features, start, ...(within && { within }) });
  }
  return tests;
}

function* testsIn(reader: Reader): Generator<Located & { name?: string; keys: () => string[] }> {
  const { platform, script } = reader;
  const { facts, holders } = script;
  const keysOf = (receiver: Value, name: string, asksForValue = false): string[] =>
    access(receiver, name, reader.evaluator)
      .hits.filter((hit) => !asksForValue || showsSupport(hit))
      .flatMap(({ member, alternatives = [] }) => [member.key, ...alternatives]);

  for (const { node, place, role } of facts.globals) {
    if (role.kind === 'typeof' && platform.isUnevenName(node.name))
      yield { node, place, name: node.name, keys: () => keysOf(WINDOW, node.name) };
  }
  for (const { node, place, role } of facts.members) {
    const name = memberName(node);
    if (name === undefined || !platform.isUnevenName(name)) continue;
    const asksForType = role.kind === 'typeof' || role.kind === 'probed';
    // `a.b?.()` and `a.b || c` deal with the absence on the spot.
    const isKeptAndChecked =
      (role.kind === 'stored' || role.kind === 'passed') && fateOf(role, holders).usage === 'optional';
    const isAsserted =
      role.kind === 'passed' &&
      role.position === 0 &&
      role.result.kind === 'ignored' &&
      !isMember(role.call.node.callee);
    if (asksForType || isAsserted || role.kind === 'tested' || isKeptAndChecked)
      yield {
        node,
        place,
        name,
        keys: () => keysOf(reader.valueOf({ node: node.object, place }), name, !asksForType),
      };
  }
  for (const { node, place } of facts.inTests) {
    const name = constantText(node.left, place);
    if (name !== undefined && platform.isUnevenName(name))
      yield { node, place, name, keys: () => keysOf(reader.valueOf({ node: node.right, place }), name) };
  }
  for (const call of facts.calls) {
    const { node, place, role } = call;
    const callee = node.arguments.length > 0 ? globalName(node.callee, place) : undefined;
    const isTried = place.attempt !== undefined && place.attempt.calls.length <= MAX_PROBE_CALLS;
    if (callee === 'CSS.supports') yield { node, place, keys: () => featuresIn(reader.valueOf(call).truthy) };
    // `try { new FormData(form, 0) } catch { … }`
    else if (isTried && role.kind === 'ignored')
      yield { node, place, keys: () => featuresOfCall(call, callee, reader) };
  }
}

function featuresOfCall(call: Reference<Call>, callee: string | undefined, reader: Reader): string[] {
  const [pattern = '', flags = ''] = call.node.arguments.map((argument) =>
    constantText(argument, call.place),
  );
  if (callee === 'RegExp') return featuresOfRegExp(pattern, flags);
  reader.evaluator.begin();
  const site = callOccurrence(call, reader.script.holders).site(reader.lowering);
  return judge(site, reader.frame, reader.evaluator).map(({ feature }) => feature);
}

/** Whether a member is truthy just where it is supported. `if (video.srcObject)` asks something else. */
function showsSupport({ member, receiver }: Hit): boolean {
  if (isCallable(member) || member.name.endsWith('Enabled')) return true;
  const isFixed =
    receiver.kind === 'static' || /^(?:Window|Navigator|ServiceWorkerRegistration)$/.test(receiver.name);
  return isFixed && isAlwaysTruthy(member);
}

/** Whether a test guards a use of its feature and nothing else, as in `Object.hasOwn ? Object.hasOwn(a, b) : …`. */
function isSelfContained(
  test: Located,
  name: string,
  { script: { holders } }: Reader,
  sideEffects: (routine: Routine) => readonly Located[],
): boolean {
  const readers = holders.readersOfGlobal(name).concat(holders.readersOfName(name) ?? []);
  const uses = readers
    .filter((reader) => reader.place.routine === test.place.routine && !isCheck(reader))
    .slice(0, MAX_READERS);
  const branch = uses.map(({ place }) => branchOf(test.node, place.path)).find(Boolean);
  if (!branch) return false;
  const holdsUse = ({ node }: Located): boolean =>
    uses.some((use) => node.start! <= use.node.start! && use.node.end! <= node.end!);
  return sideEffects(test.place.routine).every(
    (effect) =>
      !leadsTo(branch, effect.place.path) ||
      (effect.node.type.endsWith('CallExpression') && holdsUse(effect)),
  );
}

/** The step of a path that depends on a test. */
function branchOf(test: t.Node, start: Path | undefined): Path | undefined {
  for (let path = start; path; path = path.parent) {
    const condition = path.step && 'test' in path.step ? path.step.test.node : undefined;
    if (condition && condition.start! <= test.start! && test.end! <= condition.end!) return path;
  }
  return undefined;
}

/** The statements of each function that can leave a trace outside it. */
function lazySideEffects({ script: { facts } }: Reader): (routine: Routine) => readonly Located[] {
  let byRoutine: Map<Routine, Located[]> | undefined;
  const collect = (): Map<Routine, Located[]> => {
    const effects = new Map<Routine, Located[]>();
    for (const call of facts.calls)
      if (call.role.kind === 'ignored') append(effects, call.place.routine, call);
    for (const { target, place } of facts.memberWrites)
      append(effects, place.routine, { node: target, place });
    for (const { name, source, place } of facts.assignments) {
      const isLocal =
        place.routine.outer && place.scope.lookUp(name)?.writes[0]?.place.routine === place.routine;
      if (!isLocal && source.kind === 'expression')
        append(effects, place.routine, { node: source.node, place });
    }
    return effects;
  };
  return (routine) => (byRoutine ??= collect()).get(routine) ?? [];
}
