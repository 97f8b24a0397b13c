import { lossOfEvent } from '../../../data/impact/events.js';
import { cosmetic, MINOR, WRONG } from '../../../data/impact/loss.js';
import { allOf, type Condition } from '../../../model/condition.js';
import { parentOf } from '../../../model/key-parts.js';
import { oncePer, remember } from '../../../model/objects.js';
import { lossOfArgument, THROWS, type Form } from '../impact/rules.js';
import { asLimit, presenceOf } from '../infer/conditions.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { hasOwnMember, type MemberMatch } from '../infer/members.js';
import { UNKNOWN, type Type } from '../infer/values.js';
import { guessEvent } from '../platform/guesses.js';
import { listenerInheritance, type Feature, type Platform } from '../platform/platform.js';
import { inherited, keyOfType, rowOf } from '../platform/types.js';
import { ArgumentValue } from './arguments.js';
import { FILED_ELSEWHERE, SAME_OPTIONS, type Invocation } from './irregular.js';
import { candidateOf, selfGuarded } from './members.js';
import { limitToInterface } from './received-objects.js';
import type { Candidate, UseSite } from './site.js';
import { ruleFor, subFeatures, type SubFeature } from './sub-features.js';

type CallSite = Extract<UseSite, { kind: 'call' | 'new' }>;

/** What is asked for by a name, and comes back as `null` or as a plain element where it is missing. */
const ASKED_FOR = /_context$|^api\.[A-Z]+_\w+$|\.elements\./;
/** What is asked for by a name, and rejects the promise where it is missing. */
const REJECTS = /^api\.(?:Permissions\.permission_|SubtleCrypto\.)/;
/** Every framework's renderer passes `{ is }` on, for the few templates that have it. */
const CUSTOMIZES = /\.createElement(?:NS)?\.options_parameter/;
const IS_CHECKED = /^(?:tested|probed|typeof|optional|inspected)$/;

/** What a call or a `new` uses, beyond the name that it calls. */
export function usesOfCall(site: CallSite, frame: Frame, evaluator: Evaluator): Candidate[] {
  const term = frame.unit.term(site.subject);
  const receivers = term[0] === 'member' ? evaluator.evaluate(term[1], frame).types : [];
  if (
    term[0] === 'member' &&
    site.kind === 'call' &&
    receivers.every((type) => hasOwnMember(type, term[2], evaluator))
  )
    return [];
  const callee = evaluator.evaluate(site.subject, frame);
  const matches = callee.types
    .map((type) => matchOf(type, site, evaluator.platform))
    .filter((each) => each !== undefined);
  // `AudioContext || webkitAudioContext` is one constructor, and a union's methods take the same arguments.
  const match = matches.find(({ member }) => !member.spelling) ?? matches[0];
  if (!match) return [];
  const { member } = match;
  const isConstructor = match.receiver.kind === 'static' && !member.calls;
  const own = isConstructor || site.isIndirect ? [{ ...candidateOf(match, site), ...THROWS }] : [];

  const { platform } = evaluator;
  if (!takesFeatures(member.key, platform)) return own;
  const args = site.args.map(
    (argument) =>
      new ArgumentValue(evaluator.evaluate(argument.value, frame), argument, evaluator, argument.keys),
  );
  const overloads = member.calls ?? inherited(match.receiver.name, 'constructs') ?? [];
  const call: Invocation = {
    args,
    scope: args,
    overloads,
    whole: new ArgumentValue(UNKNOWN, site, evaluator),
    usage: site.usage,
  };

  const shown = shownFeatures(member.key, call, platform).flatMap(({ shownBy, ...feature }) => {
    const customized = CUSTOMIZES.test(feature.key) ? (args.at(-1)?.property('is') ?? null) : undefined;
    // React's `createElement(type, props)` has the same form.
    if (customized === null) return [];
    const only = allOf(
      match.only,
      asLimit(shownBy.only),
      // What a call returns is only of concern where it can be made.
      feature.key.includes('.returns_') ? whereCallable(member.key, platform) : true,
      shownBy.text === undefined ? true : shownBy.value.types[0]?.only,
    );
    const candidate = candidateOf(
      { ...match, member: { name: member.name, ...feature }, only },
      shownBy.range,
    );
    // On `element || window`, the option may be either one's.
    const alternatives = matches
      .map((other) => feature.key.replace(member.key, other.member.key))
      .filter((key) => key !== feature.key && platform.data.has(key));
    if (alternatives.length > 0) candidate.alternatives = alternatives;
    const isOptional =
      site.args[args.indexOf(shownBy)]?.isOptional ?? (customized && customized.text === undefined);
    if (isOptional) Object.assign(candidate, cosmetic('it only matters if a caller asks for it'));
    else if (customized || feature.key.endsWith('_context')) Object.assign(candidate, WRONG);
    // A renderer asks for every WebGL extension that it could use.
    else if (/^api\.[A-Z]+_\w+$/.test(feature.key)) Object.assign(candidate, MINOR);
    // What a missing element costs is known from its key.
    else if (!feature.key.includes('.elements.'))
      Object.assign(candidate, lossOfArgument(feature.key, formOf(feature.key, shownBy, call), member));
    if (site.isCaught && REJECTS.test(feature.key)) return selfGuarded(candidate, evaluator);
    if (!ASKED_FOR.test(feature.key)) return candidate;
    candidate.cannotThrow = true;
    return IS_CHECKED.test(site.usage) ? selfGuarded(candidate, evaluator) : candidate;
  });
  const uses = [...own, ...shown, ...listenerUses(match, site, args[0], platform)];
  for (const use of uses) limitToInterface(use, match.declaredAs, platform.data);
  return uses;
}

function formOf(key: string, shownBy: ArgumentValue, { args, whole }: Invocation): Form {
  if (shownBy === whole) return 'omission';
  if (args.includes(shownBy))
    return shownBy.text === undefined || key.endsWith('_parameter') ? 'argument' : 'value';
  // Some properties ask for a feature with a key of its own, as `{ type: 'module' }` does.
  return /option|_parameter|_constraint|_property/.test(key) ? 'option' : 'argument';
}

const takingFeatures = oncePer(() => new Map<string, boolean>());
const namesTakingFeatures = oncePer(() => new Map<string, boolean>());

/** Whether the arguments of some method of this name can show anything. */
export function takesFeaturesByName(name: string, platform: Platform): boolean {
  return remember(namesTakingFeatures(platform), name, () =>
    platform.named(name).some(({ key }) => takesFeatures(key, platform)),
  );
}

function takesFeatures(key: string, platform: Platform): boolean {
  return remember(takingFeatures(platform), key, () => hasRules(key, platform));
}

function hasRules(key: string, { data }: Platform): boolean {
  const hasRule = (name: string): boolean => ruleFor(`${key}.${name}`) !== undefined;
  return (
    FILED_ELSEWHERE.has(key) ||
    data.children(key).some(hasRule) ||
    data.children(`${key}.options_parameter`).length > 0
  );
}

function whereCallable(key: string, { data }: Platform): Condition {
  return allOf(
    ...[key, parentOf(key)].filter((each) => data.has(each)).map((each) => presenceOf({ key: each }, data)),
  );
}

function matchOf(type: Type, site: CallSite, platform: Platform): MemberMatch | undefined {
  const { only, guess, root, declaredAs } = type;
  if (type.kind === 'method') {
    const { member, receiver, confidence } = type;
    return member.key
      ? { member: { ...member, key: member.key }, receiver, confidence, only, guess, root, declaredAs }
      : undefined;
  }
  if (type.kind !== 'static' || (site.kind === 'call' && !rowOf(type.name)?.converts)) return undefined;
  const name = type.name.slice(type.name.lastIndexOf('.') + 1);
  const key = `${keyOfType(type.name)}.${name}`;
  const spelling = type.member?.spelling;
  const isSpelled = !spelling || platform.data.spellings.get(key)?.some(({ text }) => text === spelling);
  return isSpelled && platform.data.has(key)
    ? { member: { name, key, spelling }, receiver: type, only, guess, root }
    : undefined;
}

function shownFeatures(key: string, call: Invocation, platform: Platform): SubFeature[] {
  const found = subFeatures(key, call, platform);
  const [first] = call.args;
  const respelled = first?.text === undefined ? undefined : platform.feature(`${key}.${first.text}_context`);
  if (respelled?.spelling) found.push({ ...respelled, shownBy: first! });
  for (const [elsewhere, shownBy] of FILED_ELSEWHERE.get(key)?.(call) ?? []) {
    const feature = shownBy && platform.feature(elsewhere);
    if (feature) found.push({ ...feature, shownBy });
  }
  const constructor = SAME_OPTIONS.find(([pattern]) => pattern.test(key))?.[1];
  const options = call.args[1]?.asOptions;
  if (constructor && options)
    found.push(...subFeatures(`${constructor}.options_parameter`, { ...call, scope: [options] }, platform));
  return found;
}

function listenerUses(
  match: MemberMatch,
  site: CallSite,
  type: ArgumentValue | undefined,
  platform: Platform,
): Candidate[] {
  const { receiver, member } = match;
  if (!/^(?:add|remove)EventListener$/.test(member.name)) return [];
  const use = (feature: Feature, range = type!.range, more: Partial<MemberMatch> = {}): Candidate =>
    candidateOf({ ...match, member: { name: member.name, ...feature }, ...more }, range);
  const uses: Candidate[] = [];
  const inheritance = listenerInheritance(receiver.name, member.name, platform);
  if (inheritance) uses.push({ ...use(inheritance, site), ...THROWS });
  if (member.name === 'removeEventListener' || type?.text === undefined) return uses;

  const only = allOf(match.only, type.value.types[0]?.only);
  const known = platform.event(receiver.name, type.text);
  const guess =
    known || (receiver.kind === 'instance' && receiver.exact)
      ? undefined
      : guessEvent(type.text, receiver.name, platform);
  // `toggle` reached each kind of element at a different time.
  const kind = /^HTML(\w+)Element$/.exec(receiver.name)?.[1]?.toLowerCase();
  const forElement = known && platform.feature(`${known.key}.${kind}_elements`);
  if (known)
    uses.push({
      ...use(forElement ?? known, type.range, { only }),
      ...lossOfEvent(known.key, platform.data),
      cannotThrow: true,
    });
  if (guess) {
    const { key, spelling } = guess.member;
    const { confidence, alternatives } = guess;
    uses.push({
      ...use({ key, spelling }, type.range, { only, confidence, alternatives, guess: undefined }),
      ...lossOfEvent(key, platform.data),
      cannotThrow: true,
    });
  }
  return uses;
}
