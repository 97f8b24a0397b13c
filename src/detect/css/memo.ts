import type { CompatData } from '../../data/compat-data.js';

/** The memo outlives a file, so it is bounded for the sake of a long watch. */
const MAX_ENTRIES = 20_000;
/** A longer text, such as a data URL, is not written twice. */
const MAX_KEY_LENGTH = 1000;

/** Remembers what was worked out from a piece of text, in bounded memory: it starts afresh when full. */
export class Memo<T> {
  private data: CompatData | undefined;
  private size = 0;
  private readonly groups = new Map<unknown, Map<string, T>>();

  /** The same key can mean something else in another `group`. Joining the two into one string would be slow. */
  get(data: CompatData, key: string, compute: () => T, group?: unknown): T {
    if (key.length > MAX_KEY_LENGTH) return compute();
    if (data !== this.data || this.size >= MAX_ENTRIES) {
      this.groups.clear();
      this.data = data;
      this.size = 0;
    }
    let entries = this.groups.get(group);
    if (!entries) this.groups.set(group, (entries = new Map<string, T>()));
    let value = entries.get(key);
    if (value === undefined) {
      entries.set(key, (value = compute()));
      this.size++;
    }
    return value;
  }
}
