import { dirname, join } from '../runtime/index.js';
import { readOptional, type Host } from '../files/host.js';
import { foldersToRepositoryRoot, shownPath } from '../files/paths.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Use } from '../model/use.js';
import { listOf } from '../model/words.js';
import type { Floor } from './step.js';

/** The features of a framework's own code, placed on the line that brings the framework in. */
export interface PlacedFloor {
  document: SourceDocument;
  uses: Use[];
}

/** For a floor that comes with an import in a stylesheet. */
export function floorInSheet(
  floor: Floor,
  origin: RegExp,
  document: SourceDocument,
): PlacedFloor | undefined {
  const match = origin.exec(
    document.text.replace(/\/\*[^]*?(?:\*\/|$)/g, (comment) => ' '.repeat(comment.length)),
  );
  return match ? place(floor, document, match.index, match[0].length) : undefined;
}

/** For a floor that comes with a package, in the package.json nearest to the framework's config that names it. */
export function floorInManifest(
  floor: Floor,
  name: string,
  config: string,
  { cwd, host }: { cwd: string; host: Host },
): PlacedFloor | undefined {
  for (const folder of foldersToRepositoryRoot(dirname(config), host)) {
    const path = join(folder, 'package.json');
    const text = readOptional(path, host) ?? '';
    const match = new RegExp(`(?<=ependencies"\\s*:\\s*\\{[^}]*)"${name}"(?=\\s*:)`).exec(text);
    if (match)
      return place(
        floor,
        { name: shownPath(cwd, path), path, language: 'js', text },
        match.index,
        match[0].length,
      );
  }
  return undefined;
}

function place(
  { by, features, browsers, wayOut }: Floor,
  document: SourceDocument,
  start: number,
  length: number,
): PlacedFloor {
  const names = listOf(Object.keys(features));
  const remedy = `${by} is made for ${browsers}, and its output has ${names}. Raise your targets, or ${wayOut}.`;
  const uses = Object.values(features).map((use) => ({
    ...use,
    start,
    end: start + length,
    generated: { by, remedy },
  }));
  return { document, uses };
}
