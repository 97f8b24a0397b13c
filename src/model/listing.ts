/** Names the first few items in sorted order, and counts the rest. */
export function listing(items: Iterable<string>, limit = 3): string {
  const sorted = [...new Set(items)].sort();
  const shown = sorted.slice(0, limit).join(', ');
  return sorted.length > limit ? `${shown} and ${sorted.length - limit} more` : shown;
}
