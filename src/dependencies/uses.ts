import type { CompatData } from '../data/compat-data.js';
import { areaOfLanguage } from '../model/language.js';
import { append } from '../model/objects.js';
import { areAlike, type Use } from '../model/use.js';
import type { Contents } from './module.js';

/** How much of one package's file counts. */
export interface Extent {
  contents: Contents;
  shipped: ReadonlySet<number>;
  reached: ReadonlySet<number>;
  /** False for a file that only an `import()` or a worker loads, in code that is not reached. */
  isLoaded: boolean;
}

const NOT_REACHED = 'it ships with the package, but nothing shows that your code reaches it';
const MINOR = 'the package goes on without it, and misses only an option, an event or a special case';
const DISPENSABLE = 'a current browser lacks it too, so the package is made to do without this style';
const NOT_MATCHED = 'it ships with the package, but nothing shows that your pages use this rule';

/**
 * The uses in the shipped parts of a package's file, with a doubt on those that are not reached. Nobody mends a package
 * line by line, so uses that differ only in their place are counted under the first. `keeps` tells
 * the keys that the bundler leaves behind of a statement that it drops.
 */
export function shippedUses(
  uses: readonly Use[],
  { contents, shipped, reached, isLoaded }: Extent,
  data: CompatData,
  keeps?: (key: string) => boolean,
): Use[] {
  const kept = new Map<string, Use[]>();
  const doubt = areaOfLanguage(contents.file.document.language) === 'css' ? NOT_MATCHED : NOT_REACHED;
  for (const use of uses) {
    // Every release has the feature, and the use does not say where the others of its kind are.
    if (use.count !== undefined) continue;
    const { repeats = [], feature } = use;
    const own = use.doubt ?? doubtInPackage(use, data);
    const isStyle = feature.startsWith('css.');
    const isPattern = use.syntax && /^javascript\.(?:regular_expressions|builtins\.RegExp)\./.test(feature);
    const known: (Use | undefined)[] = [];
    for (let at = -2; at < repeats.length; at += 2) {
      const start = at < 0 ? use.start : repeats[at]!;
      const end = at < 0 ? use.end : repeats[at + 1]!;
      // CSS in a string matters once the string is used, and JavaScript as soon as it runs.
      const part = isStyle ? contents.partAt(start) : contents.codeAt(start);
      const isLeftOver = !shipped.has(part);
      if (isLeftOver && !(contents.parts[part]!.kind === 'statement' && keeps?.(feature))) continue;
      const runs = isLeftOver || (use.syntax && !isPattern) ? isLoaded : reached.has(part);
      // Syntax fails as its script loads, unless the build has moved it into a call.
      const otherwise = use.syntax && isLoaded ? { isUnreached: true as const } : { doubt };
      const first = (known[Number(runs)] ??= firstLike(
        { ...use, start, end, repeats: undefined, doubt: own, ...(!runs && otherwise) },
        kept,
      ));
      first.count!++;
      if (start < first.start) Object.assign(first, { start, end });
    }
  }
  return [...kept.values()].flat();
}

function doubtInPackage({ feature, minor, impact, confidence }: Use, data: CompatData): string | undefined {
  if (minor || (impact === 'wrong' && confidence)) return MINOR;
  const isValue = /^css\.(?:properties|types)\./.test(feature);
  return isValue && isMissingToday(feature, data) ? DISPENSABLE : undefined;
}

function isMissingToday(key: string, data: CompatData): boolean {
  const current = data.releases.newest & data.releases.ofBrowsers(['chrome', 'firefox', 'safari']);
  return !data.spellings.has(key) && (data.support(key).missing & current) !== 0n;
}

function firstLike(use: Use, kept: Map<string, Use[]>): Use {
  const first = kept
    .get(use.feature)
    ?.find((other) => areAlike(other, use) && other.verbatim === use.verbatim);
  if (first) return first;
  append(kept, use.feature, Object.assign(use, { count: 0 }));
  return use;
}
