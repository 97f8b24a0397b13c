import type * as t from '@babel/types';
import type { UseContext } from '../../../model/use.js';
import type { Dialect } from '../../scan.js';
import { visitAngularComponent } from '../embedded/angular.js';
import { mayBeClasses } from '../embedded/classes.js';
import { NOT_FOR_BROWSERS, rootOf, takesStyles } from '../embedded/imports.js';
import { visitJsxElement, visitJsxStyles } from '../embedded/jsx.js';
import { literalFragment } from '../embedded/literal.js';
import { visitSetAttribute } from '../embedded/set-attribute.js';
import { visitStyleRules } from '../embedded/style-object.js';
import { StylesheetStrings } from '../embedded/stylesheet-strings.js';
import { visitTaggedTemplate } from '../embedded/tagged-template.js';
import { access } from '../infer/members.js';
import { constantText, globalName } from '../lower/calls.js';
import { visitRegExpCall } from '../syntax/regex.js';
import type { Call, Located, Place } from '../walk/facts.js';
import { originOf } from '../walk/holders.js';
import { dottedName, isMember, memberName, rangeOf, textOf, unwrap } from '../walk/nodes.js';
import type { Reader } from './reader.js';
import { recordStyles } from './styles.js';

/** Methods that take another language: in which argument, and the dialect. */
const TAKES_CODE = new Map<string, [position: number, dialect: Dialect]>([
  ...['querySelector', 'querySelectorAll', 'closest', 'matches'].map((name): [string, [number, Dialect]] => [
    name,
    [0, 'css-selector'],
  ]),
  ['matchMedia', [0, 'css-media']],
  ['insertRule', [0, 'css']],
  ['replaceSync', [0, 'css']],
  ['insertAdjacentHTML', [1, 'html']],
  ['setHTMLUnsafe', [0, 'html']],
  ['createContextualFragment', [0, 'html']],
]);
const HOLDS_CODE = new Map<string, Dialect>([
  ['innerHTML', 'html'],
  ['outerHTML', 'html'],
  ['cssText', 'css-declarations'],
]);

/** Most strings are too plain to be worth loading a parser for. */
const WORTH_READING: Partial<Record<Dialect, RegExp>> = {
  'css-selector': /[:&|]|\s[is]\s*\]/,
  html: /<[a-z]/i,
};

const CONTEXTS: Partial<Record<Dialect, UseContext>> = {
  'css-selector': { impact: 'throws' },
  // An unknown media feature makes the query false, which is how scripts test for one.
  'css-media': { harmless: 'the query only fails to match' },
};

/** Hands the HTML, CSS and patterns inside a script to their visitors. */
export function recordEmbedded(reader: Reader): void {
  const { facts } = reader.script;
  // The strings whose surroundings have told their language.
  const read = new Set([...visitJsx(reader), ...facts.calls.flatMap((call) => visitCall(call, reader))]);
  for (const template of facts.templates)
    if (visitTaggedTemplate(template, reader.scanAt(template.place))) read.add(template.node.quasi);
  for (const { target, source, place } of facts.memberWrites) {
    const name = memberName(target) ?? '';
    const dialect = HOLDS_CODE.get(name);
    if (
      dialect &&
      source.kind === 'expression' &&
      !isOwnMember({ node: target.object, place }, name, reader, true)
    )
      for (const node of embed(dialect, source, reader)) read.add(node);
  }
  recordStyles(reader);

  const stylesheets = new StylesheetStrings(reader);
  for (const string of facts.strings) {
    const { node, place } = string;
    if (read.has(node) || stylesheets.visit(string) || reader.script.isBundle) continue;
    if (mayBeClasses(node, reader.text))
      reader.scanAt(place).classList('string', node.start! + 1, node.end! - 1);
  }
}

function visitJsx(reader: Reader): t.Node[] {
  const { jsx } = reader.script.facts;
  const isNative = jsx.some(
    ({
      node: {
        openingElement: { name },
      },
      place,
    }) => {
      const source =
        name.type === 'JSXIdentifier' ? place.scope.lookUp(name.name)?.writes[0]?.source : undefined;
      return source?.kind === 'import' && NOT_FOR_BROWSERS.test(source.specifier);
    },
  );
  return jsx.flatMap((element) => {
    const scan = reader.scanAt(element.place);
    visitJsxElement(element.node, element.ancestors, scan);
    return isNative ? [] : visitJsxStyles(element, reader.text, scan);
  });
}

function isOwnMember(object: Located, name: string, reader: Reader, isWritten = false): boolean {
  const receiver = reader.valueOf(object);
  // A write makes the name the receiver's own, so only the receiver's type tells.
  if (isWritten)
    return receiver.types.every((type) => type.kind === 'shape' && !type.shape.bases && !type.shape.declared);
  return access(receiver, name, reader.evaluator).hits.length === 0;
}

/** Returns the strings that it read. */
function visitCall(call: Located<Call>, reader: Reader): t.Node[] {
  const { node, place } = call;
  const callee = unwrap(node.callee);
  const name =
    (isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined) ?? '';
  if (name === 'RegExp') visitPattern(node, place, reader);
  const setsAttribute = name === 'setAttribute' || name === 'toggleAttribute';
  const [position, dialect] = TAKES_CODE.get(name) ?? [];
  if (!dialect && !setsAttribute) return visitLibraryCall(call, name, reader);

  const receiver = isMember(callee) ? { node: callee.object, place } : undefined;
  if (receiver ? isOwnMember(receiver, name, reader) : !globalName(callee, place)) return [];
  if (setsAttribute && receiver)
    visitSetAttribute(call, reader.valueOf(receiver), name === 'toggleAttribute', reader);
  const argument = position === undefined ? undefined : node.arguments[position];
  return argument ? embed(dialect!, { node: argument, place }, reader) : [];
}

function visitLibraryCall({ node, place }: Located<Call>, name: string, reader: Reader): t.Node[] {
  const values = node.arguments.map((argument) => ({ node: argument, place }));
  if (!values[0]) return [];
  // The keys of `clsx({ 'h-dvh': isOpen })`.
  for (const value of reader.script.isBundle ? [] : node.arguments) {
    for (const property of value.type === 'ObjectExpression' ? value.properties : []) {
      const key = property.type === 'ObjectProperty' && !property.computed ? property.key : undefined;
      if (key?.type === 'StringLiteral' && mayBeClasses(key, reader.text))
        reader.scanAt(place).classList('string', key.start! + 1, key.end! - 1);
    }
  }
  const root = rootOf({ node: node.callee, place });
  if (root?.module === '@angular/core' && root.name === 'Component')
    return visitAngularComponent(values[0], reader.text, reader.scan);
  // `styled.a.attrs({ … })` takes props.
  if (root && takesStyles(root) && name !== 'attrs' && name !== 'withConfig')
    for (const value of values) visitStyleRules(value, reader.text, reader.scanAt(place));
  return [];
}

function embed(dialect: Dialect, written: Located, reader: Reader): t.Node[] {
  const { node } = originOf(written);
  const fragment = literalFragment(node, reader.text);
  if (!fragment || WORTH_READING[dialect]?.test(fragment.text) === false) return [];
  reader
    .scanAt(written.place, { verbatim: true, ...CONTEXTS[dialect] })
    .embed(dialect, fragment, { onSyntaxError: 'ignore' });
  return [node];
}

const MAX_PATTERN_PARTS = 40;

/** The known text of a pattern, with an empty group for each computed part. */
function patternText(start: Located): string | undefined {
  const parts: (string | undefined)[] = [];
  const pending = [start];
  for (let left = MAX_PATTERN_PARTS; pending.length > 0 && left > 0; left--) {
    const { node, place } = originOf(pending.pop()!);
    if (node.type === 'BinaryExpression' && node.operator === '+') {
      pending.push({ node: node.right, place }, { node: node.left, place });
    } else if (node.type === 'TaggedTemplateExpression' && dottedName(node.tag) === 'String.raw') {
      parts.push(node.quasi.quasis.map(({ value }) => value.raw).join('(?:)'));
    } else {
      parts.push(
        node.type === 'TemplateLiteral'
          ? node.quasis.map(({ value }) => value.cooked).join('(?:)')
          : textOf(node),
      );
    }
  }
  return parts.some((part) => part !== undefined) ? parts.map((part) => part ?? '(?:)').join('') : undefined;
}

function visitPattern(node: Call, place: Place, reader: Reader): void {
  const [pattern, flags] = node.arguments;
  if (!pattern || globalName(node.callee, place) !== 'RegExp') return;
  const argument = (
    written: t.Node | undefined,
    value: string | undefined,
  ): Parameters<typeof visitRegExpCall>[0] =>
    written && value !== undefined ? { ...rangeOf(written), value } : undefined;
  visitRegExpCall(
    argument(pattern, patternText({ node: pattern, place })),
    argument(flags, constantText(flags, place)),
    reader.scanAt(place, { impact: 'throws' }),
  );
}
