/** The version of a browser's preview channel. It is newer than every number. */
export const PREVIEW = 'preview';

/** A target's version as releases are numbered: browserslist calls Safari's preview `TP`. */
export function comparable(version: string): string {
  return version === 'TP' ? PREVIEW : version;
}

/** Orders dotted versions part by part, so that 16 equals 16.0 and 16.10 follows 16.9. */
export function compareVersions(a: string, b: string): number {
  if (a === PREVIEW || b === PREVIEW) return Number(a === PREVIEW) - Number(b === PREVIEW);
  const left = a.split('.');
  const right = b.split('.');
  for (let i = 0; i < left.length || i < right.length; i++) {
    const difference = Number(left[i] ?? 0) - Number(right[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
