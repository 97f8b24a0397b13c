import type { Trait } from '../traits.js';
import { splitAt, unitOf, wordOf, type Node } from './nodes.js';

const SKIPPED = { fallback: true, fallbackReason: 'an unknown font name is skipped' };

/**
 * Puts the keywords of a font list in their place. A word of a family's name is no keyword, and a browser
 * skips a generic family that it does not know, as it does a font that is not installed.
 */
export function inFontList(traits: Trait[], nodes: Node[], property: string): Trait[] {
  const [first = [], ...rest] = splitAt(nodes, ',');
  const families = [first.slice(property === 'font' ? endOfSize(first) : 0), ...rest];
  const nameWords = new Set(
    families.flatMap((family) =>
      family.length > 1 && family.every(wordOf) ? family.map((node) => node.sourceIndex) : [],
    ),
  );
  // `math` is a size too, but not among the families.
  const familyStart = families.flat()[0]?.sourceIndex ?? Infinity;
  return traits
    .filter((trait) => !nameWords.has(trait.start))
    .filter(
      ({ feature, start }) => start < familyStart || !/^css\.properties\.font-(?!family\.)/.test(feature),
    )
    .map((trait) =>
      trait.feature.startsWith('css.properties.font-family.') ? { ...trait, ...SKIPPED } : trait,
    );
}

function endOfSize(parts: Node[]): number {
  const isSize = (node: Node, index: number): boolean =>
    unitOf(node) !== undefined ||
    node.type === 'function' ||
    parts[index - 1]?.type === 'div' ||
    /^(?:x*-?(?:small|large)|smaller|larger|medium)$/.test(wordOf(node));
  return parts.findLastIndex(isSize) + 1;
}
