/** What a visitor gets in a browser that lacks a feature, the worst first. */
export const IMPACTS = ['fatal', 'throws', 'wrong', 'layout', 'cosmetic'] as const;

export type Impact = (typeof IMPACTS)[number];

export const DEFAULT_FAIL_ON: Impact = 'layout';

export function isAtLeast(impact: Impact, threshold: Impact): boolean {
  return IMPACTS.indexOf(impact) <= IMPACTS.indexOf(threshold);
}

/** The worst of none is `cosmetic`. */
export function worstOf(impacts: Iterable<Impact>): Impact {
  let worst: Impact = 'cosmetic';
  for (const impact of impacts) if (isAtLeast(impact, worst)) worst = impact;
  return worst;
}
