// BCD's "partial" can mean anything from a rare bug to no support. Only the note tells which.
import type { Statement } from '../index-format.js';

/** Notes that say that an ordinary page does not get the feature. */
const ABSENT = [
  /interface is undefined,? unless/,
  /^This constructor (?:always )?throws a \w+Error/,
  // Most iOS devices are iPhones.
  /on iPad(?:,| but) not on iPhone/,
];

/** Notes that concern one rare way to use the feature. A use that is written that way has `needsFull`. */
const NARROW = [
  // JavaScript
  /Parentheses in field initializers/,
  /not 'Customized built-in elements'/,
  /Returns false for DOMException/,
  /The on\w+ event handler property is not supported/,
  /(?:Only supports|Support added for) Media(?:Stream|SourceHandle) objects/,
  /Not (?:available|supported) in (?:shared |service )?workers|not available in (?:shared|service) workers/i,
  /is not reflected back/,
  /does not change when the page is zoomed/,
  /if multiple keys are held down/,
  /invoked inside a third-party iframe/,
  /If the form data is empty/,
  /Only accepts a Blob or a Promise resolving to a Blob/,
  /only exposed if a touch input device/,
  /can only be sent from a service worker/,
  /not function if the target parameter is unspecified/,
  /defined only for its useful elements|does not prevent nonce exfiltration/,
  /Supported for (?:the <button>|HTMLButtonElement),/,
  // CSS
  /nested rules that start with a type selector/,
  /outline does not follow the shape of border-radius/,
  /does not maintain minimum contrast/,
  /no effect on scroll containers that have no scrollable overflow/,
  /not white-space-trim/,
  /Does not work with background-attachment: fixed/,
  /The type\(\) function is not supported/,
  /Does not support <image> as a value for the symbols/,
  /Only supports display-p3 and srgb/,
  /Angles from 14 to 90/,
  /matches autofilled username and password fields/,
  /not findable via find-in-page/,
  // HTML
  /Only available on iPad/,
  /only on installed progressive web apps/,
  /to choose a custom color/,
];

export function saysAbsent(note: string): boolean {
  return ABSENT.some((pattern) => pattern.test(note));
}

/** Where a feature is absent, its selector or attribute is still parsed, and its events have nothing to tell. */
export function meansAbsent(key: string, { partial, notes = [] }: Statement): boolean {
  return partial === true && key.startsWith('api.') && !key.endsWith('_event') && notes.some(saysAbsent);
}

export function isNarrow({ partial, notes = [] }: Statement): boolean {
  return partial === true && notes.some((note) => NARROW.some((pattern) => pattern.test(note)));
}

export const PARTIAL_NOTES = [...ABSENT, ...NARROW];
