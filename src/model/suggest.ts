import { closest } from 'fastest-levenshtein';

/** The sentence that offers the valid name nearest to a wrong one. */
export function didYouMean(wrong: string, valid: readonly string[]): string {
  return `Did you mean "${closest(wrong, valid)}"?`;
}
