import { deserialize, serialize } from 'node:v8';
import { remember } from '../../model/objects.js';
import type { Use } from '../../model/use.js';

export interface PackedUses {
  /**
   * For each use: its key's number, its start, its end, and its count or else one of the marks below,
   * and how many numbers of its repeats follow.
   */
  numbers: Int32Array;
  /** The uses that have more to say, in order, as V8 serialises them. */
  detailed?: Uint8Array;
}

const [BARE, SYNTAX, DETAILED] = [0, -1, -2];

/** Most uses are a key and a range. As numbers they are a fifth of the size, and far quicker to read back. */
export class UsePacker {
  private readonly numbers: Map<string, number>;

  /** The list of keys only grows, so what was packed with it earlier stays valid. */
  constructor(readonly keys: string[] = []) {
    this.numbers = new Map(keys.map((key, number) => [key, number]));
  }

  pack(uses: readonly Use[]): PackedUses {
    const numbers: number[] = [];
    const detailed: Use[] = [];
    for (const { repeats = [], ...use } of uses) {
      const { feature, start, end, count, syntax } = use;
      const key = remember(this.numbers, feature, () => this.keys.push(feature) - 1);
      const mark = count ?? (syntax ? SYNTAX : BARE);
      const isDetailed = Object.keys(use).length > (mark === BARE ? 3 : 4);
      if (isDetailed) detailed.push(use);
      numbers.push(key, start, end, isDetailed ? DETAILED : mark, repeats.length);
      for (const offset of repeats) numbers.push(offset);
    }
    return {
      numbers: Int32Array.from(numbers),
      ...(detailed.length > 0 && { detailed: serialize(detailed) }),
    };
  }

  unpack({ numbers, detailed: bytes }: PackedUses): Use[] {
    const detailed = bytes ? (deserialize(bytes) as Use[]) : [];
    const uses: Use[] = [];
    for (let at = 0, next = 0; at < numbers.length;) {
      const feature = this.keys[numbers[at++]!]!;
      const start = numbers[at++]!;
      const end = numbers[at++]!;
      const mark = numbers[at++]!;
      const repeated = numbers[at++]!;
      let use: Use;
      if (mark === DETAILED) use = detailed[next++]!;
      else if (mark === SYNTAX) use = { feature, start, end, syntax: true };
      else use = mark === BARE ? { feature, start, end } : { feature, start, end, count: mark };
      if (repeated > 0) use.repeats = numbers.subarray(at, (at += repeated));
      uses.push(use);
    }
    return uses;
  }
}
