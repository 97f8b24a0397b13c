import { LimitError } from '../../model/limits.js';
import type { Fragment } from '../fragment.js';
import type { Dialect, Scan } from '../scan.js';
import { fragmentOf, hasPlaceholder, partOf, placeholder } from './attribute-value.js';
import { withoutEditorDefaults } from './editor-defaults.js';
import type { AttributeValue, MarkupElement } from './markup.js';

const URL_ATTRIBUTE = /^(?:(?:xlink:)?href|src|(?:form)?action)$/;
/** `${…}`, `#{…}` and `{…}` are never CSS in an attribute, so some template language fills them in. */
const INTERPOLATION = /[$#]?\{[^{}]+\}/g;
const PAINT_ATTRIBUTE = /^(?:fill|stroke|(?:stop-|flood-|lighting-)?color)$/;
/** A colour function, or hex with alpha. Names, plain hex and `url()` are as old as SVG. */
const NEWER_PAINT = /^\s*(?:(?!url)[a-z-]+\(|#(?:[\da-f]{4}){1,2}\b)/i;
const NEWER_COLOR = /\b(?:color(?:-mix)?|(?:ok)?l(?:ab|ch)|hwb|light-dark)\(/i;
/** Drawing programs write these, often with every property that their own browser has. */
const DRAWN = { harmless: 'it is a detail of an image, which is still shown' };

/** Each level of `srcdoc` is read again in full, so far fewer are allowed than levels of elements. */
const MAX_INNER_DOCUMENTS = 50;
const TOO_MANY_DOCUMENTS = `This srcdoc holds too many others to check (the limit is ${MAX_INNER_DOCUMENTS}). Move them into files.`;

/** Hands the CSS, script or document in an attribute to its visitor. */
export function visitAttributeCode(
  name: string,
  value: AttributeValue,
  element: MarkupElement,
  scan: Scan,
): void {
  const { text } = value;
  if (text === '') return;
  const isSvg = element.namespace === 'svg';
  if (name === 'style') {
    const masked = text.replace(INTERPOLATION, (code) => placeholder(code.length));
    // Such as HEEx's `style={"width: #{n}%"}`.
    if (masked.startsWith('{')) return scan.unread('style expression');
    // A placeholder on its own stands for whole declarations.
    const declarations = masked.replace(/(?<=^|;)\s*_{3,}(?=[\s;]|$)/g, (hole) => ' '.repeat(hole.length));
    const fragment = partOf(fragmentOf(value), 0, isSvg ? withoutEditorDefaults(declarations) : declarations);
    const isDrawn = scan.fileLanguage === 'svg' && !NEWER_COLOR.test(text);
    embedAttributeCode('css-declarations', fragment, isDrawn ? scan.within(DRAWN) : scan);
  } else if (name === 'media') {
    embedAttributeCode('css-media', fragmentOf(value), scan);
  } else if (name === 'imagesizes' || (name === 'sizes' && element.name.toLowerCase() !== 'link')) {
    embedAttributeCode('css-sizes', fragmentOf(value), scan);
  } else if (name === 'srcdoc') {
    if (text.split(/srcdoc/i).length > MAX_INNER_DOCUMENTS)
      throw new LimitError(TOO_MANY_DOCUMENTS, value.start);
    embedAttributeCode('html', fragmentOf(value), scan);
  } else if (URL_ATTRIBUTE.test(name)) {
    visitScriptUrl(value, scan);
  } else if (isSvg && PAINT_ATTRIBUTE.test(name) && NEWER_PAINT.test(text)) {
    const property = 'color:';
    const { locate } = fragmentOf(value);
    const inValue: Fragment['locate'] = (index) =>
      index < property.length ? undefined : locate(index - property.length);
    embedAttributeCode('css-declarations', { text: property + text, locate: inValue }, scan);
  }
}

/** No build transforms an attribute, and a mistake in one costs a browser nothing but that attribute. */
export function embedAttributeCode(dialect: Dialect, fragment: Fragment, scan: Scan): void {
  if (fragment.text.trim() === '') return;
  const isScript = dialect === 'js';
  scan.within({ verbatim: true }).embed(dialect, fragment, {
    onSyntaxError:
      scan.options.onSyntaxError === 'ignore' || (!isScript && hasPlaceholder(fragment.text))
        ? 'ignore'
        : 'warn',
    ...(isScript && { scriptKind: 'handler' }),
  });
}

function visitScriptUrl(value: AttributeValue, scan: Scan): void {
  const scheme = /^\s*javascript:/i.exec(value.text)?.[0];
  if (scheme === undefined) return;
  const code = value.text.slice(scheme.length);
  // The common ways to write a link that does nothing; `void()` is not even valid.
  if (/^(?:void\s*\(0?\))?;?$/.test(code.trim())) return;
  // Padding keeps the offsets. It can only split a token that was escaped in part.
  const decoded = code.replace(/%([2-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)).padEnd(3),
  );
  embedAttributeCode('js', partOf(fragmentOf(value), scheme.length, decoded), scan);
}
