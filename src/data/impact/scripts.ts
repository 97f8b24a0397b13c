import { cosmetic, lossFinder, WRONG, type Loss, type LossRow } from './loss.js';

export const SCRIPT_ROWS: LossRow[] = [
  [`api.*.options_behavior_parameter`, cosmetic('the page scrolls in the default way')],
  [
    `api.Element.scrollIntoView.options_parameter`,
    cosmetic('the element is scrolled into view, at once and to the top'),
  ],
  [
    `api.fetch.options_parameter.referrerPolicy`,
    cosmetic('the link or resource works, though without this policy'),
  ],
  [`api.BeforeUnloadEvent`, cosmetic('the browser goes ahead without telling the page')],
  [
    `api.*.options_passive_parameter* api.*.options_preventScroll_parameter
     api.*.options_focusVisible_parameter api.*.options_willReadFrequently_parameter
     api.*.options_powerPreference_parameter api.*.options_desynchronized_parameter
     api.*.2d_context.options_alpha_parameter api.*.options_failIfMajorPerformanceCaveat_parameter
     api.*.options_latencyHint_parameter api.fetch.options_parameter.priority
     api.Request.Request.options_parameter.priority api.Worker.Worker.options_name_parameter`,
    cosmetic('the option is a hint, and the call works without it'),
  ],
  [
    `api.HTML*Element.loading api.HTML*Element.decoding api.HTML*Element.fetchPriority
     api.HTML*Element.referrerPolicy api.HTML*Element.integrity api.HTMLElement.nonce
     api.HTMLVideoElement.playsInline api.HTMLElement.enterKeyHint api.HTMLElement.inputMode
     api.HTMLElement.autocapitalize api.HTMLElement.autofocus api.HTMLElement.translate
     api.HTMLElement.spellcheck api.HTMLMediaElement.controlsList
     api.HTMLMediaElement.disableRemotePlayback api.HTMLVideoElement.disablePictureInPicture
     api.*RenderingContext2D.imageSmoothingQuality`,
    cosmetic('the property is a hint, and setting it does nothing where it is missing'),
  ],
  [`api.HTMLImageElement.crossOrigin`, cosmetic('the image is loaded and shown, though without CORS')],
  [
    `api.MediaError.message javascript.builtins.Error.stack`,
    cosmetic('the error is there, without this detail for logs'),
  ],
  [
    `api.PerformanceEntry.navigationId api.*.interactionId`,
    cosmetic('the measurement is there, without this label'),
  ],
  [
    `api.Element.requestFullscreen.options_parameter`,
    cosmetic('the element fills the screen in the default way'),
  ],
  [`api.CSS.supports_static.optional_parens`, cosmetic('the test says no, so the fallback applies')],
];

const findRow = lossFinder(SCRIPT_ROWS);

/** For a use that says nothing of what the code does with the feature. */
export function lossOfScriptKey(key: string): Loss {
  // An argument that is ignored throws nothing.
  return findRow(key) ?? (/_(?:parameter|option)\b/.test(key) ? WRONG : { impact: 'throws' });
}
