// What a rule's selectors say about how much its declarations are missed.
import { cosmetic, type Loss } from '../../../data/impact/loss.js';
import { NO_ANIMATION } from '../../../data/impact/properties.js';
import type { Declaration } from '../outline.js';

/** `part`: a pseudo-element that restyles what the browser shows anyway. `state`: one that passes, as `:hover` does. */
export type Role = 'transition' | 'part' | 'state' | 'content';

/** What is missed most comes first. */
const ROLES: readonly Role[] = ['content', 'state', 'part', 'transition'];

export const OWN_LOOK = cosmetic("the browser's own look stays");
const NO_HIGHLIGHT = cosmetic('only the look of a passing state, such as hover or focus, is lost');

const PART =
  /:(?:-[\w-]+-placeholder|:-[a-z]+-[\w-]+|:?first-(?:letter|line)|:(?:selection|placeholder|marker|backdrop|details-content|highlight|cue|checkmark|picker(?:-icon)?|view-transition[\w-]*|target-text|search-text|(?:spelling|grammar)-error|file-selector-button|scroll-(?:button|marker(?:-group)?)))(?::[\w-]+)*$/i;
/** Vue, Svelte and CSS Modules compile these to their argument. */
const SCOPING = /^::?(?:v-)?(?:deep|global|local)$/;
const STATE = /:(?:hover|active|focus|visited|user-(?:in)?valid|(?:-webkit-)?autofill|-moz-focusring)/i;
/** What Vue, React Transition Group and Base UI put on an element while it comes or goes. */
const TRANSITION =
  /-(?:enter|leave|exit)-(?:from|to|active|start|end)(?![\w-])|\[data-(?:starting|ending)-style\b/;
/** A selection has no box to hide or fill, and the other parts are not there in a browser that does not know them. */
const BOXLESS_PART = /::(?:selection|view-transition|picker|checkmark|scroll-|-[a-z]+-)/i;

const HIDES_OR_FILLS =
  /^(?:content:(?!none|""|'')|content-visibility:visible|display:none|visibility:hidden|color:transparent|opacity:0$)/i;
/** In a passing state these only highlight. The other properties can bring something into view, as for a menu. */
const HIGHLIGHTS =
  /^(?:--.*|.*color|background.*|fill|stroke|filter|z-index|scale|rotate|transform|translate)$/;
const SLIDES_IN = /^(?:transform|translate|scale):(?:.*%|none$|1$|0$|\w+\([01]\)$)/;

/** No one writes longer selectors by hand, and the patterns above must not run on without bound. */
const MAX_LENGTH = 500;

export function roleOf(selectors: readonly string[]): Role {
  if (selectors.length === 0) return 'content';
  const roles = selectors.map((selector): Role => {
    if (selector.length > MAX_LENGTH) return 'content';
    const flat = selector.includes('(') ? withoutArguments(selector) : selector;
    if (TRANSITION.test(flat)) return 'transition';
    if (!flat.includes(':')) return 'content';
    return PART.test(flat) ? 'part' : STATE.test(flat) ? 'state' : 'content';
  });
  return ROLES.find((role) => roles.includes(role))!;
}

/** The loss of a declaration that is cosmetic only because of the role of the rule that it acts in. */
export function lossInRole(role: Role, { property, text, block }: Declaration): Loss | undefined {
  if (role === 'content') return undefined;
  if (role === 'transition') return NO_ANIMATION;
  const written = `${property.name}:${text}`;
  if (role === 'state')
    return HIGHLIGHTS.test(property.name) && !SLIDES_IN.test(written) ? NO_HIGHLIGHT : undefined;
  // The browser hides a closed `<details>` by itself, so only a rule that opens it is missed.
  const matters = block.selectors.every((name) => name.endsWith('::details-content'))
    ? written === 'content-visibility:visible'
    : HIDES_OR_FILLS.test(written) && !block.selectors.every((name) => BOXLESS_PART.test(name));
  return matters ? undefined : OWN_LOOK;
}

/** `a:has(:hover, :focus)` becomes `a:hover`. `a:not(:hover)` and `a:is(:hover, .open)` become `a`. */
function withoutArguments(selector: string): string {
  let flat = selector;
  for (let before = ''; flat !== before;) {
    before = flat;
    flat = flat.replace(/(::?[\w-]+)\(([^()]*)\)/g, (_, pseudo: string, list: string) => {
      if (SCOPING.test(pseudo)) return list;
      if (pseudo.startsWith('::')) return pseudo;
      return pseudo !== ':not' && list.split(',').every((part) => STATE.test(part)) ? ':hover' : '';
    });
  }
  return flat;
}
