import type { NodeContext } from '../walk/facts.js';
import type { DocTag } from '../walk/jsdoc.js';
import { namedTypeTerm } from './annotations.js';
import type { TermTable } from './table.js';
import { TYPE_PREFIX, UNKNOWN_REF, type Ref, type Shape } from './term.js';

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

export function docType(text: string, context: NodeContext, table: TermTable): Ref {
  if (text.length > MAX_LENGTH || /=>|function\s*\(/.test(text)) return UNKNOWN_REF;
  const read = (): Ref => new DocTypeReader(text, context, table).union();
  // Most types are one name, which a file repeats many times.
  const name = /^[?!]?([\w$]+)=?$/.exec(text)?.[1];
  if (name === undefined) return table.add(read);
  return table.about(
    'documented',
    context.scope.lookUpType(name) ?? context.scope.lookUp(name) ?? name,
    read,
  );
}

export function definedInDocs(name: string, table: TermTable): Ref | undefined {
  const tags = table.script.docs.definitions.get(name);
  return tags && table.about('typedef', tags, () => ['generic', [], definitionRef(tags, table)]);
}

function definitionRef([definition, ...properties]: DocTag[], table: TermTable): Ref {
  const { top } = table.script.facts;
  if (properties.length === 0) return docType(definition!.type, top, table);
  const members: Shape['members'] = properties.map(({ name = '', type }) => [
    name,
    docType(type, top, table),
  ]);
  return table.add(['shape', { members, declared: true }]);
}

class DocTypeReader {
  private readonly tokens: string[];

  constructor(
    text: string,
    private readonly context: NodeContext,
    private readonly table: TermTable,
  ) {
    // `?`, `!` and `=` only say whether a value may be absent.
    this.tokens = text.replace(/\.</g, '<').match(/\.\.\.|\[\]|'[^']*'|"[^"]*"|[\w$.]+|[^\s?!=]/g) ?? [];
  }

  union(): Ref {
    const parts = this.list('|', () => this.array());
    return parts.length === 1 ? parts[0]! : this.table.add(['either', parts]);
  }

  private array(): Ref {
    const isRest = this.take('...');
    let type = this.primary();
    while (this.take('[]')) type = this.table.add(['instance', 'Array', [type]]);
    return isRest ? UNKNOWN_REF : type;
  }

  private primary(): Ref {
    const { table } = this;
    const token = this.tokens.shift() ?? '';
    if (token === '(') return this.closed(this.union());
    if (token === '[') return this.closed(table.add(['tuple', this.list(',', () => this.union())]));
    if (token === '{')
      return this.closed(
        table.add(['shape', { members: this.list(',', () => this.property()), declared: true }]),
      );
    if (token === 'import') return this.imported();
    if (/^['"]/.test(token)) return table.instance('String');
    if (/^(?:null|undefined|void)$/.test(token)) return table.undefined();
    const args = this.take('<') ? this.closed(this.list(',', () => this.union())) : [];
    if (/^[oO]bject$/.test(token) && args.length < 2) return UNKNOWN_REF;
    const name = token === 'Object' ? 'Record' : (PRIMITIVES.get(token) ?? token);
    return table.add(() => namedTypeTerm(name.split('.'), args, this.context, table));
  }

  private property(): Shape['members'][number] {
    const name = this.tokens.shift() ?? '';
    return [name, this.take(':') ? this.union() : UNKNOWN_REF];
  }

  private imported(): Ref {
    const [, specifier = '', name = ''] = this.tokens.splice(0, 4);
    const target = this.table.add(['import', specifier.slice(1, -1), TYPE_PREFIX + name.slice(1)]);
    return this.table.add(['typed', target]);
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
