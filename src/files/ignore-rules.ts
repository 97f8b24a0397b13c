import ignore, { type Ignore } from 'ignore';
import { isWithin, shownPath } from './paths.js';

/** Gitignore-style patterns, relative to a folder. */
export interface PatternList {
  folder: string;
  patterns: readonly string[];
}

interface Layer extends PatternList {
  matcher: Ignore;
}

/** Lists of patterns, of which the later overrule the earlier, as nested .gitignore files do. */
export class IgnoreRules {
  private constructor(private readonly layers: readonly Layer[]) {}

  static of(lists: readonly PatternList[]): IgnoreRules {
    return new IgnoreRules(lists.filter((list) => list.patterns.length > 0).map(layerOf));
  }

  with(list: PatternList): IgnoreRules {
    return new IgnoreRules([...this.layers, layerOf(list)]);
  }

  /** Drops each list that leaves out the whole of this folder. */
  withoutListsHiding(folder: string): IgnoreRules {
    return new IgnoreRules(this.layers.filter((layer) => !hides(layer, folder)));
  }

  /** Drops each list that leaves out this folder itself. `dist/*` does not, as it lets `!dist/keep` bring a file back. */
  withoutListsIgnoring(folder: string): IgnoreRules {
    return new IgnoreRules(this.layers.filter((layer) => !new IgnoreRules([layer]).ignores(folder, true)));
  }

  /** Drops only the patterns that leave out the whole of this folder. */
  withoutPatternsHiding(folder: string): IgnoreRules {
    const narrowed = (layer: Layer): Layer => {
      const isKept = (pattern: string): boolean => !hides(layerOf({ ...layer, patterns: [pattern] }), folder);
      return layerOf({ ...layer, patterns: layer.patterns.filter(isKept) });
    };
    return new IgnoreRules(this.layers.map((layer) => (hides(layer, folder) ? narrowed(layer) : layer)));
  }

  ignores(path: string, isFolder = false): boolean {
    for (const { folder, matcher } of this.layers.toReversed()) {
      if (path === folder || !isWithin(folder, path)) continue;
      const { ignored, unignored } = matcher.test(shownPath(folder, path) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function layerOf({ folder, patterns }: PatternList): Layer {
  return { folder, patterns, matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

/** Asks about a file of no particular name, so that `dist/*` counts as well as `dist`. */
function hides(layer: Layer, folder: string): boolean {
  if (folder === layer.folder || !isWithin(layer.folder, folder)) return false;
  return layer.matcher.ignores(`${shownPath(layer.folder, folder)}/\u0001`);
}
