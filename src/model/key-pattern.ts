/** Builds a test for BCD keys from a list of keys, in which `*` matches any run of characters. */
export function keyMatcher(patterns: readonly string[]): (key: string) => boolean {
  const exact = new Set(patterns);
  const wildcards = patterns.filter((pattern) => pattern.includes('*'));
  if (wildcards.length === 0) return (key) => exact.has(key);
  const wildcard = new RegExp(`^(?:${wildcards.map(sourceOf).join('|')})$`);
  return (key) => exact.has(key) || wildcard.test(key);
}

/** As `keyMatcher`, but a key also stands for those below it: an interface for its members. */
export function familyMatcher(patterns: readonly string[]): (key: string) => boolean {
  const find = familyFinder([patterns]);
  return (key) => find(key) === 0;
}

/** Builds a search for the first list with a pattern for a key, or for one above it. It gives the list's position, or -1. */
export function familyFinder(lists: readonly (readonly string[])[]): (key: string) => number {
  const exact = new Map<string, number>();
  const wildcards: string[][] = [];
  lists.forEach((patterns, position) => {
    for (const pattern of patterns) if (!exact.has(pattern)) exact.set(pattern, position);
    wildcards.push(patterns.filter((pattern) => pattern.includes('*')));
  });
  // Each list has its group, also one that can match nothing.
  const groups = wildcards.map((patterns) => `(${patterns.map(sourceOf).join('|') || '(?!)'})`);
  const wildcard = new RegExp(`^(?:${groups.join('|')})(?:\\..*)?$`);
  return (key) => {
    const group = wildcard.exec(key)?.findLastIndex((text) => text !== undefined);
    let first = group === undefined ? Infinity : group - 1;
    for (let end = key.length; end > 0; end = key.lastIndexOf('.', end - 1))
      first = Math.min(first, exact.get(key.slice(0, end)) ?? Infinity);
    return first === Infinity ? -1 : first;
  };
}

function sourceOf(pattern: string): string {
  return pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
}
