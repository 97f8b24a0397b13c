// Finds where the uses of one feature in a bundle came from, without a source map. A minifier renames variables, but
// keeps property names, strings and numbers, so a use is known by the words around it.
import { append } from '../../model/objects.js';

export interface TextPosition {
  text: string;
  offset: number;
}

/** Shorter names are the minifier's own. */
const WORD = /[a-z_$][\w$]{2,}|\d+/gi;

/** On each side. Enough to tell apart two functions that are nearly alike. */
const NEIGHBOURS = 16;

/** The text to look through for them, which in a source is mostly comments and indentation. */
const REACH = 1200;

/** A word beside more sources than this tells none apart, and would make the search quadratic. */
const MOST_SHARERS = 200;

/** Below this share of words in common, a use is taken for one that the build added. */
const LEAST_LIKENESS = 0.15;

/** A source that gave one use gave another too, as an inlined function does, only if they are this much alike. */
const LEAST_LIKENESS_OF_COPY = 0.5;

/** The weight of each word near a place, by its side and spelling. */
type Surroundings = Map<string, number>;

/** Matches places in one emitted file with those in its sources. */
export class PlaceMatcher {
  private readonly counts = new Map<string, number>();

  constructor(private readonly emitted: string) {
    for (const [word] of emitted.matchAll(WORD)) this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
  }

  /** For each offset in the emitted file, the source that it came from. The likest pairs are settled first. */
  match<Source extends TextPosition>(
    offsets: readonly number[],
    sources: readonly Source[],
  ): (Source | undefined)[] {
    const matches = offsets.map((): Source | undefined => undefined);
    const pairs = this.pairsOf(offsets, sources).sort((a, b) => b.score - a.score);
    const taken = new Set<Source>();
    for (const { at, source, likeness } of pairs) {
      if (matches[at] || taken.has(source) || likeness < LEAST_LIKENESS) continue;
      matches[at] = source;
      taken.add(source);
    }
    for (const { at, source, likeness } of pairs)
      if (likeness >= LEAST_LIKENESS_OF_COPY) matches[at] ??= source;

    // Code without any telling word, such as `a?.b`, can only go by its order.
    const left = sources.filter((source) => !taken.has(source));
    const isOneForOne = left.length === matches.filter((source) => !source).length;
    return isOneForOne ? matches.map((source) => source ?? left.shift()) : matches;
  }

  private pairsOf<Source extends TextPosition>(
    offsets: readonly number[],
    sources: readonly Source[],
  ): { at: number; source: Source; score: number; likeness: number }[] {
    const sharers = new Map<string, [Source, number][]>();
    const totals = new Map<Source, number>();
    for (const source of sources) {
      const surroundings = this.surroundingsOf(source);
      totals.set(source, totalOf(surroundings));
      for (const [word, weight] of surroundings) append(sharers, word, [source, weight]);
    }
    return offsets.flatMap((offset, at) => {
      const surroundings = this.surroundingsOf({ text: this.emitted, offset });
      const scores = new Map<Source, number>();
      for (const [word, weight] of surroundings) {
        const sharing = sharers.get(word) ?? [];
        if (sharing.length > MOST_SHARERS) continue;
        for (const [source, other] of sharing)
          scores.set(source, (scores.get(source) ?? 0) + Math.min(weight, other));
      }
      const total = totalOf(surroundings);
      return [...scores]
        .sort(([, a], [, b]) => b - a)
        .slice(0, NEIGHBOURS)
        .map(([source, score]) => ({
          at,
          source,
          score,
          likeness: score / Math.min(total, totals.get(source)!),
        }));
    });
  }

  /** Only words that were emitted count: the nearer and the rarer, the more. */
  private surroundingsOf({ text, offset }: TextPosition): Surroundings {
    const wordsIn = (part: string): string[] =>
      (part.match(WORD) ?? []).filter((word) => this.counts.has(word));
    const sides = {
      '<': wordsIn(text.slice(Math.max(0, offset - REACH), offset)).reverse(),
      '>': wordsIn(text.slice(offset, offset + REACH)),
    };
    const surroundings: Surroundings = new Map();
    for (const [side, words] of Object.entries(sides)) {
      words.slice(0, NEIGHBOURS).forEach((word, distance) => {
        const weight = 1 / (2 + distance) / Math.log2(1 + this.counts.get(word)!);
        surroundings.set(side + word, (surroundings.get(side + word) ?? 0) + weight);
      });
    }
    return surroundings;
  }
}

function totalOf(surroundings: Surroundings): number {
  return [...surroundings.values()].reduce((sum, weight) => sum + weight, 0);
}
