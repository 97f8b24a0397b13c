// The keys of keywords and functions. Each counts only where the grammar takes it.
import type { CompatData } from '../../../data/compat-data.js';
import type { FeatureCondition } from '../../../model/condition.js';
import { childNamed, functionNamed, typeKeyword } from '../names.js';
import { vendorOf, withoutPrefix } from '../vendors.js';
import { longhandsOf, type Vocabulary } from './grammar.js';
import { isFormName } from './property-forms.js';

/** Where in a value a keyword or function stands. */
export interface ValuePosition {
  /** Absent where anything may stand, as in a custom property. */
  vocabulary?: Vocabulary;
  /** The property, if it stands directly in the value. */
  property?: string;
  /** The function that it is an argument of: its key, or else its name. */
  owner?: string;
  inMath?: boolean;
}

type Key = FeatureCondition | undefined;

/** BCD has keys for the predefined counter styles, which the grammar knows only as names. */
const TAKES_COUNTER_STYLES = /^list-style(?:-type)?$/;

/** A keyword's key below the type that declares it, such as `<system-color>`. */
export function keywordOfType(
  name: string,
  { vocabulary, property = '' }: ValuePosition,
  data: CompatData,
): Key {
  const type = vocabulary?.keywords.get(name);
  if (type === undefined) return undefined;
  if (name !== 'transparent') return typeKeyword(data, type, name);
  // Backgrounds and borders could be transparent long before that became a colour.
  const isOlder = /^(?:background|border)/.test(property);
  return { feature: `css.types.color.${isOlder ? '' : 'named-color.'}transparent` };
}

export function keywordOfProperty(
  name: string,
  { vocabulary, property }: ValuePosition,
  data: CompatData,
): Key {
  if (property === undefined) return undefined;
  const plain = withoutPrefix(name);
  if (!vocabulary?.keywords.has(plain)) {
    const mayBeOwnName = vocabulary?.takesNames && !TAKES_COUNTER_STYLES.test(property) && !vendorOf(name);
    if (mayBeOwnName || vocabulary?.functions.has(plain)) return undefined;
  }
  // BCD also lists it as another name of `auto`, which it has been only of late.
  if (name === 'overlay' && /^overflow(?:-[xy])?$/.test(property)) return undefined;
  return belowProperty(name, property, data);
}

/** A keyword and a function can share a name, as `fit-content` does; the key is then the keyword's. */
export function functionOfProperty(
  name: string,
  { vocabulary, property }: ValuePosition,
  data: CompatData,
): Key {
  return property === undefined || vocabulary?.keywords.has(name)
    ? undefined
    : belowProperty(name, property, data);
}

export function functionOfType(
  name: string,
  { vocabulary, property, owner }: ValuePosition,
  data: CompatData,
): Key {
  if (owner === 'css.types.url') return childNamed(data, owner, name);
  if (name === 'rect' && (property === 'clip' || !vocabulary)) return { feature: 'css.types.shape.rect' };
  // It took rect() and xywh() years before they became basic shapes.
  if (property === 'object-view-box' && (name === 'rect' || name === 'xywh')) return undefined;
  // In image-set() it names a file format.
  if (name === 'type' && owner !== 'css.types.attr') return undefined;
  const key = functionNamed(data, name) ?? undefined;
  // Functions outside the families, such as var() and round(), can stand for any type.
  const isOfFamily = key !== undefined && key.feature.includes('.', 'css.types.'.length);
  // Old IE has a filter called alpha().
  const isTaken = vocabulary?.functions.has(withoutPrefix(name)) ?? name !== 'alpha';
  return !isOfFamily || isTaken ? key : undefined;
}

export function supportsAlike(first: FeatureCondition, second: FeatureCondition, data: CompatData): boolean {
  const [a, b] = [data.support(first.feature, first.spelling), data.support(second.feature, second.spelling)];
  return a.missing === b.missing && a.partial === b.partial;
}

/** The key below the property or, for a shorthand, below one of its longhands. */
function belowProperty(name: string, property: string, data: CompatData): Key {
  if (name.includes('_') || isFormName(name)) return undefined;
  const own = childNamed(data, `css.properties.${property}`, name);
  if (own) return own;
  for (const longhand of longhandsOf(property)) {
    const key = childNamed(data, `css.properties.${longhand}`, name);
    if (!key) continue;
    // A longhand can be younger than its shorthand: then a keyword that came with it dates nothing.
    const later =
      data.support(key.feature, key.spelling).missing & ~data.support(`css.properties.${longhand}`).missing;
    return later === 0n ? undefined : key;
  }
  return undefined;
}
