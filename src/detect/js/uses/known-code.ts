import type { Place } from '../walk/facts.js';

const NEWER_VALUES = "this helper of a compiler only needs it for a newer browser's values";

/** Small functions that tools put into every bundle, each known by text that survives minifying. */
const KNOWN: readonly (readonly [mark: RegExp, excuse: string])[] = [
  [/@@toPrimitive must return/, NEWER_VALUES],
  [/\(\?:Clamped\)\?Array\$/, NEWER_VALUES],
  [/\[["'`]@@iterator["'`]\][^;]{0,20}\bArray\.from\(/, NEWER_VALUES],
  [
    /pending: ?(?:!0|true),\s*data: ?\w+,\s*method:/,
    'React only runs this for a form whose action is a function',
  ],
];
const MAX_LENGTH = 1500;

/** Tells the uses in such functions, which the code around them does not reach by default. */
export class KnownCode {
  private present: typeof KNOWN | undefined;

  constructor(private readonly text: string) {}

  excuseAt({ routine: { node } }: Place): string | undefined {
    if (!node || node.end! - node.start! > MAX_LENGTH) return undefined;
    this.present ??= KNOWN.filter(([mark]) => mark.test(this.text));
    return this.present.find(([mark]) => mark.test(this.text.slice(node.start!, node.end!)))?.[1];
  }
}
