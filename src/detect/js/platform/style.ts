import type { CompatData } from '../../../data/compat-data.js';
import type { Feature } from './platform.js';

/** The CSS name of a property of `element.style`: `webkitLineClamp` is `-webkit-line-clamp`. */
export function cssName(member: string): string {
  const dashed = member.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return dashed.replace(/^(?=(?:webkit|moz|ms|o)-)/, '-');
}

/** The CSS property that a member of `element.style` stands for, if any. */
export function styleFeature(member: string, data: CompatData): Feature | undefined {
  const name = cssName(member);
  if (data.has(`css.properties.${name}`)) return { key: `css.properties.${name}` };
  const [, prefix, plain] = /^(-[a-z]+-)(.+)$/.exec(name) ?? [];
  const key = `css.properties.${plain}`;
  return data.spellings.get(key)?.some(({ text }) => text === prefix) ? { key, spelling: prefix } : undefined;
}
