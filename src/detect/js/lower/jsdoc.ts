import type { DocTag } from '../walk/docs.js';
import type { Place } from '../walk/facts.js';
import { lowerNamedType } from './annotations.js';
import type { Lowering } from './lowering.js';
import { TYPE_PREFIX, UNKNOWN_REF, type Ref, type Shape } from './terms.js';

/** Longer type expressions are not read, which also bounds their nesting. */
const MAX_LENGTH = 300;

const PRIMITIVES = new Map([
  ['string', 'String'],
  ['number', 'Number'],
  ['boolean', 'Boolean'],
  ['bigint', 'BigInt'],
  ['symbol', 'Symbol'],
  ['array', 'Array'],
]);

/** A value of the type that the braces of a JSDoc tag hold. */
export function docType(text: string, place: Place, lowering: Lowering): Ref {
  if (text.length > MAX_LENGTH || /=>|function\s*\(/.test(text)) return UNKNOWN_REF;
  const read = (): Ref => new DocTypeReader(text, place, lowering).union();
  // Most types are one name, which a file repeats many times.
  const name = /^[?!]?([\w$]+)=?$/.exec(text)?.[1];
  if (name === undefined) return lowering.add(read);
  return lowering.about('documented', place.scope.lookUpType(name) ?? place.scope.lookUp(name) ?? name, read);
}

/** The type that a `@typedef` gives a name to. */
export function definedInDocs(name: string, lowering: Lowering): Ref | undefined {
  const tags = lowering.script.docs.definitions.get(name);
  return tags && lowering.about('typedef', tags, () => ['generic', [], definitionRef(tags, lowering)]);
}

function definitionRef([definition, ...properties]: DocTag[], lowering: Lowering): Ref {
  const { top } = lowering.script.facts;
  if (properties.length === 0) return docType(definition!.type, top, lowering);
  const members: Shape['members'] = properties.map(({ name = '', type }) => [
    name,
    docType(type, top, lowering),
  ]);
  return lowering.add(['shape', { members, declared: true }]);
}

class DocTypeReader {
  private readonly tokens: string[];

  constructor(
    text: string,
    private readonly place: Place,
    private readonly lowering: Lowering,
  ) {
    // `?`, `!` and `=` only say whether a value may be absent.
    this.tokens = text.replace(/\.</g, '<').match(/\.\.\.|\[\]|'[^']*'|"[^"]*"|[\w$.]+|[^\s?!=]/g) ?? [];
  }

  union(): Ref {
    const parts = this.list('|', () => this.array());
    return parts.length === 1 ? parts[0]! : this.lowering.add(['either', parts]);
  }

  private array(): Ref {
    const isRest = this.take('...');
    let type = this.primary();
    while (this.take('[]')) type = this.lowering.add(['instance', 'Array', [type]]);
    return isRest ? UNKNOWN_REF : type;
  }

  private primary(): Ref {
    const { lowering } = this;
    const token = this.tokens.shift() ?? '';
    if (token === '(') return this.closed(this.union());
    if (token === '[') return this.closed(lowering.add(['tuple', this.list(',', () => this.union())]));
    if (token === '{')
      return this.closed(
        lowering.add(['shape', { members: this.list(',', () => this.property()), declared: true }]),
      );
    if (token === 'import') return this.imported();
    if (/^['"]/.test(token)) return lowering.instance('String');
    if (/^(?:null|undefined|void)$/.test(token)) return lowering.undefined();
    const args = this.take('<') ? this.closed(this.list(',', () => this.union())) : [];
    if (/^[oO]bject$/.test(token) && args.length < 2) return UNKNOWN_REF;
    const name = token === 'Object' ? 'Record' : (PRIMITIVES.get(token) ?? token);
    return lowering.add(() => lowerNamedType(name.split('.'), args, this.place, lowering));
  }

  private property(): Shape['members'][number] {
    const name = this.tokens.shift() ?? '';
    return [name, this.take(':') ? this.union() : UNKNOWN_REF];
  }

  private imported(): Ref {
    const [, specifier = '', name = ''] = this.tokens.splice(0, 4);
    const target = this.lowering.add(['import', specifier.slice(1, -1), TYPE_PREFIX + name.slice(1)]);
    return this.lowering.add(['typed', target]);
  }

  private list<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items;
  }

  private closed<T>(content: T): T {
    this.tokens.shift();
    return content;
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && Boolean(this.tokens.shift());
  }
}
