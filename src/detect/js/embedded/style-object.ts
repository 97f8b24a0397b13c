import type { Node } from '@babel/types';
import { FragmentBuilder } from '../../fragment.js';
import type { Dialect, Scan } from '../../scan.js';
import type { Located, NodeContext } from '../walk/facts.js';
import { isFunction, isMember, memberName } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import { appendLiteral, entriesOf, outcomesOf, PLACEHOLDER, type Entry } from './literal.js';

/** The keys of `{ xs: 1, md: 2 }` and of StyleX's `{ default: 1, ':hover': 2 }`, which choose a value. */
const CONDITION = /^(?:base|default|xs|sm|md|lg|\d?x+l|_\w+|[@:].*)$/;
/** Under these stand the props that choose a variant. */
const NOT_STYLES = /^(?:defaultVariants|props|compoundVariants|vars)$/;
/** Styles nest a few levels, and an object may refer to itself. */
const MAX_DEPTH = 6;
/** Objects that name each other many times would multiply. */
const MAX_ENTRIES = 5000;

/** Hands a `style` prop to the CSS visitor: an object, as React has it, or a string, as Preact and Solid allow. */
export function visitStyle(value: Located, text: string, scan: Scan): void {
  const inline = scan.within({ verbatim: true });
  for (const { node } of valuesOf(value)) {
    const builder = new FragmentBuilder();
    if (appendLiteral(builder, node, text))
      inline.embed('css-declarations', builder.build(), { onSyntaxError: 'ignore' });
  }
  embedObjects('css-declarations', value, text, inline);
}

/** The same for the object of a CSS-in-JS library, which may also hold rules, and come from a function of the theme. */
export function visitStyleRules(value: Located, text: string, scan: Scan): void {
  embedObjects('css-in-js', value, text, scan);
}

function embedObjects(dialect: Dialect, value: Located, text: string, scan: Scan): void {
  for (const object of objectsOf(value)) {
    // Of `a ? 'flex' : 'grid'` only one applies, so neither may pass for the other's fallback.
    for (let choice = 0, choices = 1; choice < choices; choice++) {
      const writer = new StyleWriter(text, choice, dialect === 'css-in-js');
      writer.writeObject(object, 0);
      scan.embed(dialect, writer.builder.build(), { onSyntaxError: 'ignore' });
      ({ choices } = writer);
    }
  }
}

/** Writes an object as CSS whose names and values lead back to the script. */
class StyleWriter {
  readonly builder = new FragmentBuilder();
  /** The most values that any property can have. */
  choices = 1;
  private entries = 0;

  constructor(
    private readonly text: string,
    /** Which value to take, where a property can have several. Only the first choice records all the rest. */
    private readonly choice: number,
    private readonly hasRules: boolean,
  ) {}

  writeObject({ node, context }: Located, depth: number): void {
    for (const entry of entriesOf(node)) {
      if (NOT_STYLES.test(entry.name) || ++this.entries > MAX_ENTRIES) continue;
      const written = { node: entry.value, context };
      const objects = objectsOf(written);
      const values = objects.length === 0 ? valuesOf(written) : [];
      if (objects.length === 0 && !values.some(buildsObject)) this.writeValue(entry, values);
      else if (this.hasRules && depth < MAX_DEPTH)
        for (const object of objects) this.writeNested(entry, object, depth + 1);
    }
  }

  private writeValue(entry: Entry, values: Located[]): void {
    this.choices = Math.max(this.choices, values.length);
    const node = values[this.choice]?.node;
    // A list holds Emotion's fallbacks, or a value for each breakpoint. Either way the first stays where a later one fails.
    for (const item of node?.type === 'ArrayExpression' ? node.elements : [node])
      if (item) this.writeDeclaration(entry, item);
  }

  private writeNested(entry: Entry, object: Located, depth: number): void {
    const inner = entriesOf(object.node);
    const isValue = ({ name, value }: Entry): boolean =>
      CONDITION.test(name) && value.type !== 'ObjectExpression';
    if (inner.every(isValue)) {
      for (const { name, value } of inner) {
        const isBase = /^(?:base|default|xs)$/.test(name);
        this.builder.insert(
          isBase ? '' : name.startsWith('@') ? `${name}{` : `@media (min-width:${this.entries++}px){`,
        );
        this.writeDeclaration(entry, value);
        this.builder.insert(isBase ? '' : '}');
      }
    } else if (/^@[\w-]+$/.test(entry.name) && !/^@(?:font-face|starting-style|global)$/.test(entry.name)) {
      // vanilla-extract writes `'@media': { '(min-width: 1px)': { … } }`.
      for (const query of inner) {
        this.builder.copy(entry.name, entry.start);
        this.writeRule(query, objectsOf({ node: query.value, context: object.context }), depth, ' ');
      }
    } else {
      // A plain word names a class, a slot or a variant, as in `{ root: { … } }`.
      this.writeRule(entry, [object], depth, /^[\w$-]+$/.test(entry.name) ? '.' : '');
    }
  }

  private writeRule({ name, start }: Entry, bodies: Located[], depth: number, prefix: string): void {
    if (this.choice > 0) this.builder.insert(`${prefix}${name}{`);
    else this.builder.insert(prefix).copy(name, start).insert('{');
    for (const body of bodies) this.writeObject(body, depth);
    this.builder.insert('}');
  }

  private writeDeclaration(entry: Entry, value: Node): void {
    const { builder } = this;
    if (!/^[\w-]+$/.test(entry.name)) return;
    cssLetters(entry.name).forEach((letters, index) => {
      // The property is recorded with its first value only: made-up text records nothing.
      if (this.choice > 0) builder.insert(letters);
      else for (const letter of letters) builder.copy(letter, entry.start + index);
    });
    builder.insert(':');
    if (!appendLiteral(builder, value, this.text)) builder.insert(numberOrPlaceholder(value));
    builder.insert(';');
  }
}

/** Compilers write an object with a spread or a computed key as `_extends({ … }, a)` or `(_a = { … }, _a)`. */
function buildsObject({ node }: Located): boolean {
  return (
    node.type === 'SequenceExpression' ||
    (node.type === 'CallExpression' && node.arguments[0]?.type === 'ObjectExpression')
  );
}

/** A library adds the unit, but `gap: 0` and `gap: 2` still differ. */
function numberOrPlaceholder(value: Node): string {
  return value.type === 'NumericLiteral' ? String(value.value) : PLACEHOLDER;
}

/** The expressions that one can come to, through constants and their members: `styles.card`. */
function valuesOf({ node, context }: Located): Located[] {
  return outcomesOf(node).flatMap((outcome) => {
    const origin = originOf({ node: outcome, context });
    const found = isMember(origin.node)
      ? memberOf(origin.node.object, memberName(origin.node), origin.context)
      : origin;
    return found
      ? outcomesOf(found.node).map((inner) => ({ node: inner, context: found.context }))
      : [origin];
  });
}

function memberOf(object: Node, name: string | undefined, outer: NodeContext): Located | undefined {
  const { node, context } = originOf({ node: object, context: outer });
  const value = entriesOf(node).findLast((entry) => entry.name === name)?.value;
  return value && { node: value, context };
}

/** The object literals in a value: itself, the items of a list, or what a function returns. */
function objectsOf(value: Located, depth = 0): Located[] {
  // As in `[a, (theme) => [b]]`.
  if (depth > 3) return [];
  return valuesOf(value).flatMap(({ node, context }) => {
    if (node.type === 'ObjectExpression') return { node, context };
    const inner =
      node.type === 'ArrayExpression' ? node.elements : isFunction(node) ? resultsOf(node.body) : [];
    return inner.flatMap((item) => (item ? objectsOf({ node: item, context }, depth + 1) : []));
  });
}

function resultsOf(body: Node): (Node | null | undefined)[] {
  if (body.type !== 'BlockStatement') return [body];
  return body.body.map((statement) =>
    statement.type === 'ReturnStatement' ? statement.argument : undefined,
  );
}

/** What each letter of `WebkitLineClamp` or `msFlex` is in CSS: `-w`, `e`, `b`, … */
function cssLetters(name: string): string[] {
  if (name.includes('-')) return [...name];
  const hasLowerPrefix = /^(?:ms|webkit)[A-Z]/.test(name);
  return [...name].map((letter, index) =>
    /[A-Z]/.test(letter) || (index === 0 && hasLowerPrefix) ? `-${letter.toLowerCase()}` : letter,
  );
}
