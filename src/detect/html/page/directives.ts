// The attributes in which Alpine, htmx and Vue without a build keep code. The browser runs it as it is written.
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { WrittenAttribute } from '../classes.js';
import { Program } from '../component/program.js';
import { visitBoundStyle } from '../component/styles.js';
import { ownNamesOf } from '../component/vue-names.js';
import { decodeExpression } from '../references.js';
import { maskScriptTags } from './script-tags.js';
import type { StartTag } from './start-tag.js';

const DIRECTIVE = /^(?:[@:[(*]|_$|(?:x|v|hx|ng|data-(?:hx|ng))-|data-(?:bind$|on[:-]))/;
/** Blazor's `@onclick` and `@bind` hold C#. */
const LISTENER = /^(?:@(?!on|bind|ref$|key$|attributes$)|[xv]-on:|(?:data-)?hx-on[:-])([\w:-]+)[\w.-]*$/;
const STATEMENTS = /^(?:x-(?:init|effect|intersect|resize)\b|(?:data-)?hx-on$)/;
const VALUE = /^(?:[xv]-(?:data|show|if|else-if|for|text|html|model|bind|trap)\b|::)/;
const HTMX_VALUES = /^(?:data-)?hx-(?:vals|headers|request)$/;
/** What stands before the code: `(row, i) in`, or the event in `hx-on="click: …"`. */
const LEAD = new Map([
  ['for', /^.*?\s(?:in|of)\s/s],
  ['on', /^\s*[\w:-]+:\s/],
]);
const UNREAD: [name: RegExp, kind: string][] = [
  [/^_$/, 'hyperscript attribute'],
  [/^(?:data-)?ng-(?:click|change|submit|if|show|hide|init|repeat|bind)$/, 'AngularJS expression'],
  [/^data-bind$/, 'Knockout binding'],
  [/^data-on:/, 'Datastar expression'],
];
/** Other lower-case names are the component's data, unless they are called: `navigation` is seldom the window's. */
const GLOBALS =
  /^(?:[A-Z]|(?:window|self|globalThis|document|navigator|location|history|crypto|performance|customElements|(?:local|session)Storage)$)/;

/** Whether an attribute is a framework's, Angular's too. */
export function isDirective({ name }: WrittenAttribute): boolean {
  return DIRECTIVE.test(name);
}

export function visitDirectives(text: string, tags: readonly StartTag[], scan: Scan): void {
  const program = new Program(text, scan.within({ verbatim: true }), (code, offset) =>
    decodeExpression(maskScriptTags(code, scan.fileName), offset),
  );
  for (const { element, written } of tags) {
    // On `<Card @title="…">` or Blade's `<x-card :user="$user">`, the short forms are the server's.
    const isComponent = /^[A-Z][a-z]|[.:]/.test(element.name);
    const isPlain = !isComponent && !element.name.includes('-');
    for (const { name, value } of written) {
      const code = text.slice(value!.start, value!.end);
      const isQuoted = /["']/.test(text[value!.end] ?? '');
      if (!isQuoted || /^[\w$]*$/.test(code.trim()) || (isComponent && name.startsWith('@'))) continue;
      const lead = LEAD.get(name.slice(name.lastIndexOf('-') + 1))?.exec(code)?.[0] ?? '';
      const range = { start: value!.start + lead.length, end: value!.end };
      const event = LISTENER.exec(name)?.[1];
      if (event)
        program.addListener(
          element.name,
          event,
          'async function ($event, event) {',
          ...body(range, code),
          '}',
        );
      else if (STATEMENTS.test(name))
        program.write('$$render(async function () {', ...body(range, code), '});');
      else if (VALUE.test(name) || (isPlain && /^:[\w.-]+$/.test(name)))
        program.write('{ $$value = ', range, '}');
      else visitOther(name, range, code, program, scan);
      if (name.endsWith(':style')) visitBoundStyle(text, range, scan);
    }
  }
  program.embed(dataNamesIn(program.templateCode));
}

/** A listener may be a function or an object, which cannot start a statement. */
function body(range: Range, code: string): (string | Range)[] {
  return /^\s*(?:(?:async\s+)?function\b|\{)/.test(code) ? ['return ', range] : [range];
}

function visitOther(name: string, { start, end }: Range, code: string, program: Program, scan: Scan): void {
  const prefix = HTMX_VALUES.test(name) ? /^\s*(?:js|javascript):\s*/.exec(code)?.[0] : undefined;
  if (prefix) {
    // htmx adds the braces if they are left out.
    program.write(
      code[prefix.length] === '{' ? '$$render({ ...' : '$$render({',
      { start: start + prefix.length, end },
      '});',
    );
  } else if (name.endsWith('hx-trigger')) {
    for (const { 1: event, 2: filter, index } of code.matchAll(/(?:^|,)(\s*[\w:-]+\[)([^[\]]*)\]/g)) {
      const from = start + code.indexOf(event!, index) + event!.length;
      program.addValue({ start: from, end: from + filter!.length });
    }
  } else {
    const kind = UNREAD.find(([pattern]) => pattern.test(name))?.[1];
    if (kind) scan.unread(kind);
  }
}

/** The names that are a component's data or methods. A function that the page does not define is a global. */
function dataNamesIn(code: string): string[] {
  const namesOf = (pattern: RegExp): Set<string> =>
    new Set(Array.from(code.matchAll(pattern), ([, name]) => name!));
  const called = namesOf(/(?<![\w$.])([\w$]+)\s*\(/g);
  const defined = namesOf(/[{,]\s*(?:async\s+)?([\w$]+)\s*(?::|\([^()]*\)\s*\{)/g);
  return ownNamesOf(code, '').filter(
    (name) => defined.has(name) || !(called.has(name) || GLOBALS.test(name)),
  );
}
