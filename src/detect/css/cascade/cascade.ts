// Finds the declarations that compete with one: those for the same elements, in the same conditions.
import { append, remember } from '../../../model/objects.js';
import type { Block, Declaration, Outline } from '../outline.js';

/** How far to look in each direction. It keeps the time linear when a sheet repeats one selector. */
const REACH = 8;

export class Cascade {
  private readonly byScope = new Map<number, Map<string, Block[]>>();
  private readonly bySelector = new Map<string, Block[]>();
  private readonly positions = new Map<Block, number>();
  private readonly rivals = new Map<Block, Block[]>();
  private readonly selectorSets = new Map<Block, Set<string>>();

  constructor(private readonly outline: Outline) {
    for (const block of outline.blocks) {
      const inScope = remember(this.byScope, block.scope, () => new Map<string, Block[]>());
      block.selectors.forEach((selector, index) => {
        const position = append(inScope, selector, block);
        if (index === 0) this.positions.set(block, position);
        if (block.declarations.has('display')) append(this.bySelector, selector, block);
      });
    }
  }

  /** A quick test of whether there is another declaration of the same property, or one of its relatives. */
  hasRivals({ block, property }: Declaration, relatives: ReadonlySet<string>): boolean {
    return this.blocksLike(block).some((other) => {
      const { declarations } = other;
      if ((declarations.get(property.name)?.length ?? 0) > (other === block ? 1 : 0)) return true;
      for (const name of relatives) if (declarations.has(name)) return true;
      return false;
    });
  }

  /** The other declarations of a property that apply to all the elements that this one does. */
  rivalsOf(declaration: Declaration, property: string): Declaration[] {
    const rivals: Declaration[] = [];
    for (const block of this.blocksLike(declaration.block)) {
      const all = block.declarations.get(property);
      if (!all) continue;
      const middle = all[declaration.position] === declaration ? declaration.position : all.length;
      for (const rival of near(all, middle)) if (rival !== declaration) rivals.push(rival);
    }
    return rivals;
  }

  /** The last blocks for a selector that stand under no at-rule. */
  blocksOf(selector: string): Block[] {
    return this.byScope.get(0)?.get(selector)?.slice(-REACH) ?? [];
  }

  /** The blocks that give a selector its `display`, under any at-rules: its own, or else its mixins'. */
  displayBlocksOf(selector: string): Block[] {
    const blocksOf = (name: string): Block[] | undefined => this.bySelector.get(name)?.slice(-REACH);
    const borrowed = this.outline.borrowed.get(selector)?.slice(-REACH) ?? [];
    return blocksOf(selector) ?? borrowed.flatMap((name) => blocksOf(name) ?? []);
  }

  private blocksLike(block: Block): Block[] {
    let blocks = this.rivals.get(block);
    if (!blocks) {
      const namesakes = this.byScope.get(block.scope)?.get(block.selectors[0] ?? '') ?? [block];
      blocks = near(namesakes, this.positions.get(block) ?? 0).filter(
        (other) => other === block || this.covers(other, block),
      );
      this.rivals.set(block, blocks);
    }
    return blocks;
  }

  private covers(other: Block, block: Block): boolean {
    if (block.selectors.length === 1) return true;
    let selectors = this.selectorSets.get(other);
    if (!selectors) this.selectorSets.set(other, (selectors = new Set(other.selectors)));
    return block.selectors.every((selector) => selectors.has(selector));
  }
}

function near<T>(list: T[], position: number): T[] {
  return list.length <= REACH ? list : list.slice(Math.max(position - REACH, 0), position + REACH + 1);
}
