import type * as t from '@babel/types';
import { append } from '../../../model/objects.js';
import type { Range } from '../../../model/use.js';
import { isCheck } from '../impact/effect.js';
import { featuresIn } from '../infer/conditions.js';
import { WINDOW } from '../infer/globals.js';
import { access, isAlwaysTruthy, type MemberMatch } from '../infer/members.js';
import type { Value } from '../infer/values.js';
import { featuresOfRegExp } from '../syntax/regex.js';
import { holdsCoreJs } from '../uses/bundled-core-js.js';
import type { Inference } from '../uses/inference.js';
import { isCallable } from '../uses/members.js';
import { callOccurrence, laterUsageOf } from '../uses/occurrences.js';
import { usesAt } from '../uses/site-uses.js';
import type { Call, CodePath, FunctionInfo, Located, Reference, Role } from '../walk/facts.js';
import { constantText, globalName } from '../walk/names.js';
import { booleanOf, isCall, isMember, textOf } from '../walk/nodes.js';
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
/** A test guards few uses directly, and a name with more reads than this is an everyday one. */
const MAX_READS = 60;

/** `typeof Blob !== 'undefined' && body instanceof Blob` only tells a value's type. */
const INSTANCE_TEST = /^[^&|;]*&&[^&|;]+\binstanceof\b/;

const MAY_TEST = new Set<Role['kind']>(['typeof', 'probed', 'tested', 'stored', 'passed']);

export function isBundle({ script, text }: Inference): boolean {
  return script.facts.functions.size > PACKAGE_FUNCTIONS || holdsCoreJs(text);
}

export function featureTestsIn(inference: Inference): FeatureTest[] {
  const { scan, script } = inference;
  const { data } = scan;
  const starts = isBundle(inference)
    ? [...script.facts.functions.keys()].map(({ start }) => start!).sort((a, b) => a - b)
    : undefined;
  const sideEffects = lazySideEffects(inference);
  const tests: FeatureTest[] = [];
  for (const { node, context, name, keys } of testsIn(inference)) {
    inference.limitMemory();
    const isAssertion =
      script.assertions?.some((test) => test.start! <= node.start! && node.end! <= test.end!) &&
      !inference.catchAt(context);
    // A package that throws without a feature needs it, but asks for what a current browser lacks only on request.
    const isRequired = (key: string): boolean =>
      isAssertion === true && data.feature(key)?.baseline?.status !== 'limited';
    const features = keys().filter((key) => data.has(key) && !data.isUniversal(key) && !isRequired(key));
    const start = features.length > 0 ? scan.place(node.start!, node.end!)?.start : undefined;
    if (
      start === undefined ||
      (name !== undefined && isSelfContained({ node, context }, name, inference, sideEffects))
    )
      continue;
    const at = starts?.findLastIndex((other) => other <= node.start!) ?? 0;
    // A test for a whole class mostly sets a mode, which a large package such as pdf.js reads far from it.
    const isForMode =
      starts &&
      /^[A-Z]/.test(name ?? '') &&
      !INSTANCE_TEST.test(inference.text.slice(node.end!, node.end! + 80));
    const reach = isForMode ? Infinity : PACKAGE_FUNCTIONS;
    const within =
      starts && scan.place(starts[Math.max(0, at - reach)]!, starts[at + reach] ?? inference.text.length);
    tests.push({ features, start, ...(within && { within }) });
  }
  return tests;
}

function* testsIn(inference: Inference): Generator<Located & { name?: string; keys: () => string[] }> {
  const { platform, script } = inference;
  const { facts, referenceIndex } = script;
  const keysOf = (receiver: Value, name: string, asksForValue = false): string[] =>
    access(receiver, name, inference.evaluator)
      .matches.filter((match) => !asksForValue || showsSupport(match))
      .flatMap(({ member, alternatives = [] }) => [member.key, ...alternatives]);

  for (const { node, context, role } of facts.globals) {
    if (role.kind === 'typeof' && platform.isUnevenlySupported(node.name))
      yield { node, context, name: node.name, keys: () => keysOf(WINDOW, node.name) };
  }
  for (const { node, context, role, name } of facts.members) {
    const isProbed = isProbe(context.fn);
    if (name === undefined || !(isProbed || MAY_TEST.has(role.kind)) || !platform.isUnevenlySupported(name))
      continue;
    const asksForType = isProbed || role.kind === 'typeof' || role.kind === 'probed';
    // `a.b?.()` and `a.b || c` deal with the absence on the spot.
    const isKeptAndChecked =
      (role.kind === 'stored' || role.kind === 'passed') &&
      laterUsageOf(role, referenceIndex).usage === 'optional';
    const isAsserted =
      role.kind === 'passed' &&
      role.position === 0 &&
      role.result.kind === 'ignored' &&
      !isMember(role.call.node.callee);
    if (asksForType || isAsserted || role.kind === 'tested' || isKeptAndChecked)
      yield {
        node,
        context,
        name,
        keys: () => keysOf(inference.valueOf({ node: node.object, context }), name, !asksForType),
      };
  }
  for (const { node, context } of facts.inTests) {
    const name = constantText(node.left, context);
    if (name !== undefined && platform.isUnevenlySupported(name))
      yield {
        node,
        context,
        name,
        keys: () => keysOf(inference.valueOf({ node: node.right, context }), name),
      };
  }
  for (const call of facts.calls) {
    const { node, context, role, name } = call;
    const command = name === 'queryCommandSupported' ? constantText(node.arguments[0], context) : undefined;
    if (command) yield { node, context, keys: () => [`api.Document.execCommand.${command}`] };
    const isTried = context.tryBlock !== undefined && context.tryBlock.calls.length <= MAX_PROBE_CALLS;
    if (!isTried && name !== 'supports') continue;
    const callee = node.arguments.length > 0 ? globalName(node.callee, context) : undefined;
    if (callee === 'CSS.supports')
      yield { node, context, keys: () => featuresIn(inference.valueOf(call).truthy) };
    // `try { new FormData(form, 0) } catch { … }`
    else if (isTried && role.kind === 'ignored')
      yield { node, context, keys: () => featuresOfCall(call, callee, inference) };
  }
}

/** `!fails(function () { JSON.rawJSON('1') })` runs a function only to learn whether it throws. */
function isProbe({ node, role }: FunctionInfo): boolean {
  if (role.kind !== 'passed' || role.result.kind !== 'tested' || node?.params.length !== 0) return false;
  return role.call.node.arguments.length === 1 && role.call.node.callee.type === 'Identifier';
}

function featuresOfCall(call: Reference<Call>, callee: string | undefined, inference: Inference): string[] {
  const [pattern = '', flags = ''] = call.node.arguments.map((argument) =>
    constantText(argument, call.context),
  );
  if (callee === 'RegExp') return featuresOfRegExp(pattern, flags);
  inference.evaluator.begin();
  const site = callOccurrence(call, inference.script.referenceIndex).site(inference.table);
  return usesAt(site, inference.frame, inference.evaluator).map(({ feature }) => feature);
}

/** Whether a member is truthy just where it is supported. `if (video.srcObject)` asks something else. */
function showsSupport({ member, receiver }: MemberMatch): boolean {
  if (isCallable(member) || member.name.endsWith('Enabled')) return true;
  const isFixed =
    receiver.kind === 'static' ||
    /^(?:Window|Navigator|Performance|Screen|Crypto|ServiceWorkerRegistration)$/.test(receiver.name);
  // What TypeScript has no type for is in one engine only, as `performance.memory` is.
  return isFixed && (isAlwaysTruthy(member) || member.type === undefined);
}

/** Whether a test guards a use of its feature and nothing else, as in `Object.hasOwn ? Object.hasOwn(a, b) : …`. */
function isSelfContained(
  test: Located,
  name: string,
  { script: { referenceIndex } }: Inference,
  sideEffects: (fn: FunctionInfo) => readonly Located[],
): boolean {
  const reads = referenceIndex.readsOfGlobal(name).concat(referenceIndex.readsOfName(name) ?? []);
  const { fn } = test.context;
  const uses = reads
    .filter((read) => !isCheck(read))
    // A ponyfill wraps the use in a function, which is made in the branch.
    .map(({ node, context }) => ({
      node,
      context: context.fn === fn ? context : (context.fn.outer ?? context),
    }))
    .filter(({ context }) => context.fn === fn)
    // `this.share()` may be a wrapper of the class's own, with the real use elsewhere.
    .filter(({ node }) => !isOnThis(node) || isOnThis(test.node))
    .slice(0, MAX_READS);
  const branch = uses.map(({ context }) => branchOf(test.node, context.path)).find(Boolean);
  if (!branch) return false;
  // `return false` hands the outcome of the test on, and so does `can = navigator.canShare && navigator.canShare(data)`.
  const handsOn = ({ node }: Located): boolean =>
    node.type === 'LogicalExpression' &&
    node.operator === '&&' &&
    node.left.start! <= test.node.start! &&
    test.node.end! <= node.left.end!;
  if (fn.returns.some((result) => isOutcome(result.node) || handsOn(result))) return false;
  if (sideEffects(fn).some(handsOn)) return false;
  const holdsUse = ({ node }: Located): boolean =>
    uses.some((use) => node.start! <= use.node.start! && use.node.end! <= node.end!);
  return sideEffects(fn).every(
    (effect) =>
      !leadsTo(branch, effect.context.path) ||
      (effect.node.type.endsWith('CallExpression') && holdsUse(effect)),
  );
}

/** `false`, or a word such as `'unsupported'`, also as one side of `?:`. */
function isOutcome(node: t.Node): boolean {
  const sides = node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [];
  return booleanOf(node) === false || [node, ...sides].some((each) => textOf(each));
}

function isOnThis(node: t.Node): boolean {
  const object = node.type === 'BinaryExpression' ? node.right : isMember(node) ? node.object : undefined;
  return object?.type === 'ThisExpression';
}

/** The step of a path that depends on a test. */
function branchOf(test: t.Node, start: CodePath | undefined): CodePath | undefined {
  for (let path = start; path; path = path.parent) {
    const condition = path.step && 'test' in path.step ? path.step.test.node : undefined;
    if (condition && condition.start! <= test.start! && test.end! <= condition.end!) return path;
  }
  return undefined;
}

/** The statements of each function that can leave a trace outside it. */
function lazySideEffects({ script: { facts } }: Inference): (fn: FunctionInfo) => readonly Located[] {
  let byFunction: Map<FunctionInfo, Located[]> | undefined;
  const collect = (): Map<FunctionInfo, Located[]> => {
    const effects = new Map<FunctionInfo, Located[]>();
    for (const call of facts.calls) if (call.role.kind === 'ignored') append(effects, call.context.fn, call);
    for (const { target, source, context } of facts.memberWrites) {
      const isTest = source.kind === 'expression' && source.node.type === 'LogicalExpression';
      append(effects, context.fn, { node: isTest ? source.node : target, context });
    }
    for (const { name, source, context } of facts.assignments) {
      const isLocal = context.fn.outer && context.scope.lookUp(name)?.writes[0]?.context.fn === context.fn;
      if (isLocal || source.kind !== 'expression') continue;
      // `handle = requestIdleCallback(…)` keeps the outcome, which a bare call does not.
      const { node } = source;
      append(effects, context.fn, { node: isCall(node) ? node.callee : node, context });
    }
    return effects;
  };
  return (fn) => (byFunction ??= collect()).get(fn) ?? [];
}
