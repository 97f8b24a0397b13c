// A string that reads as HTML, and reaches the page in a way that is not followed, such as through a function's result.
import type { CompatData } from '../../../data/compat-data.js';
import type { Inference } from '../uses/inference.js';
import type { Reference } from '../walk/facts.js';
import { literalFragment, valueWithPlaceholders } from './literal.js';

/** A `<script>` that a page inserts as HTML does not run. */
const FIRST_TAG = /^\s*<(?!script\b)([a-z][a-z\d-]*)(?:\s*>|\s[^]*>)/;
/** Without an attribute, only the elements can be new. */
const TAG = /<([a-z][a-z\d]*)(\s+[^\s/>])?/g;
const PARSES_HTML =
  /\b(?:(?:inner|outer|insertAdjacent|setInner|unsafe)HTML|createContextualFragment|DOMParser|jQuery)\b|\.html\(|\btemplate\s*:/i;
const IS_ONLY_TEXT = /^(?:compared|tested|probed|typeof|ignored)$/;
const DOUBT = 'The string is not seen to become part of a page, so it may only be shown or stored.';

export class MarkupStrings {
  private parsesHtml: boolean | undefined;

  constructor(private readonly inference: Inference) {}

  /** Hands a string to the HTML visitor if it is markup, and says whether it is. */
  visit({ node, context, role }: Reference): boolean {
    const { inference } = this;
    if (IS_ONLY_TEXT.test(role.kind) || !isMarkup(valueWithPlaceholders(node), inference.scan.data))
      return false;
    // A sample is a fixed text, and a view is filled in by a function.
    const isView =
      node.type === 'TemplateLiteral' && node.expressions.length > 0 && context.fn.node !== undefined;
    const isRendered = isView || (this.parsesHtml ??= PARSES_HTML.test(inference.text));
    inference
      .scanAt(context, {
        verbatim: true,
        ...(isRendered ? inference.doubtOnSetting(context) : { doubt: DOUBT }),
      })
      .embed('html', literalFragment(node, inference.text)!, { onSyntaxError: 'ignore' });
    return true;
  }
}

function isMarkup(text: string, data: CompatData): boolean {
  const first = FIRST_TAG.exec(text)?.[1];
  if (!first || !(first.includes('-') || data.has(`html.elements.${first}`))) return false;
  return [...text.matchAll(TAG)].some(
    ([, name, attribute]) => attribute !== undefined || !data.isUniversal(`html.elements.${name}`),
  );
}
