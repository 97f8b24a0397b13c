import type { Loss } from '../../../data/impact/loss.js';
import { lossOfProperty } from '../../../data/impact/properties.js';
import { allOf, anyOf, HAS_MOUSE, not } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import { lossOfRead, lossOfWrite, THROWS } from '../impact/rules.js';
import { asLimit, presenceOf } from '../infer/conditions.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { access, hasOwnMember, isAlwaysTruthy, type MemberMatch } from '../infer/members.js';
import { textIn, type Value } from '../infer/values.js';
import type { Member } from '../platform/platform.js';
import { limitToInterface, unseenInterfaceOf } from './received-objects.js';
import type { Candidate, UseSite } from './site.js';
import { assignedFeatures } from './sub-features.js';

type MemberSite = Extract<UseSite, { kind: 'member' }>;

/** Properties that are read to learn what the browser can do, so that `undefined` is a fair answer. */
const CAPABILITIES =
  /\.(?:maxTouchPoints|fullscreenEnabled|pictureInPictureEnabled|pdfViewerEnabled|isSecureContext|crossOriginIsolated|event)$/;
/** Events and WebGL extensions that some devices never hand out, so that nothing there reads their members. */
const FROM_DEVICE =
  /^(?:Touch(?:List)?|(?:Touch|Gesture|Wheel|Drag|BeforeInstallPrompt|Device\w+)Event\w*|[A-Z]+_\w+)$/;
/** A phone has mouse events only for a tap, and nothing to drop a folder from. */
const FROM_MOUSE = new Set([
  'MouseEvent.movementX',
  'MouseEvent.movementY',
  'DataTransferItem.webkitGetAsEntry',
]);
/** jQuery's methods of these names take a selector, and others' take options, where the platform's take a function. */
const TAKES_CALLBACK = /\.(?:Array|Iterator)\.(?:find|filter|map)/;

/** The one match that stands for a receiver's types; the others are its alternatives. */
function principalMatch(receiver: Value, name: string, evaluator: Evaluator): MemberMatch | undefined {
  if (receiver.types.every((type) => hasOwnMember(type, name, evaluator))) return undefined;
  const { matches, isOwn } = access(receiver, name, evaluator);
  const first = matches.find(({ confidence }) => !confidence) ?? matches[0];
  if (!first || (matches.length === 1 && !isOwn)) return first;
  const others = matches.flatMap(({ member, alternatives = [] }) => [member.key, ...alternatives]);
  return {
    ...first,
    only: anyOf(...matches.map(({ only }) => asLimit(only))),
    alternatives: [...new Set(others)].filter((key) => key !== first.member.key),
    confidence: isOwn ? 'possible' : first.confidence,
  };
}

export function candidateOf(match: MemberMatch, { start, end }: Range): Candidate {
  const { member, alternatives, only, guess, root } = match;
  const candidate: Candidate = { feature: member.key, start, end };
  const confidence = match.confidence ?? (guess === undefined ? undefined : 'likely');
  if (member.spelling) candidate.spelling = member.spelling;
  if (confidence) candidate.confidence = confidence;
  if (alternatives?.length) candidate.alternatives = alternatives;
  if (asLimit(only) !== true) candidate.guard = only;
  if (guess !== undefined) candidate.guess = guess;
  if (root !== undefined) candidate.root = root;
  return candidate;
}

export function isCallable({ calls, type }: Member): boolean {
  return Boolean(calls) || type?.[0] === 'typeof';
}

/** Makes a use one that is only reached where its own feature exists. */
export function selfGuarded(candidate: Candidate, evaluator: Evaluator): Candidate {
  const { feature: key, spelling, guard } = candidate;
  const present = presenceOf({ key, spelling }, evaluator.platform.data);
  return { ...candidate, guard: allOf(guard, present), guardReason: 'the code allows for its absence' };
}

/** What reading or writing a member uses. */
export function usesOfMember(site: MemberSite, frame: Frame, evaluator: Evaluator): Candidate[] {
  const { usage } = site;
  if (usage === 'typeof' || (usage === 'probed' && !site.isBare)) return [];
  const match = principalMatch(evaluator.evaluate(site.subject, frame), site.name, evaluator);
  if (!match || isMisread(match, site)) return [];
  const { member } = match;
  const candidate = Object.assign(candidateOf(match, site), lossOf(match, site, evaluator));
  // Libraries have an `at` too, but one that counts from the end is nearly always the built-in.
  if (match.guess === 'at()' && site.takesNegative && site.argumentCount === 1)
    candidate.confidence = 'likely';
  if (site.mayBeOwn && candidate.confidence) candidate.confidence = 'possible';
  // A helper's `hasOwn()` or a list's `at()` may well be called, and nothing else would tell of the built-in inside it.
  if (site.isWrapped && match.receiver.kind === 'instance' && !/^(?:Array|String)$/.test(match.receiver.name))
    candidate.isWrapped = true;
  limitToInterface(candidate, unseenInterfaceOf(match), evaluator.platform.data);
  if (site.insteadOf !== undefined) limitToStandIn(candidate, match, site.insteadOf, evaluator);
  if (usage === 'written')
    return isAlwaysTruthy(member) && (isCallable(member) || !match.receiver.name.endsWith('Element'))
      ? []
      : written(match, candidate, site, frame, evaluator);
  if (site.isBare) return [candidate];
  if (usage === 'compared' && isCallable(member)) return [];
  if (match.receiver.kind === 'instance' && FROM_DEVICE.test(match.receiver.name)) {
    candidate.guard = allOf(candidate.guard, { feature: `api.${match.receiver.name}` });
    candidate.guardReason = 'only a browser that has such objects hands this one out';
  }
  if (FROM_MOUSE.has(`${match.receiver.name}.${member.name}`)) {
    candidate.guard = allOf(candidate.guard, HAS_MOUSE);
    candidate.guardReason = 'it takes a mouse';
  }

  if (member.calls ? usage !== 'called' : !isCallable(member)) candidate.cannotThrow = true;
  // An empty collection and a missing `size` look alike, so testing `size` is no test for it.
  const isTested = usage === 'tested' && member.name !== 'size';
  if (isTested && isAlwaysTruthy(member)) return [];
  if (isTested || site.isTested || usage === 'optional' || CAPABILITIES.test(member.key))
    return [selfGuarded(candidate, evaluator)];
  return [candidate];
}

function lossOf(
  { member }: MemberMatch,
  { usage, effect, isBare }: MemberSite,
  { platform }: Evaluator,
): Loss {
  if (usage === 'written') return lossOfWrite(member, platform.data);
  return isBare ? THROWS : lossOfRead(member, effect, usage === 'compared');
}

/** Where one of two names is old or in no standard, the second is only needed where the first is missing. */
function limitToStandIn(
  candidate: Candidate,
  { member, receiver }: MemberMatch,
  name: string,
  { platform }: Evaluator,
): void {
  const preferred = receiver.kind === 'instance' ? platform.instanceMember(receiver.name, name) : undefined;
  if (!preferred?.key || preferred.spelling) return;
  const { deprecated, nonStandard } = platform.data.feature(member.key) ?? {};
  const isUntyped = !preferred.calls && preferred.type === undefined;
  if (!member.spelling && !deprecated && !nonStandard && !isUntyped) return;
  candidate.guard = allOf(candidate.guard, not({ feature: preferred.key }));
}

/** Whether the way that a guessed member is used shows it to be something else. */
function isMisread(
  { member, confidence, guess }: MemberMatch,
  { usage, takesData, argumentCount = 0 }: MemberSite,
): boolean {
  if (!confidence && guess === undefined) return false;
  if (!member.calls) return usage === 'called';
  // `store.showModal('login')`: the element's method takes nothing.
  if (
    argumentCount > 0 &&
    member.key.startsWith('api.') &&
    member.calls.every(({ names = [] }) => names.length === 0)
  )
    return true;
  return (
    !(usage === 'called' || usage === 'optional') || (takesData === true && TAKES_CALLBACK.test(member.key))
  );
}

function written(
  match: MemberMatch,
  candidate: Candidate,
  site: MemberSite,
  frame: Frame,
  evaluator: Evaluator,
): Candidate[] {
  const { receiver, member } = match;
  if (receiver.kind === 'instance' && receiver.isPrototype) return [];
  const value = site.value && evaluator.evaluate(site.value.value, frame);
  // Clearing a handler needs nothing.
  if (value?.types.length === 0 && member.key.endsWith('_event')) return [];
  const values = value ? assignedFeatures(member.key, value, evaluator) : [];
  // A canvas takes the filters of CSS, most of which only decorate.
  const filter = member.key.endsWith('Context2D.filter') ? textIn(value) : undefined;
  const decoration = filter === undefined ? undefined : lossOfProperty('filter', filter);
  return [
    { ...candidate, ...(decoration?.harmless && decoration), cannotThrow: true },
    ...values.map((key) => ({
      ...candidateOf({ ...match, member: { ...member, key }, alternatives: [] }, site.value!),
      ...lossOfWrite({ ...member, key, type: undefined }, evaluator.platform.data),
    })),
  ];
}
