import { anyOf, isAboutPlatform, type Condition } from '../model/condition.js';
import type { Cover } from '../model/cover.js';
import type { Use } from '../model/use.js';

/** A use's guard, in which a test for a feature may also pass where a polyfill has put that in. */
export function polyfilledGuard(
  { guard = true, start, end, runsOnLoad }: Use,
  covers: readonly Cover[],
): Condition {
  const polyfills = covers.filter(({ by }) => by === 'polyfill');
  const widen = (part: Condition): Condition => {
    if (!isAboutPlatform(part) || 'browser' in part) return part;
    if ('not' in part) return { not: widen(part.not) };
    if ('all' in part) return { all: part.all.map(widen) };
    if ('any' in part) return { any: part.any.map(widen) };
    const served = anyOf(...polyfills.map((cover) => cover.serves({ ...part, start, end, runsOnLoad })));
    // It stays unknown, since the test may be the polyfill's own.
    return served === false ? part : { any: [part, { all: [served, null] }] };
  };
  return polyfills.length > 0 ? widen(guard) : guard;
}
