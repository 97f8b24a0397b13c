/** Numbers distinct items, so that a set of them is one bigint: cheap to join, to compare and to share. */
export class BitSets<T> {
  private readonly items: T[] = [];
  private readonly indexes = new Map<string, number>();

  /** The set that holds just the item with this key. The first item given for a key stands for all. */
  of(key: string, item: T): bigint {
    if (!this.indexes.has(key)) this.indexes.set(key, this.items.push(item) - 1);
    return 1n << BigInt(this.indexes.get(key)!);
  }

  itemsIn(set: bigint): T[] {
    const digits = set.toString(2);
    const items: T[] = [];
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) {
      items.push(this.items[digits.length - 1 - at]!);
    }
    return items.reverse();
  }
}

export function union(sets: Iterable<bigint>): bigint {
  let all = 0n;
  for (const set of sets) all |= set;
  return all;
}

export function isSubset(part: bigint, whole: bigint): boolean {
  return (part & whole) === part;
}
