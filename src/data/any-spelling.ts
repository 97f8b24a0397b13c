import { anyOf, type Condition } from '../model/condition.js';
import type { CompatData } from './compat-data.js';

/** Where a feature is there under its standard name, a prefixed one or an older one. */
export function inAnySpelling(feature: string, data: CompatData): Condition {
  const others = data.spellings.get(feature) ?? [];
  return anyOf({ feature }, ...others.map(({ text }) => ({ feature, spelling: text })));
}
