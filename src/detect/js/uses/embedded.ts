import type * as t from '@babel/types';
import type { Dialect } from '../../scan.js';
import { literalFragment, visitJsxElement, visitTaggedTemplate } from '../embedded/index.js';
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

/** Hands the HTML, CSS and patterns inside a script to their visitors. */
export function recordEmbedded(reader: Reader): void {
  const { facts } = reader.script;
  for (const { node, place, ancestors } of facts.jsx)
    visitJsxElement(node, ancestors, reader.text, reader.scanAt(place));
  for (const { node, place } of facts.templates) {
    visitTaggedTemplate(node, (name) => importedFrom(name, place), reader.scanAt(place));
  }
  for (const call of facts.calls) visitCall(call, reader);
  for (const { target, source, place } of facts.memberWrites) {
    const name = memberName(target) ?? '';
    const dialect = HOLDS_CODE.get(name);
    if (
      dialect &&
      source.kind === 'expression' &&
      !isOwnMember({ node: target.object, place }, name, reader, true)
    ) {
      embed(dialect, source, reader);
    }
  }
  recordStyles(reader);
}

function importedFrom(name: string, place: Place): string | undefined {
  const source = place.scope.lookUp(name)?.writes[0]?.source;
  return source?.kind === 'import' ? source.specifier : undefined;
}

function isOwnMember(object: Located, name: string, reader: Reader, isWritten = false): boolean {
  const receiver = reader.valueOf(object);
  // A write makes the name the receiver's own, so only the receiver's type tells.
  if (isWritten)
    return receiver.types.every((type) => type.kind === 'shape' && !type.shape.bases && !type.shape.declared);
  return access(receiver, name, reader.evaluator).hits.length === 0;
}

function visitCall({ node, place }: Located<Call>, reader: Reader): void {
  const callee = unwrap(node.callee);
  const name = isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
  if (name === 'RegExp') return visitPattern(node, place, reader);
  const [position, dialect] = TAKES_CODE.get(name ?? '') ?? [];
  const argument = position === undefined ? undefined : node.arguments[position];
  if (!argument) return;
  const isPlatform = isMember(callee)
    ? !isOwnMember({ node: callee.object, place }, name!, reader)
    : globalName(callee, place);
  // Libraries' `matches` and `closest` take selectors of their own.
  const isShared =
    (name === 'matches' || name === 'closest') &&
    /^\$|^jQuery/.test(dottedName(isMember(callee) ? callee.object : callee) ?? '');
  if (isPlatform && !isShared) embed(dialect!, { node: argument, place }, reader);
}

function embed(dialect: Dialect, written: Located, reader: Reader): void {
  const fragment = literalFragment(originOf(written).node, reader.text);
  if (!fragment || WORTH_READING[dialect]?.test(fragment.text) === false) return;
  // An unknown media feature makes the query false, which is how scripts test for one.
  const harmless = dialect === 'css-media' ? { harmless: 'the query only fails to match' } : undefined;
  reader
    .scanAt(written.place, { verbatim: true, ...harmless })
    .embed(dialect, fragment, { onSyntaxError: 'ignore' });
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
    reader.scanAt(place),
  );
}
