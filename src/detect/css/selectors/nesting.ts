/** Lists multiply as they nest. Past these sizes a rule is not matched with others. */
const MAX_SELECTORS = 64;
const MAX_LENGTH = 500;

/** The selectors of a nested rule, written out in full. */
export function resolveNesting(selectors: readonly string[], parents: readonly string[]): readonly string[] {
  if (parents.length === 0) return selectors;
  if (selectors.length * parents.length > MAX_SELECTORS) return [];
  if ([...selectors, ...parents].some((selector) => selector.length > MAX_LENGTH)) return [];
  return parents.flatMap((parent) =>
    selectors.map((selector) => {
      if (selector.includes('&')) return selector.split('&').join(parent);
      return /^[>+~]/.test(selector) ? parent + selector : `${parent} ${selector}`;
    }),
  );
}
