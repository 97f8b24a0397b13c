import { anyOf, not, type Condition } from '../../model/condition.js';
import type { UseContext } from '../../model/use.js';
import { attributeOf } from './attribute-value.js';
import type { MarkupElement, Owner } from './markup.js';

/** Elements whose content is shown by browsers that lack them, and what it takes to stand in for them. */
const FALLBACK_CONTENT = new Map<string, 'text' | 'element'>([
  ['meter', 'text'],
  ['progress', 'text'],
  ['canvas', 'text'],
  // Bare text in these is an apology rather than a replacement.
  ['audio', 'element'],
  ['video', 'element'],
  ['model', 'element'],
  ['datalist', 'element'],
  ['geolocation', 'element'],
  ['usermedia', 'element'],
  ['camera', 'element'],
  ['microphone', 'element'],
  ['install', 'element'],
]);

/** An attribute, as `element attribute`, and the one that serves browsers without it. */
const COUNTERPART_ATTRIBUTES = new Map([
  ['img srcset', 'src'],
  ['img sizes', 'src'],
  ['link imagesrcset', 'href'],
  ['link imagesizes', 'href'],
  ['iframe srcdoc', 'src'],
  ['iframe allowpaymentrequest', 'allow'],
  ['button command', 'popovertarget'],
  ['button commandfor', 'popovertarget'],
]);

const SVG_COUNTERPART_ATTRIBUTES = new Map([
  ['href', 'xlink:href'],
  ['xlink:href', 'href'],
  ['lang', 'xml:lang'],
  ['xml:lang', 'lang'],
]);

/** A `rel` token, and those that do the same job, or enough of it. */
const COUNTERPART_RELATIONS = new Map([
  ['noopener', ['noreferrer']],
  ['preconnect', ['dns-prefetch']],
  ['dns-prefetch', ['preconnect']],
  ['preload', ['prefetch', 'stylesheet']],
  ['prefetch', ['preload']],
  ['modulepreload', ['preload', 'prefetch']],
  ['prerender', ['prefetch']],
]);

/** A directive of `allow`, and the older attribute that grants the same. */
const COUNTERPART_PERMISSIONS = new Map([
  ['fullscreen', 'allowfullscreen'],
  ['payment', 'allowpaymentrequest'],
]);

/** Whether an element's fallbacks, or its children's, depend on what it holds. */
export function needsChildren(name: string): boolean {
  const lower = name.toLowerCase();
  return lower === 'picture' || lower === 'switch' || FALLBACK_CONTENT.has(lower);
}

/** What serves a browser that passes over this element, or anything on it. */
export function fallbackOfElement(element: MarkupElement): UseContext | undefined {
  const { parent } = element;
  const name = element.name.toLowerCase();
  if (name === 'picture') return fallbackOfPicture(element);
  if (!parent?.children) return undefined;

  const parentName = parent.name.toLowerCase();
  if (parentName === 'switch' && parent.children.at(-1) !== element) {
    return { fallback: true, fallbackReason: 'a later child of the <switch> applies' };
  }
  if (name !== 'source') return undefined;
  if (parentName === 'picture') return fallbackOfPicture(parent);
  const lastSource = lastChild(parent, 'source');
  return lastSource && lastSource !== element
    ? { fallback: true, fallbackReason: 'a later <source> applies' }
    : fallbackOfContent(parent, `html.elements.${parentName}`);
}

/** Content serves the browsers that lack its element. It is hidden in those that only lack an attribute. */
export function fallbackOfContent(element: MarkupElement, key: string): UseContext | undefined {
  const needed = FALLBACK_CONTENT.get(element.name.toLowerCase());
  if (!needed) return undefined;
  const hasContent = (needed === 'text' && element.hasText) || lastChild(element, 'content');
  return hasContent
    ? { fallback: not({ feature: key }), fallbackReason: 'the element has fallback content' }
    : undefined;
}

export function fallbackOfAttribute(name: string, { element, key, byName }: Owner): UseContext | undefined {
  const isSvg = element.namespace === 'svg';
  const counterpart = isSvg
    ? SVG_COUNTERPART_ATTRIBUTES.get(name)
    : COUNTERPART_ATTRIBUTES.get(`${element.name.toLowerCase()} ${name}`);
  if (counterpart === undefined) return undefined;
  const isGiven = byName.has(counterpart)
    ? byName.get(counterpart)?.value?.text !== ''
    : counterpart === 'src' && element.hasSpread;
  if (!isGiven) return undefined;
  // BCD's rows for xlink:href have gaps, yet it is what every browser before SVG 2 reads.
  return {
    fallback: isSvg || { feature: `${key}.${counterpart}` },
    fallbackReason: `the element also has ${counterpart}`,
  };
}

/** What serves a browser that passes over one token of a list. */
export function fallbackOfToken(
  attributeKey: string,
  token: string,
  tokens: ReadonlySet<string>,
  owner: Owner,
): UseContext | undefined {
  if (attributeKey.endsWith('.rel')) {
    const counterparts =
      COUNTERPART_RELATIONS.get(token)?.filter((counterpart) => tokens.has(counterpart)) ?? [];
    const fallback = anyOf(
      ...counterparts.map((counterpart): Condition => ({ feature: `${attributeKey}.${counterpart}` })),
    );
    return counterparts.length > 0
      ? { fallback, fallbackReason: `rel also has ${counterparts.join(' and ')}` }
      : undefined;
  }
  if (attributeKey.endsWith('.sizes') && tokens.size > 1) {
    return { fallback: true, fallbackReason: 'the sizes after it apply' };
  }
  const counterpart = attributeKey.endsWith('.allow') ? COUNTERPART_PERMISSIONS.get(token) : undefined;
  return counterpart !== undefined && owner.byName.has(counterpart)
    ? {
        fallback: { feature: `${owner.key}.${counterpart}` },
        fallbackReason: `the element also has ${counterpart}`,
      }
    : undefined;
}

function fallbackOfPicture(picture: MarkupElement): UseContext | undefined {
  const image = lastChild(picture, 'img');
  // In a component, the image is often another component or a slot.
  if (!image)
    return lastChild(picture, 'content') && { fallback: null, fallbackReason: 'its content applies' };
  const fallback = imageFallbacks.get(image) ?? conditionOfImage(image);
  imageFallbacks.set(image, fallback);
  return { fallback, fallbackReason: 'the <img> in the <picture> applies' };
}

function conditionOfImage(image: MarkupElement): Condition {
  if (image.hasSpread || attributeOf(image, 'src')) return true;
  return attributeOf(image, 'srcset') ? { feature: 'html.elements.img.srcset' } : false;
}

// Each <source> asks about its siblings, so the answers are kept.
const imageFallbacks = new WeakMap<MarkupElement, Condition>();
const lastChildren = new WeakMap<MarkupElement, Map<string, MarkupElement>>();

/** The last child with this name; `content` is any child that a browser would show. */
function lastChild(parent: MarkupElement, kind: 'source' | 'img' | 'content'): MarkupElement | undefined {
  let last = lastChildren.get(parent);
  if (!last) {
    lastChildren.set(parent, (last = new Map<string, MarkupElement>()));
    for (const child of parent.children ?? []) {
      const name = child.name.toLowerCase();
      last.set(name, child);
      if (!/^(?:source|track|option)$/.test(name)) last.set('content', child);
    }
  }
  return last.get(kind);
}
