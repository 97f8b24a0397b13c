import type { Use } from '../../model/use.js';

export interface PackedUses {
  /** For each use: its key's number, its start, its end, and its count or else one of the marks below. */
  numbers: Int32Array;
  /** The uses that have more to say, in order. */
  detailed: Use[];
}

const [BARE, SYNTAX, DETAILED] = [0, -1, -2];
const WIDTH = 4;

/** Most uses are a key and a range. As numbers they are a fifth of the size, and far quicker to read back. */
export class UsePacker {
  private readonly numbers: Map<string, number>;

  /** The list of keys only grows, so what was packed with it earlier stays valid. */
  constructor(readonly keys: string[] = []) {
    this.numbers = new Map(keys.map((key, number) => [key, number]));
  }

  pack(uses: readonly Use[]): PackedUses {
    const packed: PackedUses = { numbers: new Int32Array(uses.length * WIDTH), detailed: [] };
    uses.forEach((use, position) => {
      const { feature, start, end, count, syntax } = use;
      if (!this.numbers.has(feature)) this.numbers.set(feature, this.keys.push(feature) - 1);
      const mark = count ?? (syntax ? SYNTAX : BARE);
      const isDetailed = Object.keys(use).length > (mark === BARE ? 3 : 4);
      if (isDetailed) packed.detailed.push(use);
      packed.numbers.set(
        [this.numbers.get(feature)!, start, end, isDetailed ? DETAILED : mark],
        position * WIDTH,
      );
    });
    return packed;
  }

  unpack({ numbers, detailed }: PackedUses): Use[] {
    const uses: Use[] = [];
    for (let at = 0, next = 0; at < numbers.length; at += WIDTH) {
      const feature = this.keys[numbers[at]!]!;
      const start = numbers[at + 1]!;
      const end = numbers[at + 2]!;
      const mark = numbers[at + 3]!;
      if (mark === DETAILED) uses.push(detailed[next++]!);
      else if (mark === SYNTAX) uses.push({ feature, start, end, syntax: true });
      else uses.push(mark === BARE ? { feature, start, end } : { feature, start, end, count: mark });
    }
    return uses;
  }
}
