import type { Loss } from '../../../data/impact/loss.js';
import { not } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import { lossOfRead, lossOfWrite, THROWS } from '../impact/rules.js';
import { asLimit, every, presenceOf, some } from '../infer/conditions.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { access, hasOwnMember, isAlwaysTruthy, type Hit } from '../infer/members.js';
import type { Value } from '../infer/values.js';
import type { Member } from '../platform/platform.js';
import { limitToMaker, unseenInterfaceOf } from './makers.js';
import type { Candidate, Site } from './site.js';
import { assignedFeatures } from './sub-features.js';

type MemberSite = Extract<Site, { kind: 'member' }>;

/** Properties that are read to learn what the browser can do, so that `undefined` is a fair answer. */
const CAPABILITIES =
  /\.(?:maxTouchPoints|fullscreenEnabled|pictureInPictureEnabled|pdfViewerEnabled|isSecureContext|crossOriginIsolated|event)$/;
/** Objects that come with events which some devices never have, so that nothing there reads their members. */
const FROM_DEVICE = /^(?:Touch(?:List)?|(?:Touch|Gesture|Wheel|Drag|BeforeInstallPrompt|Device\w+)Event\w*)$/;
/** jQuery's methods of these names take a selector, where the platform's take a function. */
const TAKES_CALLBACK = /\.(?:Array|Iterator)\.(?:find|filter|map)/;

/** The one hit that stands for a receiver's types; the others are its alternatives. */
function principalHit(receiver: Value, name: string, evaluator: Evaluator): Hit | undefined {
  if (receiver.types.every((type) => hasOwnMember(type, name, evaluator))) return undefined;
  const { hits, isOwn } = access(receiver, name, evaluator);
  const first = hits.find(({ confidence }) => !confidence) ?? hits[0];
  if (!first || (hits.length === 1 && !isOwn)) return first;
  const others = hits.flatMap(({ member, alternatives = [] }) => [member.key, ...alternatives]);
  return {
    ...first,
    only: some(...hits.map(({ only }) => asLimit(only))),
    alternatives: [...new Set(others)].filter((key) => key !== first.member.key),
    confidence: isOwn ? 'possible' : first.confidence,
  };
}

export function candidateOf(hit: Hit, { start, end }: Range): Candidate {
  const { member, alternatives, only, guess, root } = hit;
  const candidate: Candidate = { feature: member.key, start, end };
  const confidence = hit.confidence ?? (guess === undefined ? undefined : 'likely');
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
  return { ...candidate, guard: every(guard, present), guardReason: 'the code allows for its absence' };
}

/** What reading or writing a member uses. */
export function judgeMember(site: MemberSite, frame: Frame, evaluator: Evaluator): Candidate[] {
  const { usage } = site;
  if (usage === 'typeof' || (usage === 'probed' && !site.isBare)) return [];
  const hit = principalHit(evaluator.evaluate(site.subject, frame), site.name, evaluator);
  if (!hit || isMisread(hit, site)) return [];
  const { member } = hit;
  const candidate = { ...candidateOf(hit, site), ...lossOf(hit, site, evaluator) };
  limitToMaker(candidate, unseenInterfaceOf(hit), evaluator.platform.data);
  if (site.insteadOf !== undefined) limitToStandIn(candidate, hit, site.insteadOf, evaluator);
  if (usage === 'written')
    return isAlwaysTruthy(member) && (isCallable(member) || !hit.receiver.name.endsWith('Element'))
      ? []
      : written(hit, candidate, site, frame, evaluator);
  if (site.isBare) return [candidate];
  if (usage === 'compared' && isCallable(member)) return [];
  if (hit.receiver.kind === 'instance' && FROM_DEVICE.test(hit.receiver.name)) {
    candidate.guard = every(candidate.guard, { feature: `api.${hit.receiver.name}` });
    candidate.guardReason = 'only a browser that sends such events makes this object';
  }

  if (member.calls ? usage !== 'called' : !isCallable(member)) candidate.isSoft = true;
  // An empty collection and a missing `size` look alike, so testing `size` is no test for it.
  const isTested = usage === 'tested' && member.name !== 'size';
  if (isTested && isAlwaysTruthy(member)) return [];
  if (isTested || site.isTested || usage === 'optional' || CAPABILITIES.test(member.key))
    return [selfGuarded(candidate, evaluator)];
  return [candidate];
}

function lossOf({ member }: Hit, { usage, effect, isBare }: MemberSite, { platform }: Evaluator): Loss {
  if (usage === 'written') return lossOfWrite(member, platform.data);
  return isBare ? THROWS : lossOfRead(member, effect, usage === 'compared');
}

/** An old name that stands in for a member is only needed where that is missing, whatever is known of the object. */
function limitToStandIn(
  candidate: Candidate,
  { member, receiver }: Hit,
  name: string,
  { platform }: Evaluator,
): void {
  const preferred = receiver.kind === 'instance' ? platform.instanceMember(receiver.name, name) : undefined;
  if (!preferred?.key || preferred.spelling) return;
  const { deprecated, nonStandard } = platform.data.feature(member.key) ?? {};
  if (!(member.spelling ?? deprecated ?? nonStandard)) return;
  candidate.guard = every(candidate.guard, not({ feature: preferred.key }));
}

/** Whether the way that a guessed member is used shows it to be something else. */
function isMisread(
  { member, confidence, guess }: Hit,
  { usage, takesText, argumentCount = 0 }: MemberSite,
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
    !(usage === 'called' || usage === 'optional') || (takesText === true && TAKES_CALLBACK.test(member.key))
  );
}

function written(
  hit: Hit,
  candidate: Candidate,
  site: MemberSite,
  frame: Frame,
  evaluator: Evaluator,
): Candidate[] {
  const { receiver, member } = hit;
  if (receiver.kind === 'instance' && receiver.isPrototype) return [];
  const value = site.value && evaluator.evaluate(site.value.value, frame);
  // Clearing a handler needs nothing.
  if (value?.types.length === 0 && member.key.endsWith('_event')) return [];
  const values = value ? assignedFeatures(member.key, value, evaluator) : [];
  return [
    { ...candidate, isSoft: true },
    ...values.map((key) => ({
      ...candidateOf({ ...hit, member: { ...member, key }, alternatives: [] }, site.value!),
      ...lossOfWrite({ ...member, key, type: undefined }, evaluator.platform.data),
    })),
  ];
}
