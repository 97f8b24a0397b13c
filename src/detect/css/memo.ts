import type { CompatData } from '../../data/compat-data.js';

const MAX_ENTRIES = 20_000;
const MAX_KEY_LENGTH = 1000;

/** Builds something from the data once. */
export function perData<T>(build: (data: CompatData) => T): (data: CompatData) => T {
  const built = new WeakMap<CompatData, T>();
  return (data) => {
    if (!built.has(data)) built.set(data, build(data));
    return built.get(data)!;
  };
}

/** Remembers what was worked out from a piece of text, in bounded memory: it starts afresh when full. */
export class Memo<T> {
  private readonly entriesFor = perData(() => new Map<string, T>());

  get(data: CompatData, key: string, compute: () => T): T {
    if (key.length > MAX_KEY_LENGTH) return compute();
    const entries = this.entriesFor(data);
    let value = entries.get(key);
    if (value === undefined) {
      if (entries.size >= MAX_ENTRIES) entries.clear();
      entries.set(key, (value = compute()));
    }
    return value;
  }
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): number {
  const list = map.get(key);
  if (list) return list.push(value) - 1;
  map.set(key, [value]);
  return 0;
}
