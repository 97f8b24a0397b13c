import type { Range } from '../../../model/use.js';
import type { Syntax } from './template-syntaxes.js';

/** The strings and comments of PHP, in which `?>` ends nothing, and that end itself. */
const PHP_TOKEN =
  /\?>|"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|\/\*[^]*?(?:\*\/|(?![^]))|(?:\/\/|#).*?(?=\?>|$)|<<<['"]?(\w+)[^]*?(?:^[ \t]*\1\b|(?![^]))/gm;

/** How far a `{{` is followed past the braces of the objects in it. */
const MAX_BALANCED_LENGTH = 4000;

/** Finds where tags end. Each search is kept, so that many openings before one distant end stay cheap. */
export class Closings {
  private readonly found = new Map<Syntax, Range | undefined>();

  constructor(private readonly source: string) {}

  after(syntax: Syntax, from: number): Range | undefined {
    const last = this.found.get(syntax);
    if (this.found.has(syntax) && (!last || last.start >= from)) return last;
    const range = syntax.close === 'php' ? this.endOfPhp(from) : this.search(syntax.close, from);
    this.found.set(syntax, range);
    return range;
  }

  /** The `}}` of `{{ f({ a: { b: 1 }}) }}`, where `first` is the one that only ends the objects. */
  afterObjects(from: number, first: Range): Range {
    if (!this.source.slice(from, first.start).includes('{')) return first;
    const tag = this.source.slice(from, from + MAX_BALANCED_LENGTH);
    let depth = 0;
    for (const { 0: token, index } of tag.matchAll(/"[^"\n]*"|'[^'\n]*'|[{}]/g)) {
      if (token === '{') depth++;
      if (token !== '}' || depth-- > 0) continue;
      return tag[index + 1] === '}' ? { start: from + index, end: from + index + 2 } : first;
    }
    return first;
  }

  private search(pattern: RegExp, from: number): Range | undefined {
    pattern.lastIndex = from;
    const match = pattern.exec(this.source);
    return match ? { start: match.index, end: pattern.lastIndex } : undefined;
  }

  private endOfPhp(from: number): Range {
    let token = this.search(PHP_TOKEN, from);
    while (token && !this.source.startsWith('?>', token.start)) token = this.search(PHP_TOKEN, token.end);
    return token ?? { start: this.source.length, end: this.source.length };
  }
}
