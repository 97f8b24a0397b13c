import type { CompatData } from '../../../data/compat-data.js';
import { lossOfEvent } from '../../../data/impact/events.js';
import { cosmetic, MINOR, namesIn, WRONG, type Loss } from '../../../data/impact/loss.js';
import { keyMatcher } from '../../../model/key-pattern.js';
import { isAlwaysTruthy } from '../infer/members.js';
import { alternativesOf } from '../infer/specs.js';
import { VENDOR_NAME, type Member } from '../platform/platform.js';
import type { Effect } from './effect.js';

// What it costs that a feature is missing, given how the code uses it. The lists hold only what no data tells.

export const THROWS: Loss = { impact: 'throws' };

/** A test for keys that end in one of these names, which are a space apart. `*` matches any run of characters. */
function endsIn(names: string): (key: string) => boolean {
  return keyMatcher(namesIn(names).map((name) => `*.${name}`));
}

/** Values that only describe something, for a log or a label. */
const isDetail = endsIn(`Error.* MediaError.message Function.name Function.displayName AbortSignal.reason
  navigationId interactionId Performance*Timing.*`);

/** Symbols that name a hook for newer syntax or tools. Where one is missing, nothing calls the hook. */
const isHookName = endsIn(
  'Symbol.dispose Symbol.asyncDispose Symbol.metadata Symbol.toStringTag Symbol.species',
);

/** Values that are compared to single out a device or a mode, as a vendor's names are to single out its browser, so that `undefined` leaves the ordinary one. */
const isDeviceTrait = endsIn(`Navigator*.* Screen.* devicePixelRatio pointerType touchType
  fullscreenElement pictureInPictureElement pointerLockElement`);

export function lossOfRead(member: Member & { key: string }, effect: Effect, isCompared: boolean): Loss {
  if (effect === 'throws') return THROWS;
  if (isDetail(member.key)) return cosmetic('the code goes on without this detail');
  if (isHookName(member.key)) return cosmetic('it only names a hook, which these browsers never call');
  if (isCompared && (isDeviceTrait(member.key) || VENDOR_NAME.test(member.name)))
    return cosmetic('it is only compared here, which does not throw');
  // `undefined` equals nothing, so one case is missed. But a missing `size` makes every collection look empty.
  if (isCompared && member.name !== 'size') return MINOR;
  // A function or an object that is returned counts where the caller uses it.
  const isResult = effect === 'computed' || (effect === 'returned' && !isAlwaysTruthy(member));
  return isResult ? WRONG : cosmetic('it is only stored or passed on here, which does not throw');
}

/** The plain values that decide what an element shows or does. The other ones tune it. */
const isNeededSetting =
  endsIn(`inert hidden open popover popoverTargetAction command contentEditable* srcdoc slot download
  value valueAs* checked indeterminate disabled inner* outer* textContent href search hash pathname responseType* binaryType
  withCredentials *RenderingContext2D.filter`);

/** A write never throws. It matters if it hands the browser an object to work with, as `video.srcObject = stream` does. */
export function lossOfWrite(member: Member & { key: string }, data: CompatData): Loss {
  const { key } = member;
  if (key.endsWith('_event')) return lossOfEvent(key, data);
  if (!key.startsWith('api.')) return cosmetic('it becomes an ordinary property where it is missing');
  const isPlainValue = alternativesOf(member.type ?? 'String').some((type) =>
    /^(?:String|Number|Boolean)$/.test(String(type)),
  );
  const handsOverObject = !isPlainValue && !/\.aria|List$/.test(key);
  if (handsOverObject) return WRONG;
  return isNeededSetting(key) ? MINOR : cosmetic('the setting is ignored, and nothing throws');
}

/** Options that change what a call does, though it gives nothing back that would show it. */
const isNeededOption =
  endsIn(`addEventListener.*_once_* addEventListener.*_signal_* fetch.*signal Request.*signal
  *.options_root_* *readablestream attachShadow.*slotAssignment* scroll*.options_parameter`);

/** Arguments without which a call still does its job. */
const isOptionalArgument =
  endsIn(`reason_parameter *locales_parameter *_parameter_webp *_parameter_jpeg type_parameter_* optional_parens
  defaultParagraphSeparator scrollIntoView.* canShare.* features_parameter_* multiple_parameters reviver_parameter_*`);

/** How a call shows a key: by leaving something out, by an argument, by a string's value, or by a property of an options object. */
export type Form = 'omission' | 'argument' | 'value' | 'option';

export function lossOfArgument(key: string, form: Form, method: Member): Loss {
  if (isOptionalArgument(key)) return cosmetic('the call does its job without this argument');
  // An unknown command is refused with `false`.
  if (key.includes('.execCommand.')) return MINOR;
  if (form !== 'option') return form === 'argument' ? MINOR : THROWS;
  if (key.includes('Worker.options_type_')) return WRONG;
  // A formatter or a query gives another answer without its option.
  const isQuery = method.calls?.some(({ returns }) =>
    /^(?:String|Boolean|Number|Array)$/.test(typeof returns === 'string' ? returns : returns[0]),
  );
  const changesResult = isQuery === true || /^javascript\.builtins\.(?:Intl|Temporal)\./.test(key);
  return changesResult || isNeededOption(key)
    ? MINOR
    : cosmetic('the option is ignored, and the call works without it');
}
