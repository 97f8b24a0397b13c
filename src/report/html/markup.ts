import { safeText } from '../terminal/safe-text.js';

/** HTML that is ready for the page. Anything else that enters a template is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | null | undefined | Content[];

function serialize(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(serialize).join('');
  if (content === false || content === null || content === undefined) return '';
  return safeText(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag. It drops the template's own indentation, which would be most of a large page. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(
    template.map((part, i) => part.replace(/\n\s+/g, '\n') + serialize(contents[i])).join(''),
  );
}

/** A link out of the page; nothing unless the address is an https one. */
export function externalLink(label: string, url: string | null): Markup | false {
  return url?.startsWith('https://') === true && html`<a href="${url}" rel="noreferrer">${label}</a>`;
}
