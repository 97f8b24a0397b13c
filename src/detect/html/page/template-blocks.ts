import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { MarkupElement } from '../markup.js';
import type { TemplateTag } from './template-tags.js';

/** What stands between two template tags that a server turns into a `<script>` or `<style>`. */
export interface TemplateBlock extends Range {
  element: MarkupElement;
}

/** `{% style %}` in Shopify's Liquid, `{% js %}` in Craft and Eleventy, and their kin. */
const NAMED_BLOCK = /^\{%-?\s*(style|stylesheet|css|javascript|js|script)\b/;
/** `<%= javascript_tag nonce: true do %>`, `<%= content_tag :style do %>` and `<%= tag.script do %>`. */
const RAILS_HELPER = /^<%=\s*(?:(javascript)_tag|(?:content_tag[ (]+[:"']|tag\.)(script|style))\b/;
const RAILS_IMPORT_MAP = /^<%=\s*javascript_(?:inline_)?importmap_tags?\b/;
const OPENS_RUBY_BLOCK = /\bdo\s*(?:\|[^|]*\|\s*)?-?%>$/;
const TYPE_OPTION = /\btype(?::|\s*=>?)\s*["']([^"']*)/;
/** Helpers of Rails, WordPress and Yii that take their code as a string. */
const TAKES_CODE = /\b(?:javascript_tag|wp_add_inline_(?:script|style)|register(?:Js|Css))\b/;

export function blocksOf(source: string, tags: readonly TemplateTag[], scan: Scan): TemplateBlock[] {
  const textOf = ({ start, end }: Range): string => source.slice(start, end);
  const blocks: TemplateBlock[] = [];
  let open: { tag: TemplateTag; name: string; isRuby: boolean; depth: number } | undefined;

  for (const tag of tags) {
    const text = textOf(tag);
    if (RAILS_IMPORT_MAP.test(text)) scan.use('html.elements.script.type.importmap', tag.start, tag.end);
    if (open && (open.isRuby ? (open.depth += depthChange(tag, text)) === 0 : isEndOf(open.name, text))) {
      blocks.push({
        start: open.tag.end,
        end: tag.start,
        element: elementOf(open.name, open.tag, textOf(open.tag)),
      });
      open = undefined;
    } else if (!open?.isRuby) {
      // `{% js "app.js" %}` has no end, so a later opening takes its place.
      const helper = OPENS_RUBY_BLOCK.test(text) ? RAILS_HELPER.exec(text) : undefined;
      const name = helper ? (helper[1] ?? helper[2]) : NAMED_BLOCK.exec(text)?.[1];
      if (name) open = { tag, name, isRuby: Boolean(helper), depth: 1 };
      else if (tag.role !== 'silent' && TAKES_CODE.test(text)) scan.unread('server-side code string');
    }
  }
  if (open && (open.isRuby || !/["'$]/.test(textOf(open.tag))))
    scan.warn(`This ${open.name} block never ends, so it was not checked. Add its end tag.`, open.tag.start);
  return blocks;
}

function isEndOf(name: string, tag: string): boolean {
  return /^\{%-?\s*end(\w+)/.exec(tag)?.[1] === name;
}

function depthChange({ role }: TemplateTag, text: string): number {
  return role === 'close' ? -1 : role === 'open' || OPENS_RUBY_BLOCK.test(text) ? 1 : 0;
}

function elementOf(blockName: string, { start, end }: Range, opening: string): MarkupElement {
  const type = TYPE_OPTION.exec(opening)?.[1];
  return {
    name: /^(?:style|css)/.test(blockName) ? 'style' : 'script',
    namespace: 'html',
    start,
    end,
    attributes: type === undefined ? [] : [{ name: 'type', start, end, value: { text: type, start, end } }],
  };
}
