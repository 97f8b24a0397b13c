import type { Import } from '../summary.js';
import { exportsOf, type CallPath } from '../uses/call-paths.js';
import { needsOwnTry } from '../uses/catch-all.js';
import type { Candidate } from '../uses/site.js';
import type { JoinedUnit } from './units.js';

/** Guards sit near what they guard, and each further file is one more that a cached result depends on. */
const MAX_IMPORTERS_DEEP = 3;

/** A use, with what its callers in this script and in others say of it. */
export function withCallers({ paths, ...use }: Candidate, unit: JoinedUnit): Candidate {
  if (!paths || use.impact === 'cosmetic') return use;
  const importsOf = ({ exported }: CallPath): Import[] =>
    exported ? unit.importsOf(exported).map(([, taken]) => taken) : [];
  if (paths.every((path) => isConditional(path, unit, 0))) use.isConditional = true;
  if (paths.every(({ isCallback }) => isCallback)) use.isInCallback = true;
  const exports = exportsOf(paths);
  if (exports) use.exports = exports;
  if (use.impact !== 'throws') return use;

  const isCaught = (path: CallPath): boolean => {
    if (path.exception === 'caught' || path.exception === 'caught-by-caller') return true;
    if (needsOwnTry(use.feature)) return false;
    if (path.exception === 'catch-all') return true;
    // A `try` further out is a last resort, and no fallback for this feature.
    const imports = path.isIndirect ? [] : importsOf(path);
    return imports.length > 0 && imports.every(([, , , , caught]) => caught?.includes(path.exception));
  };
  if (paths.every(isCaught)) return { ...use, doubt: 'each caller that was found catches the error' };

  const endsScript = ({ exception, exported }: CallPath): boolean => exception === 'thrown' && !exported;
  if (paths.some(endsScript)) return { ...use, impact: 'fatal', runsOnLoad: true };
  const endsImporter = (path: CallPath): boolean =>
    path.exception === 'thrown' && importsOf(path).some(([, , , outer]) => outer?.some(endsScript));
  return paths.some(endsImporter) ? { ...use, impact: 'fatal' } : use;
}

/** An export that nothing imports is there for anyone to call. */
function isConditional(path: CallPath, unit: JoinedUnit, depth: number): boolean {
  const { exported } = path;
  if (path.isConditional || !exported || depth >= MAX_IMPORTERS_DEEP) return path.isConditional === true;
  const imports = unit.importsOf(exported);
  return (
    imports.length > 0 &&
    imports.every(([importer, [, , , paths]]) =>
      paths?.every((outer) =>
        isConditional(outer.exported === '*' ? { ...outer, exported } : outer, importer, depth + 1),
      ),
    )
  );
}
