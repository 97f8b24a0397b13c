import type { CompatData } from '../compat-data.js';
import { cosmetic, FATAL, LAYOUT, lossFinder, WRONG, type Loss, type LossRow } from './loss.js';
import { lossOfProperty } from './properties.js';

/** Patterns for keys without their first two segments, so `*.loading` is that attribute of any element. */
export const HTML_ROWS: LossRow[] = [
  [
    `*.loading *.decoding *.fetchpriority *.blocking *.preload link.rel.pre* link.rel.*preload link.rel.dns-prefetch
     link.as link.imagesrcset link.imagesizes link.crossorigin script.crossorigin script.async
     script.type.speculationrules`,
    cosmetic('it is a hint for loading, and the resource loads without it'),
  ],
  [
    `*.referrerpolicy *.integrity *.ping *.attribution* *.rel.noopener *.rel.noreferrer form.rel nonce
     iframe.allow iframe.allowfullscreen iframe.sandbox.* iframe.csp iframe.credentialless`,
    cosmetic('the link or resource works, though without this policy'),
  ],
  [
    `autocapitalize autocorrect autofocus enterkeyhint inputmode spellcheck translate writingsuggestions
     virtualkeyboardpolicy accesskey title focusgroup* *.autocomplete *.dirname input.capture`,
    cosmetic('it is a hint for input, and the field works without it'),
  ],
  [
    '*.playsinline *.controlslist *.disablepictureinpicture *.disableremoteplayback',
    cosmetic('the media plays with the default controls'),
  ],
  [
    `input.*.list input.*.tick_marks input.switch input.alpha input.colorspace input.type_search input.type_tel
     input.type_url input.type_email input.webkitdirectory datalist selectedcontent details.name select.size
     optgroup.disabled textarea.wrap.hard *.hr_in_select *.placeholder.line_breaks`,
    cosmetic('the control works in its plain form'),
  ],
  ['dialog.closedby', cosmetic('Escape and the buttons of the dialog still close it')],
  ['*.interestfor', cosmetic('the link or button works without its preview')],
  ['hidden.until-found', cosmetic('the content is hidden all the same')],
  ['img.sizes.auto source.width source.height', cosmetic('the image is shown without this refinement')],
  ['search hgroup time data wbr bdi output mark', cosmetic('an unknown element still shows its content')],
  // Old browsers make these inline.
  ['main article aside nav section header footer figure figcaption part exportparts', LAYOUT],
  ['script.type.module script.type.importmap', FATAL],
  ['meta.http-equiv link.media link.disabled', WRONG],
  [
    'meta link *.hreflang *.text_fragments *timing* heading*',
    cosmetic('it only describes the page or a link, which works without it'),
  ],
];

/** Below `svg.elements.`. */
const findSvgRow = lossFinder([
  ['fe* filter', cosmetic('the image is shown without this effect')],
  ['*.textLength *.lengthAdjust', cosmetic('the text keeps its natural width')],
  [
    'a.rel a.ping a.referrer* a.hreflang a.type',
    cosmetic('it only describes a link, which works without it'),
  ],
  ['animate* set mpath', cosmetic('the image is shown, and does not move')],
]);
const findHtmlRow = lossFinder(HTML_ROWS);

export function lossOfMarkupKey(key: string, data: CompatData): Loss {
  const [area, kind, name = ''] = key.split('.');
  const path = key.slice(`${area}.${kind}.`.length);
  if (area === 'manifests') return cosmetic('it dresses the installed app, and the page works without it');
  if (area === 'mathml') {
    const hasContent = kind === 'elements' && path === name && name !== 'mspace';
    return hasContent ? LAYOUT : cosmetic('the formula is set in the default way');
  }
  if (area === 'svg') {
    if (kind === 'elements') return findSvgRow(path) ?? LAYOUT;
    // A presentation attribute is the CSS property of its name.
    return data.has(`css.properties.${name}`) ? lossOfProperty(name) : (findHtmlRow(path) ?? LAYOUT);
  }
  const isOldAttribute = key.split('.').length > 3 && data.feature(key)?.deprecated;
  return (
    findHtmlRow(path) ??
    (isOldAttribute ? cosmetic('the element works without this obsolete attribute') : WRONG)
  );
}
