// From names in the source to BCD keys.
import type { CompatData } from '../../data/compat-data.js';
import type { FeatureCondition } from '../../model/condition.js';
import { lastSegment } from '../../model/key-parts.js';
import { append, oncePer } from '../../model/objects.js';
import { Memo } from './memo.js';

/** Stands for the whitespace that ends a hex escape, which value parsers would take for a separator. */
const ESCAPE_END = '\ue000';
const ESCAPE = /\\(?:([\da-f]{1,6})[\s\ue000]?|([^]))/gi;

/** An identifier as the browser compares it: escapes undone, in lower case. */
export function normalName(text: string): string {
  if (!text.includes('\\')) return text.toLowerCase();
  const decode = (_: string, hex?: string, char?: string): string =>
    char ?? String.fromCodePoint(Math.min(parseInt(hex!, 16), 0xfffd));
  return text.replace(ESCAPE, decode).toLowerCase();
}

/** Text of the same length, in which no escape holds a space. */
export function joinEscapes(text: string): string {
  return text.includes('\\') ? text.replace(/(\\[\da-f]{1,6})\s/gi, `$1${ESCAPE_END}`) : text;
}

/** Whether the text holds a run of underscores, left where a template's expression stood. */
export function hasPlaceholder(text: string): boolean {
  return /(?<![a-z\d])_{2}|_{2}(?![a-z\d_-])|^_$/i.test(text);
}

const childIndexes = new Memo<Map<string, FeatureCondition>>();

/** The key below `parent` that a normal name stands for, under its own name or another spelling. */
export function childNamed(data: CompatData, parent: string, name: string): FeatureCondition | undefined {
  return childIndexes.get(data, parent, () => indexChildren(data, parent)).get(name);
}

function indexChildren(data: CompatData, parent: string): Map<string, FeatureCondition> {
  const features = data.children(parent).map((child) => `${parent}.${child}`);
  return new Map([
    ...features.flatMap((feature) => otherNamesOf(data, feature)),
    ...features.map((feature) => [lastSegment(feature).toLowerCase(), { feature }] as const),
  ]);
}

/** A key's prefixed and alternative names, without a selector's punctuation. */
export function otherNamesOf(data: CompatData, feature: string): [string, FeatureCondition][] {
  return (data.spellings.get(feature) ?? []).map(({ kind, text }) => [
    (kind === 'prefix' ? text + lastSegment(feature) : text.replace(/[:()]/g, '')).toLowerCase(),
    { feature, spelling: text },
  ]);
}

/** The keys that stand for a type or function, or for a member of a family of them, by last segment. */
const typeKeys = oncePer((data: CompatData) => {
  const keys = new Map<string, string[]>();
  const families = data.children('css.types').map((name) => `css.types.${name}`);
  const members = families.flatMap((family) => data.children(family).map((name) => `${family}.${name}`));
  for (const key of [...members, ...families]) {
    append(keys, lastSegment(key).toLowerCase(), key);
    for (const [name] of otherNamesOf(data, key)) append(keys, name, key);
  }
  return keys;
});

/** Functions whose keys have other names. */
const FUNCTION_KEYS = new Map([
  ['linear', 'css.types.easing-function.linear-function'],
  ['rgba', 'css.types.color.rgb'],
  ['url', 'css.types.url'],
]);

const functionKeys = new Memo<FeatureCondition | null>();

/** The key of a function. `<color>` and `color()` share a name, as do `rem` and `rem()`: descriptions tell. */
export function functionNamed(data: CompatData, name: string): FeatureCondition | null {
  return functionKeys.get(data, name, () => {
    const isFunction = (key: string): boolean => {
      const { description = '' } = data.feature(key) ?? {};
      return description.toLowerCase().startsWith(`${lastSegment(key).toLowerCase()}(`);
    };
    const feature = FUNCTION_KEYS.get(name) ?? typeKeys(data).get(name)?.find(isFunction);
    if (!feature) return null;
    return new Map(otherNamesOf(data, feature)).get(name) ?? { feature };
  });
}

/** The key of a keyword that a type such as `<system-color>` declares. */
export function typeKeyword(data: CompatData, type: string, name: string): FeatureCondition | undefined {
  const feature = typeKeys(data).get(type)?.at(-1);
  if (!feature) return undefined;
  return childNamed(data, feature, name) ?? (type.endsWith('-color') ? { feature } : undefined);
}

const lengthUnits = oncePer((data: CompatData) => {
  const units = new Map([['fr', { feature: 'css.types.flex' }]]);
  for (const group of data.children('css.types.length').filter((name) => name.includes('_'))) {
    // BCD groups some units under one key, and lists them only in its description.
    const feature = `css.types.length.${group}`;
    const listed = data.feature(feature)?.description?.match(/\b[a-z]+(?=,| units$|$)/g) ?? [];
    for (const unit of listed.filter((word) => word !== 'units')) units.set(unit, { feature });
  }
  return units;
});

export function unitNamed(data: CompatData, unit: string): FeatureCondition | undefined {
  if (unit.includes('_')) return undefined;
  return (
    childNamed(data, 'css.types.length', unit) ??
    childNamed(data, 'css.types.angle', unit) ??
    lengthUnits(data).get(unit)
  );
}
