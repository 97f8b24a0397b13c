import { allOf } from '../../../model/condition.js';
import { append } from '../../../model/objects.js';
import type { Candidate } from '../uses/site.js';

/**
 * Where a global is missing, nothing comes of it: `new OffscreenCanvas()` throws before `canvas.getContext()` can.
 * So if each place that names the global is caught or doubted, what is done with its objects is no error there.
 */
export function withOrigins(candidates: readonly Candidate[]): Candidate[] {
  const origins = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    if (isOrigin(candidate)) append(origins, candidate.root!, candidate);
  }
  return candidates.map((candidate) => {
    const { root, doubt } = candidate;
    const named = root === undefined || doubt || isOrigin(candidate) ? undefined : origins.get(root);
    if (!named?.every((origin) => origin.doubt ?? origin.guard === false)) return candidate;
    const { feature, spelling } = named[0]!;
    return {
      ...candidate,
      guard: allOf(candidate.guard, { feature, spelling }),
      guardReason: candidate.guardReason ?? `its object is only made where ${root} exists`,
    };
  });
}

export function isOrigin({ feature, root, count }: Candidate): boolean {
  return (
    root !== undefined && !count && feature.endsWith(`.${root}`) && !feature.endsWith(`.${root}.${root}`)
  );
}
