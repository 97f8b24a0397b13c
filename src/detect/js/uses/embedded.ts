import type * as t from '@babel/types';
import type { UseContext } from '../../../model/use.js';
import type { Dialect } from '../../scan.js';
import { visitAngularComponent } from '../embedded/angular.js';
import { mayBeClasses } from '../embedded/classes.js';
import { NOT_FOR_BROWSERS, rootOf, takesStyles } from '../embedded/imports.js';
import { visitJsxElement, visitJsxStyles } from '../embedded/jsx.js';
import { literalFragment } from '../embedded/literal.js';
import { MarkupStrings } from '../embedded/markup-strings.js';
import { visitSetAttribute } from '../embedded/set-attribute.js';
import { visitStyleRules } from '../embedded/style-object.js';
import { StylesheetStrings } from '../embedded/stylesheet-strings.js';
import { visitTaggedTemplate } from '../embedded/tagged-template.js';
import { asFeatureTest } from '../embedded/test-elements.js';
import { access } from '../infer/members.js';
import { visitRegExpCall } from '../syntax/regex.js';
import type { Call, Located, NamedReference, NodeContext } from '../walk/facts.js';
import { constantText, globalName } from '../walk/names.js';
import { dottedName, isMember, memberName, rangeOf, textOf, unwrap } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import type { Inference } from './inference.js';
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
export function recordEmbedded(inference: Inference): void {
  const { facts } = inference.script;
  // The strings whose surroundings have told their language.
  const read = new Set(visitJsx(inference));
  for (const call of facts.calls) for (const node of visitCall(call, inference)) read.add(node);
  for (const template of facts.templates)
    if (visitTaggedTemplate(template, inference.scanAt(template.context))) read.add(template.node.quasi);
  for (const { target, name = '', source, context } of facts.memberWrites) {
    const dialect = HOLDS_CODE.get(name);
    const object = { node: target.object, context };
    if (!dialect || source.kind !== 'expression' || isOwnMember(object, name, inference, true)) continue;
    // What `innerHTML` makes can be taken out of the element.
    const excuse = dialect === 'html' ? undefined : asFeatureTest(object, facts);
    for (const node of embed(dialect, source, inference, excuse)) read.add(node);
  }
  recordStyles(inference);

  const stylesheets = new StylesheetStrings(inference);
  const markup = new MarkupStrings(inference);
  for (const string of facts.strings) {
    const { node, context } = string;
    if (read.has(node) || stylesheets.visit(string) || markup.visit(string) || !mayHaveClasses(inference))
      continue;
    if (mayBeClasses(node, inference.text))
      inference.scanAt(context).classList('string', node.start! + 1, node.end! - 1);
  }
}

/** Only the project's own sources get their utility classes built. */
function mayHaveClasses({ script, scan }: Inference): boolean {
  return !script.isBundle && !scan.isDependency;
}

function visitJsx(inference: Inference): t.Node[] {
  const { jsx } = inference.script.facts;
  const isNative = jsx.some(
    ({
      node: {
        openingElement: { name },
      },
      context,
    }) => {
      const source =
        name.type === 'JSXIdentifier' ? context.scope.lookUp(name.name)?.writes[0]?.source : undefined;
      return source?.kind === 'import' && NOT_FOR_BROWSERS.test(source.specifier);
    },
  );
  return jsx.flatMap((element) => {
    const { node, ancestors, context } = element;
    const isConditional = context.path?.step !== undefined;
    const scan = inference.scanAt(context);
    visitJsxElement(node, ancestors, isConditional ? inference.scanAt(context, undefined, true) : scan);
    return isNative ? [] : visitJsxStyles(element, inference.text, scan);
  });
}

function isOwnMember(object: Located, name: string, inference: Inference, isWritten = false): boolean {
  const receiver = inference.valueOf(object);
  // A write makes the name the receiver's own, so only the receiver's type tells.
  if (isWritten)
    return receiver.types.every((type) => type.kind === 'shape' && !type.shape.bases && !type.shape.declared);
  return access(receiver, name, inference.evaluator).matches.length === 0;
}

/** Returns the strings that it read. */
function visitCall(call: NamedReference<Call>, inference: Inference): t.Node[] {
  const { node, context, name = '' } = call;
  if (name === 'RegExp') visitPattern(node, context, inference);
  const setsAttribute = name === 'setAttribute' || name === 'toggleAttribute';
  if (!TAKES_CODE.has(name) && !setsAttribute) return visitLibraryCall(call, name, inference);

  const [position, dialect] = TAKES_CODE.get(name) ?? [];
  const callee = unwrap(node.callee);
  const receiver = isMember(callee) ? { node: callee.object, context } : undefined;
  if (receiver ? isOwnMember(receiver, name, inference) : !globalName(callee, context)) return [];
  if (setsAttribute && receiver) visitSetAttribute(call, receiver, name === 'toggleAttribute', inference);
  const argument = position === undefined ? undefined : node.arguments[position];
  return argument ? embed(dialect!, { node: argument, context }, inference) : [];
}

function visitLibraryCall({ node, context }: Located<Call>, name: string, inference: Inference): t.Node[] {
  const first = node.arguments[0];
  if (!first) return [];
  // The keys of `clsx({ 'h-dvh': isOpen })`.
  for (const value of mayHaveClasses(inference) ? node.arguments : []) {
    if (value.type !== 'ObjectExpression') continue;
    for (const property of value.properties) {
      const key = property.type === 'ObjectProperty' && !property.computed ? property.key : undefined;
      if (key?.type === 'StringLiteral' && mayBeClasses(key, inference.text))
        inference.scanAt(context).classList('string', key.start! + 1, key.end! - 1);
    }
  }
  const root = rootOf({ node: node.callee, context });
  if (root?.module === '@angular/core' && root.name === 'Component')
    return visitAngularComponent({ node: first, context }, inference.text, inference.scan);
  // `styled.a.attrs({ … })` takes props.
  if (root && takesStyles(root) && name !== 'attrs' && name !== 'withConfig')
    for (const value of node.arguments)
      visitStyleRules({ node: value, context }, inference.text, inference.scanAt(context));
  return [];
}

function embed(dialect: Dialect, written: Located, inference: Inference, excuse?: UseContext): t.Node[] {
  const { node, context } = originOf(written);
  const selectors = dialect === 'css-selector' ? joinedItems({ node, context }) : undefined;
  if (selectors)
    return selectors.flatMap((item) => embed(dialect, { node: item, context: written.context }, inference));
  const fragment = literalFragment(node, inference.text);
  if (!fragment || WORTH_READING[dialect]?.test(fragment.text) === false) return [];
  inference
    .scanAt(written.context, { verbatim: true, ...CONTEXTS[dialect], ...excuse })
    .embed(dialect, fragment, { onSyntaxError: 'ignore' });
  return [node];
}

/** The strings in `['a[href]', 'button'].join(',')`. */
function joinedItems({ node, context }: Located): t.Node[] | undefined {
  if (node.type !== 'CallExpression' || !isMember(node.callee) || memberName(node.callee) !== 'join')
    return undefined;
  const list = originOf({ node: node.callee.object, context }).node;
  return list.type === 'ArrayExpression'
    ? list.elements.filter((item): item is t.Expression => textOf(item) !== undefined)
    : undefined;
}

/** A pattern is put together from a few strings. The bound ends a cycle of variables. */
const MAX_PATTERN_PARTS = 40;

/** The known text of a pattern, with an empty group for each computed part. */
function patternText(start: Located): string | undefined {
  const parts: (string | undefined)[] = [];
  const pending = [start];
  for (let left = MAX_PATTERN_PARTS; pending.length > 0 && left > 0; left--) {
    const { node, context } = originOf(pending.pop()!);
    if (node.type === 'BinaryExpression' && node.operator === '+') {
      pending.push({ node: node.right, context }, { node: node.left, context });
    } else if (node.type === 'TaggedTemplateExpression' && dottedName(node.tag) === 'String.raw') {
      parts.push(filledIn(node.quasi, 'raw', context));
    } else {
      parts.push(node.type === 'TemplateLiteral' ? filledIn(node, 'cooked', context) : textOf(node));
    }
  }
  return parts.some((part) => part !== undefined) ? parts.map((part) => part ?? '(?:)').join('') : undefined;
}

function filledIn(
  { quasis, expressions }: t.TemplateLiteral,
  form: 'raw' | 'cooked',
  context: NodeContext,
): string {
  const textAt = (position: number): string =>
    position < expressions.length ? (constantText(expressions[position], context) ?? '(?:)') : '';
  return quasis.map(({ value }, position) => `${value[form]}${textAt(position)}`).join('');
}

function visitPattern(node: Call, context: NodeContext, inference: Inference): void {
  const [pattern, flags] = node.arguments;
  if (!pattern || globalName(node.callee, context) !== 'RegExp') return;
  const argument = (
    written: t.Node | undefined,
    value: string | undefined,
  ): Parameters<typeof visitRegExpCall>[0] =>
    written && value !== undefined ? { ...rangeOf(written), value } : undefined;
  visitRegExpCall(
    argument(pattern, patternText({ node: pattern, context })),
    argument(flags, constantText(flags, context)),
    inference.scanAt(context, { impact: 'throws' }),
  );
}
