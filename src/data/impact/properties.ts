// What is lost with a CSS declaration. Chromium says which properties can move or hide content.
import { remember } from '../../model/objects.js';
import { cosmetic, LAYOUT, lossFinder, namesIn, WRONG, type Loss, type LossRow } from './loss.js';
import { DECORATES, HIDES, MOVES } from './property-effects.js';

const PLAINER = cosmetic('it only decorates, and the content stays in place and readable');
const ORDINARY_LINES = cosmetic('lines break in the ordinary way');
export const NO_ANIMATION = cosmetic('the change happens at once, without its animation');
const NUDGE = cosmetic('it moves the element by a few pixels at most');
const UNSCALED = cosmetic('the element stays in its place, at its ordinary size');
const UNALIGNED = cosmetic('the content keeps its order, and is aligned in the default way');
const CONTENT_SIZED = cosmetic('the item takes the size of its content anyway');
const HINT = cosmetic('it is a hint for rendering');

/** Tailwind's way to write a negative amount. */
const NEGATED = /calc\(([\w.%]+) ?\* ?-1\)/g;

/** Up to 8px. Tailwind writes steps of 4px, and leaves the other axis to a class that is judged by itself. */
const SMALL_OFFSETS =
  /^(?:(?:-?(?:[0-7](?:\.\d+)?|8)(?:px)?|-?0?\.(?:[0-4]\d*|5)r?em|calc\(var\(--spacing\) ?\* ?-?(?:[01]?(?:\.\d+)?|2)\)|var\(--(?:spacing|(?:tw|un)-translate-[xy])\))(?: |$))+$/;

/** From 60% to below double, mirrored or not. Anything smaller may be a way to hide the element. */
const MILD_SCALES =
  /^(?:(?:-?(?:0?\.[6-9]\d*|1(?:\.\d+)?|(?:[6-9]|1\d)\d%)|var\(--(?:tw|un)-scale-[xyz]\))(?: |$))+$/;

/** Where the trial misleads, or Chromium lacks the property, or there is more to say. Names have no prefix. */
export const PROPERTY_ROWS: LossRow[] = [
  // They act on input, which the trial does not give.
  ['pointer-events touch-action interactivity text-security', WRONG],
  // They act on what the trial does not look at: inside an image or a mask, on SVG shapes, or on what lies on top.
  [
    `object-fit object-view-box mask-* z-index transform-style backface-visibility background-clip
     d fill stroke stop-color text-anchor dominant-baseline`,
    LAYOUT,
  ],
  // They move content by a few pixels at most.
  ['border* rx ry text-box* text-emphasis* text-stroke* letter-spacing word-spacing', PLAINER],
  ['font-size-adjust font-smooth font-width', cosmetic('the text is shown without this refinement')],
  [
    'line-break hyphen* hanging-punctuation text-wrap text-wrap-* text-align-last wrap-inside',
    ORDINARY_LINES,
  ],
  [
    'break-* page-break-* *color-adjust',
    cosmetic('printing, columns and forced colours keep their defaults'),
  ],
  [
    'appearance accent-color caret-* scrollbar-* cursor resize field-sizing ime-mode',
    cosmetic("the browser's own controls keep their default look"),
  ],
  ['scroll-* overscroll-* overflow-anchor', cosmetic('the page scrolls in the default way')],
  ['user-select touch-callout', cosmetic('text can be selected as usual')],
  ['transition* animation* view-transition-* interpolate-size', NO_ANIMATION],
  ['rotate', cosmetic('the element stays in its place, and is not turned')],
  [
    'anchor-name anchor-scope position-anchor',
    cosmetic('it only names an anchor, and what is lost counts where anchor() or position-area uses it'),
  ],
  ['container container-*', cosmetic('what is lost with it counts at the @container rules and units')],
  ['position-try*', cosmetic('the element keeps its first position, also near an edge')],
  ['will-change contain contain-intrinsic-*', HINT],
];

const ALIGNMENTS = `align-content align-items align-self justify-content justify-items justify-self place-content
  place-items place-self text-align`;
/** Without these, content starts where it would by default, or where it would once it overflows. */
const NEWER_ALIGNMENT = /^(?:(?:un)?safe |(?:start|left)$)|match-parent$/;

type ValueRow = [values: RegExp, loss: Loss];

/** Values that cost more, or less, than their property's others. */
const VALUE_ROWS = new Map<string, ValueRow>([
  // `auto` starts from the size of the content too.
  ['flex', [/^0 1 (?:fit|max)-content$/, CONTENT_SIZED]],
  ['flex-basis', [/^(?:fit|max)-content$/, CONTENT_SIZED]],
  ['white-space', [/^wrap$/, ORDINARY_LINES]],
  // Nearly always a slip for `middle`, which only Firefox has come to understand.
  ['vertical-align', [/^center$/, PLAINER]],
  ['scale', [MILD_SCALES, UNSCALED]],
  ['translate', [SMALL_OFFSETS, NUDGE]],
  ...namesIn(ALIGNMENTS).map((name): [string, ValueRow] => [name, [NEWER_ALIGNMENT, UNALIGNED]]),
  ['content', [/\/\s*(?:""|'')$/, cosmetic('its empty alternative text marks it as a decoration')]],
  ['aspect-ratio', [/^attr\(width/, cosmetic('an image takes its shape from these attributes anyway')]],
  ['text-indent', [/hanging|each-line/, cosmetic('the lines are not indented')]],
  ['word-break', [/^auto-phrase$/, ORDINARY_LINES]],
  [
    'touch-action',
    [/^(?:manipulation|pan-x pan-y pinch-zoom)$/, cosmetic('taps still work, after the usual delay')],
  ],
  ['content-visibility', [/^(?!hidden|visible)/, HINT]],
  ['opacity', [/^0?\.\d*[1-9]|^[1-9]\d?%/, cosmetic('the element is not dimmed')]],
  // `invert(1)` and `brightness(0)` make an icon visible on its background.
  ['filter', [/^(?!.*(?:invert|opacity|brightness\(0\)))/s, PLAINER]],
  ['mask-image', [/^(?:linear|radial)-gradient\(/, cosmetic('the edge is not faded')]],
  // The animation's last frame stays, and often brings in what starts out hidden.
  ['animation', [/\bforwards\b/, LAYOUT]],
]);

const findRow = lossFinder(PROPERTY_ROWS);
const losses = new Map<string, Loss>();
let tried: Map<string, Loss> | undefined;

/** For a property that the data has. */
export function lossOfProperty(property: string, value = ''): Loss {
  const [values, loss] = VALUE_ROWS.get(property) ?? [];
  if (value && values?.test(value.toLowerCase().replace(NEGATED, '-$1'))) return loss!;
  return remember(losses, property, () => findRow(plainName(property)) ?? lossByTrial(property));
}

/** A property that was not tried goes with its family: `text-decoration-skip` with `text-decoration`. */
function lossByTrial(property: string): Loss {
  const entries = (names: string, loss: Loss): [string, Loss][] =>
    namesIn(names).map((name) => [plainName(name), loss]);
  tried ??= new Map([...entries(DECORATES, PLAINER), ...entries(MOVES + HIDES, LAYOUT)]);
  for (let name = plainName(property); name; name = name.replace(/-?[^-]*$/, '')) {
    const loss = tried.get(name);
    if (loss) return loss;
  }
  // No page can rest on what one engine alone ever had.
  return property.startsWith('-') ? PLAINER : LAYOUT;
}

function plainName(property: string): string {
  return property.replace(/^-[a-z]+-/, '');
}
