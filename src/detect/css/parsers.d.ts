// These two packages ship no types.
declare module 'postcss-less/lib/LessParser.js' {
  import type { Input, Root } from 'postcss';

  export default class LessParser {
    constructor(input: Input);
    root: Root;
    parse(): void;
  }
}

declare module 'postcss-safe-parser' {
  const parse: unknown;
  export default parse;
}
