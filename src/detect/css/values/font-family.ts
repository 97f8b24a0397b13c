import type { Trait } from '../traits.js';
import { rangeOf, splitAt, unitOf, wordOf, type Node } from './nodes.js';

/**
 * Puts the keywords of a font list in their place. A word within a longer family name is no keyword,
 * and a browser skips a generic family that it does not know, as it does a font that is not installed.
 */
export function inFontList(traits: Trait[], nodes: Node[], property: string): Trait[] {
  const families = splitAt(nodes, ',');
  const first = families[0]!;
  const familyStart = property === 'font' ? endOfSize(first) : 0;
  families[0] = first.slice(familyStart);
  const listStart = first[familyStart]?.sourceIndex ?? Infinity;
  const lone = new Set(families.flatMap((family) => (family.length === 1 ? rangeOf(family[0]!).start : [])));
  const words = new Set(families.flat().flatMap((node) => (node.type === 'word' ? node.sourceIndex : [])));

  return traits.flatMap((trait) => {
    const isFamily = trait.feature.startsWith('css.properties.font-family.');
    if (!isFamily) {
      const isName = trait.start >= listStart && words.has(trait.start) && trait.end > trait.start;
      return isName && !isWholeValue(trait, nodes) ? [] : trait;
    }
    if (words.has(trait.start) && !lone.has(trait.start)) return [];
    return families.length > 1 || !words.has(trait.start)
      ? { ...trait, fallback: true, fallbackReason: 'the next font in the list applies' }
      : { ...trait, harmless: "the browser's default font applies" };
  });
}

/** A form's key, a CSS-wide keyword and a system font each cover the whole value. */
function isWholeValue(trait: Trait, nodes: Node[]): boolean {
  return trait.start === nodes[0]!.sourceIndex && trait.end === nodes.at(-1)!.sourceEndIndex;
}

function endOfSize(parts: Node[]): number {
  const isSize = (node: Node, index: number): boolean =>
    unitOf(node) !== undefined ||
    node.type === 'function' ||
    parts[index - 1]?.type === 'div' ||
    /^(?:x*-?(?:small|large)r?|smaller|medium)$/.test(wordOf(node));
  return parts.findLastIndex(isSize) + 1;
}
