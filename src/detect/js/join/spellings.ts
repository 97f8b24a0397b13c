import { anyOf } from '../../../model/condition.js';
import { lastSegment } from '../../../model/key-parts.js';
import type { Candidate } from '../uses/site.js';

/** The same event or property, whichever interface BCD files it under. */
function nameOf({ feature }: Candidate): string {
  return lastSegment(feature);
}

/** Lets each spelling of an event or a property in a file stand in for the others, where none of them throws. */
export function withOtherSpellings(candidates: readonly Candidate[]): Candidate[] {
  const spellings = new Map<string, Map<string | undefined, Candidate>>();
  for (const candidate of candidates.filter(({ cannotThrow }) => cannotThrow)) {
    const known = spellings.get(nameOf(candidate)) ?? new Map<string | undefined, Candidate>();
    spellings.set(nameOf(candidate), known.set(candidate.spelling, candidate));
  }
  return candidates.map((candidate) => {
    const written = candidate.cannotThrow ? spellings.get(nameOf(candidate)) : undefined;
    if (!written || written.size < 2) return candidate;
    // Beside the standard name, a prefixed one is only there for the browsers that need it.
    if (candidate.spelling && written.has(undefined)) {
      return { ...candidate, fallback: true, fallbackReason: 'the standard name is used too' };
    }
    const others = [...written.values()].filter(({ spelling }) => spelling !== candidate.spelling);
    const fallback = anyOf(
      candidate.fallback,
      ...others.map(({ feature, spelling }) => ({ feature, spelling })),
    );
    return { ...candidate, fallback, fallbackReason: 'a prefixed name is used too' };
  });
}
