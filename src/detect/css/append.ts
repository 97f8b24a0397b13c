/** Adds a value to a key's list, and returns its position there. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): number {
  const list = map.get(key);
  if (list) return list.push(value) - 1;
  map.set(key, [value]);
  return 0;
}
