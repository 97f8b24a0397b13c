// A string that reads as HTML, and reaches the page in a way that is not followed, such as through a function's result.
import type { CompatData } from '../../../data/compat-data.js';
import type { Inference } from '../uses/inference.js';
import type { Facts, Reference } from '../walk/facts.js';
import { propertyNameOf } from '../walk/nodes.js';
import { goesNowhere, hasSubstitutions, literalFragment, valueWithPlaceholders } from './literal.js';

/** A `<script>` that a page inserts as HTML does not run. */
const STARTS_WITH_TAG = /^\s*<(?!script\b)[a-z!]/i;
/** A message that mentions an element goes on in words. One `${…}` may follow the last tag. */
const ENDS_WITH_TAG = />\s*x?\s*$/;
/** Such as an e-mail, an export or a frame's page, which has its own polyfills. */
const WHOLE_DOCUMENT = /^\s*<(?:!doctype|html)\b/i;
const TAG = /<([a-z][a-z\d-]*)(\s+[^\s/>])?/gi;
const PARSES_HTML = /^(?:(?:inner|outer|insertAdjacent)HTML|createContextualFragment|parseFromString|html)$/;
const HOLDS_HTML = /^(?:template|__html)$/;
const HOLDS_TEXT = /^(?:textContent|innerText|value)$/;
const DOUBT = 'The string is not seen to become part of a page, so it may only be shown or stored.';

export class MarkupStrings {
  private parsesHtml: boolean | undefined;

  constructor(private readonly inference: Inference) {}

  /** Hands a string to the HTML visitor if it is markup, and says whether it is. */
  visit({ node, context, role }: Reference): boolean {
    const { inference } = this;
    const { facts } = inference.script;
    const text = valueWithPlaceholders(node);
    if (!isMarkup(text, inference.scan.data)) return false;
    const holder = (role.kind === 'stored' && propertyNameOf(role.target.node)) || '';
    if (goesNowhere(role) || HOLDS_TEXT.test(holder)) return true;
    // A sample is a fixed text, and a view is filled in by a function. Beside JSX, it is the JSX that makes the views.
    const isFilledIn = hasSubstitutions(node) && context.fn.node !== undefined;
    const isView = (isFilledIn && facts.jsx.length === 0) || HOLDS_HTML.test(holder);
    const isRendered = !WHOLE_DOCUMENT.test(text) && (isView || (this.parsesHtml ??= parsesHtml(facts)));
    inference
      .scanAt(context, {
        verbatim: true,
        ...(isRendered ? inference.doubtOnSetting(context) : { doubt: DOUBT }),
      })
      .embed('html', literalFragment(node, inference.text)!, { onSyntaxError: 'ignore' });
    return true;
  }
}

/** Without an attribute, only the elements can be new. */
function isMarkup(text: string, data: CompatData): boolean {
  if (!STARTS_WITH_TAG.test(text) || !ENDS_WITH_TAG.test(text.slice(-200))) return false;
  return [...text.matchAll(TAG)].some(([, name, attribute]) => {
    const key = `html.elements.${name!.toLowerCase()}`;
    return data.has(key) ? attribute !== undefined || !data.isUniversal(key) : name!.includes('-');
  });
}

function parsesHtml({ calls, memberWrites }: Facts): boolean {
  return [calls, memberWrites].some((list) => list.some(({ name }) => PARSES_HTML.test(name ?? '')));
}
