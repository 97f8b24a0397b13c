import { parentOf } from '../model/key-parts.js';
import {
  LENGTH_DIGITS,
  shelfOf,
  type Family,
  type IndexHeader,
  type NameTable,
  type Row,
} from './index-format.js';

const decoder = new TextDecoder();

/** An index in memory, or one that is read from its file piece by piece. A piece lasts until the next is asked for. */
export type IndexBytes = Pick<Uint8Array, 'length'> & { subarray(start: number, end: number): Uint8Array };

interface Entry {
  start: number;
  end: number;
  isUniversal: boolean;
}

/** Reads the index that `buildIndex` writes. A run needs few of its 18,000 keys, so each family is unpacked when first asked for. */
export class KeyIndex {
  readonly header: IndexHeader;
  private readonly firstRow: number;
  private readonly families = new Map<string, Family>();
  private readonly names = new Map<string, string[]>();
  private readonly entries = new Map<string, Entry>();
  private nameTable: NameTable | undefined;

  constructor(private readonly bytes: IndexBytes) {
    this.firstRow = LENGTH_DIGITS + this.parse<number>(0, LENGTH_DIGITS);
    this.header = this.parse<IndexHeader>(LENGTH_DIGITS, this.firstRow);
    if (this.firstRow + this.header.rowBytes + this.header.nameBytes !== bytes.length) {
      throw new Error('The index of compatibility data is cut short.');
    }
    for (const family of this.header.families) this.families.set(family[0], family);
  }

  entry(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) return entry;
    const parent = parentOf(key);
    return !this.names.has(parent) && this.children(parent).length > 0 ? this.entries.get(key) : undefined;
  }

  row(key: string): Row | undefined {
    const entry = this.entry(key);
    return entry && this.parse<Row>(entry.start, entry.end);
  }

  children(parent: string): readonly string[] {
    const names = this.names.get(parent);
    if (names) return names;
    const family = this.families.get(parent);
    return family ? this.unpack(family) : [];
  }

  endingIn(name: string): string[] {
    const { length } = this.bytes;
    this.nameTable ??= this.parse<NameTable>(length - this.header.nameBytes, length);
    const positions =
      this.nameTable[shelfOf(name)]?.split(` ${name}:`)[1]?.split(' ', 1)[0]!.split(',') ?? [];
    return positions.map((position) => `${this.header.families[Number(position)]![0]}.${name}`);
  }

  /** Each key, followed by those below it. */
  allKeys(): string[] {
    const keys: string[] = [];
    const waiting = new Map(this.families);
    const add = (parent: string): void => {
      const members = waiting.get(parent)?.[2];
      waiting.delete(parent);
      for (const name of members?.split(/[:!]\d+ ?/).slice(0, -1) ?? []) {
        keys.push(`${parent}.${name}`);
        add(keys.at(-1)!);
      }
    };
    for (const parent of waiting.keys()) add(parent);
    return keys;
  }

  private unpack([parent, offset, members]: Family): string[] {
    let start = this.firstRow + offset;
    const names = members.split(' ').map((member) => {
      const mark = Math.max(member.lastIndexOf(':'), member.lastIndexOf('!'));
      const name = member.slice(0, mark);
      const end = start + Number(member.slice(mark + 1));
      this.entries.set(`${parent}.${name}`, { start, end, isUniversal: member[mark] === '!' });
      start = end;
      return name;
    });
    this.names.set(parent, names);
    return names;
  }

  private parse<T>(start: number, end: number): T {
    return JSON.parse(decoder.decode(this.bytes.subarray(start, end))) as T;
  }
}
