/** Builds a test for BCD keys from a list of keys, in which `*` matches any run of characters. */
export function keyMatcher(patterns: readonly string[]): (key: string) => boolean {
  const exact = new Set(patterns);
  const wildcards = patterns
    .filter((pattern) => pattern.includes('*'))
    .map((pattern) => pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*'));
  if (wildcards.length === 0) return (key) => exact.has(key);
  const wildcard = new RegExp(`^(?:${wildcards.join('|')})$`);
  return (key) => exact.has(key) || wildcard.test(key);
}

/** As `keyMatcher`, but a key also stands for those below it: an interface for its members. */
export function familyMatcher(patterns: readonly string[]): (key: string) => boolean {
  return keyMatcher(patterns.flatMap((pattern) => [pattern, `${pattern}.*`]));
}
