import { allOf, anyOf, not, type Condition } from '../model/condition.js';
import { isPolyfillFor, servedBy, type Cover, type Polyfill } from '../model/cover.js';
import { keyMatcher } from '../model/key-pattern.js';
import { remember } from '../model/objects.js';
import type { Use } from '../model/use.js';
import { BitSets, union } from './bit-sets.js';

/** One way in which code comes to run. Both fields are sets that `LoadPaths` numbers. */
export interface LoadPath {
  /** The conditions that a browser meets if it comes this way. */
  audience: bigint;
  /** The polyfills that have run by then. */
  polyfills: bigint;
}

/** A polyfill, as it is loaded for one audience. Copies of it in several files count as one. */
interface LoadedPolyfill {
  key: string;
  source: string | undefined;
  files: Set<string>;
  provides: (feature: string) => boolean;
  onlyWithout: Polyfill['onlyWithout'];
  audience: bigint;
}

/** Keeps audiences and polyfills as small sets, and turns those back into conditions and covers. */
export class LoadPaths {
  private readonly conditions = new BitSets<Condition>();
  private readonly loaded = new BitSets<LoadedPolyfill>();
  private readonly byKey = new Map<string, LoadedPolyfill>();
  private readonly sharedCovers = new Map<string, Cover[]>();

  audienceOf(condition: Condition | undefined): bigint {
    return condition === undefined || condition === true
      ? 0n
      : this.conditions.of(JSON.stringify(condition), condition);
  }

  setOf({ source, features, file, onlyWithout, audience: condition }: Polyfill): bigint {
    const audience = this.audienceOf(condition);
    const key = `${source} ${features.join()} ${audience}`;
    const polyfill = remember(this.byKey, key, () => ({
      key,
      source,
      files: new Set<string>(),
      provides: keyMatcher(features),
      onlyWithout,
      audience,
    }));
    polyfill.files.add(file);
    return this.loaded.of(key, polyfill);
  }

  /** The same polyfills, when only this audience loads them. */
  limitedTo(audience: bigint, polyfills: bigint): bigint {
    if (audience === 0n) return polyfills;
    const limit = (polyfill: LoadedPolyfill): bigint =>
      this.loaded.of(`${polyfill.key} ${audience}`, { ...polyfill, audience: audience | polyfill.audience });
    return union(this.loaded.itemsIn(polyfills).map(limit));
  }

  /** Holds where at least one of the paths happens. */
  conditionOf(paths: readonly LoadPath[]): Condition {
    const audiences = new Set(paths.map((path) => path.audience));
    return anyOf(...[...audiences].map((audience) => this.meets(audience)));
  }

  /** Covers for a file that needs a polyfill on each of its paths. The `late` ones miss its top level. Files that arrive alike share them. */
  coversFor(paths: readonly LoadPath[], late = 0n): Cover[] {
    const key = paths
      .map(({ audience, polyfills }) => `${audience.toString(32)}:${polyfills.toString(32)}`)
      .join();
    return remember(this.sharedCovers, `${key} ${late.toString(32)}`, () => {
      const all = union(paths.map((path) => path.polyfills));
      const onLoad = paths.map((path) => ({ ...path, polyfills: path.polyfills & ~late }));
      return this.coversBy(all, (use) => (use.runsOnLoad ? onLoad : paths));
    });
  }

  /** A cover for each of these polyfills, where what has run depends on the place of the use. */
  coversBy(polyfills: bigint, pathsTo: (use: Use) => readonly LoadPath[]): Cover[] {
    return this.loaded.itemsIn(polyfills).map((polyfill) => ({
      by: 'polyfill',
      reason: reasonFor(polyfill),
      serves: (use) =>
        isPolyfillFor(use, polyfill.provides) && allOf(...pathsTo(use).map((path) => this.served(use, path))),
    }));
  }

  /** Holds where a polyfill for the use has run on this path, or where the path never happens. */
  private served(use: Use, { audience, polyfills }: LoadPath): Condition {
    const suitable = this.loaded
      .itemsIn(polyfills)
      .filter((polyfill) => isPolyfillFor(use, polyfill.provides));
    return anyOf(
      not(this.meets(audience)),
      ...suitable.map((polyfill) =>
        allOf(
          this.meets(polyfill.audience & ~audience),
          servedBy(use, polyfill.provides, polyfill.onlyWithout),
        ),
      ),
    );
  }

  private meets(audience: bigint): Condition {
    return allOf(...this.conditions.itemsIn(audience));
  }
}

function reasonFor({ source, files }: LoadedPolyfill): string {
  const [first] = files;
  const place = files.size > 1 ? `${first} and elsewhere` : first;
  return source === undefined ? `polyfilled in ${place}` : `polyfilled by ${source} (${place})`;
}
