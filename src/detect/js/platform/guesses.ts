import { parentOf } from '../../../model/key-parts.js';
import { oncePer } from '../../../model/objects.js';
import { VENDOR_NAME, type Feature, type Member, type Platform } from './platform.js';
import { inherits, keyOfType, typeOfKey } from './types.js';

/** What a name probably means on a receiver of unknown type. */
export interface Guess {
  /** The type that most often has the member. */
  owner: string;
  member: Member & Feature;
  /** The other keys that it could mean. */
  alternatives: string[];
  confidence: 'likely' | 'possible';
}

function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

/** The types that code passes around most, commonest first. */
const COMMON_TYPES: readonly string[] = [
  ...words(`Array String Promise Set Map Object Function RegExp Date Number Element HTMLElement Node EventTarget Document
    Event NodeList DOMTokenList HTMLInputElement HTMLFormElement HTMLDialogElement HTMLMediaElement HTMLCanvasElement
    CanvasRenderingContext2D CSSStyleDeclaration Blob AbortSignal ArrayBuffer TypedArray Uint8Array DataView Range`),
];

/** One-word methods that only the platform has, in practice. */
const PLATFORM_WORDS = words('flat includes');

/** Methods of common types that libraries have too. Other one-word names mean nothing by themselves. */
const LIBRARY_METHODS = words(`at find fill with repeat finally union intersection difference normalize
  append prepend before after closest matches animate remove focus scroll ellipse
  findIndex replaceWith moveBefore scrollTo scrollBy setHTML getHTML setTransform resetTransform
  getTransform setSelectionRange toBlob toBase64 toHex getOrInsert createElement createEvent getSelection`);

/** Names that objects of every sort have, or that tell nothing. */
const EVERYDAY =
  words(`toJSON toString valueOf toLocaleString toArray forEach indexOf getAll getItem setItem getData
  setData getState getType getName getSize getValue setValue getId getStats getSettings getOptions getConfig getInfo
  getBounds getFile getKey getContent getText getStatus getMetadata getParameters setParameters setPosition getCurrentTime
  setCurrentTime hasFocus addListener removeListener isEqual flatten createView updateWith scaleNonUniform`);

/** Properties of under three words that only the platform has. */
const PLATFORM_PROPERTIES = words(`classList dataset shadowRoot srcObject submitter assignedSlot isComposing
  parentElement ownerDocument activeElement scrollingElement fullscreenElement currentScript videoTracks audioTracks
  userActivation visualViewport preservesPitch`);

/** Events of the platform whose names are also given to an application's own. */
const EVERYDAY_EVENTS =
  words(`cancel close command toggle search resize open update progress complete finish remove
  select change message error load abort start stop end timeout release freeze resume reset connect disconnect`);

function wordCount(name: string): number {
  return name.split(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z])/).length;
}

export function isCommon(type: string): boolean {
  return (
    COMMON_TYPES.includes(type) ||
    /^HTML\w*Element$|^(?:UI|Mouse|Pointer|Keyboard|Input|Touch|Wheel|Drag|Focus)Event$/.test(type)
  );
}

function rank(type: string): number {
  const position = COMMON_TYPES.indexOf(type);
  return position >= 0 ? position : COMMON_TYPES.length + (isCommon(type) ? 0 : 1);
}

function confidenceOf(name: string, owner: string, member: Member): Guess['confidence'] | undefined {
  if (VENDOR_NAME.test(name)) return 'likely';
  if (EVERYDAY.has(name)) return undefined;
  if (name.startsWith('on') && member.key?.endsWith('_event')) {
    return isDistinctEvent(name.slice(2)) ? 'likely' : undefined;
  }
  const length = wordCount(name);
  if (!member.calls) {
    const isDistinct =
      length > 2 && isCommon(owner) && !/^(?:aria|max|min|is|default|disable)[A-Z]/.test(name);
    return isDistinct || PLATFORM_PROPERTIES.has(name) ? 'likely' : undefined;
  }
  if (LIBRARY_METHODS.has(name)) return 'possible';
  if (length === 1) return PLATFORM_WORDS.has(name) ? 'likely' : undefined;
  return length > 2 || isCommon(owner) ? 'likely' : 'possible';
}

function isDistinctEvent(event: string): boolean {
  return event.length > 7 && !EVERYDAY_EVENTS.has(event);
}

const IS_TYPE = /^(?:(?:Intl|Temporal|WebAssembly)\.)?[A-Z]\w*$/;

type Candidates = Omit<Guess, 'confidence'>;

/** The members of this name on the types that `fits` accepts. Only the rows that are needed are unpacked. */
function candidatesFor(
  name: string,
  platform: Platform,
  fits?: (owner: string) => boolean,
): Candidates | undefined {
  const events = name.startsWith('on') ? platform.named(`${name.slice(2)}_event`) : [];
  const all = [...platform.named(name), ...events]
    .map(({ key }) => ({ key, owner: typeOfKey(parentOf(key)) }))
    // A key below a member's names an argument.
    .filter(({ key, owner }) => IS_TYPE.test(owner) && !key.endsWith('_static') && fits?.(owner) !== false)
    .filter(({ key, owner }) => key.startsWith('api.') || platform.instanceMember(owner, name)?.key === key)
    .sort((a, b) => rank(a.owner) - rank(b.owner));
  const first = all.find(({ key, owner }) => platform.instanceMember(owner, name)?.key === key);
  if (!first) return undefined;
  const member = { ...platform.instanceMember(first.owner, name)!, key: first.key };
  return {
    owner: first.owner,
    member,
    alternatives: all.map(({ key }) => key).filter((key) => key !== first.key),
  };
}

const guesses = oncePer(() => new Map<string, Guess | undefined>());

/** What a member is on an unknown receiver or, with `base`, on some subtype of it: `getElementById` hides which. */
export function guessMember(name: string, platform: Platform, base?: string): Guess | undefined {
  if (!platform.knowsName(name)) return undefined;
  const known = guesses(platform);
  const id = base ? `${base}.${name}` : name;
  if (!known.has(id))
    known.set(id, base ? guessInSubtypes(name, base, platform) : guessAnywhere(name, platform));
  return known.get(id);
}

function guessAnywhere(name: string, platform: Platform): Guess | undefined {
  const isListed = LIBRARY_METHODS.has(name) || PLATFORM_WORDS.has(name) || PLATFORM_PROPERTIES.has(name);
  if (!isListed && wordCount(name) === 1 && !name.startsWith('on')) return undefined;
  const found = candidatesFor(name, platform);
  const confidence = found && confidenceOf(name, found.owner, found.member);
  if (!confidence) return undefined;
  // An API that hardly ships is a worse guess than a library: `greaterOrEqual` is not WebNN's.
  const isFarFetched = !isCommon(found.owner) && platform.data.feature(found.member.key)?.experimental;
  if (!isFarFetched) return { ...found, confidence };
  return confidence === 'likely' ? { ...found, confidence: 'possible' } : undefined;
}

function guessInSubtypes(name: string, base: string, platform: Platform): Guess | undefined {
  // An event's target is nearly always a node.
  const ancestor = base === 'EventTarget' ? 'Node' : base;
  const found = keyOfType(base).startsWith('api.')
    ? candidatesFor(name, platform, (owner) => inherits(owner, ancestor))
    : undefined;
  if (!found) return base === 'EventTarget' ? guessAnywhere(name, platform) : undefined;
  // Entries of every kind pass through the same code, which reads what only some of them have.
  if (base === 'PerformanceEntry' && !found.member.calls) return undefined;
  // Scripts and custom elements add members of their own, mostly under one-word names.
  const isPlatform =
    wordCount(name) > 1 ||
    PLATFORM_PROPERTIES.has(name) ||
    /^(?:Node|Element|HTMLElement|KeyboardEvent)$/.test(found.owner) ||
    name.startsWith('on');
  if (isPlatform) return { ...found, confidence: 'likely' };
  return found.member.calls && { ...found, confidence: 'possible' };
}

/** What listening for an event means on a target whose exact type is unknown. */
export function guessEvent(event: string, target: string, platform: Platform): Guess | undefined {
  if (!isDistinctEvent(event)) return undefined;
  return guessMember(`on${event}`, platform, target === 'EventTarget' ? undefined : target);
}

/** Everyday members that are no finding on an unknown receiver, but say what comes of them. */
const HINTS = new Map([
  ...[...words('split trim substring substr')].map((name) => [name, 'String'] as const),
  ...[...words('map filter sort reduce join toString')].map((name) => [name, 'Array'] as const),
  ...[...words('style parentNode firstChild lastChild nextSibling childNodes textContent')].map(
    (name) => [name, 'HTMLElement'] as const,
  ),
]);

export function hintFor(name: string, platform: Platform): { owner: string; member: Member } | undefined {
  const owner = HINTS.get(name);
  return owner ? { owner, member: platform.instanceMember(owner, name)! } : undefined;
}
