/** The BCD key or container above a key. */
export function parentOf(key: string): string {
  return key.slice(0, key.lastIndexOf('.'));
}

export function lastSegment(key: string): string {
  return key.slice(key.lastIndexOf('.') + 1);
}
