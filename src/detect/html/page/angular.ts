// The expressions of an Angular template. They are TypeScript but for pipes, so the script visitor reads them.
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { WrittenAttribute } from '../classes.js';
import { endOfCode } from '../component/expression.js';
import { Program } from '../component/program.js';
import { visitBoundStyle, visitDeclaration } from '../component/styles.js';
import { ownNamesOf } from '../component/vue-names.js';
import { decodeExpression } from '../references.js';

const BINDING = /^(?:\[.+\]|\(.+\)|\*[\w-]+)$/;
const CONTROL_FLOW = /(?<![\w@])@(?:(?:if|else if|for|switch|case) ?\(|let [\w$]+ ?=)/g;
/** Razor and Blade have `@if (…)` too, but never in an .html file. */
const SIGN = /\s(?:\*ng[A-Z]\w+|\[[\w.-]+\]|\([\w.]+\))="|^[ \t]*@(?:if|for|switch) ?\(/m;
const LOOP_VARIABLE = /^\s*(?:let\s+)?[\w$]+\s+of\s/;
/** What follows the expression in `*ngIf="user as u; else guest"` or `@for (row of rows; track row)`. */
const CLAUSE = /[;,]|\s(?:as|else|then|trackBy)\b/y;
/** All names are the component's, so only a method or an event can be the platform's. */
const WORTH_READING = /\.\s*[\w$]+\s*\(|\$event[?!]?\./;
const STYLE_BINDING = /^\[style\.([\w-]+)(?:\.([a-z]+))?\]$/;
/** The first letter of a word that JavaScript reserves, and that a component may use as a name: `delete.emit()`. */
const RESERVED_WORD =
  /(?<![\w$.'"-])(?=(?:delete|new|default|import|export|class|switch|case|return|continue|break|function|with|do|for|try|enum|package|public|private|static|interface)\b)\w/g;
const PIPE_TOKEN = /"[^"]*"|'[^']*'|`[^`]*`|\|\||\?[?.]|[|?:,()[\]{}]/g;
/** Bounds the search for the end of a block's expression, whose bracket may never close. */
const MAX_EXPRESSION_LENGTH = 2000;

export function isAngularTemplate(source: string, fileName: string): boolean {
  return /\.component\.html$/.test(fileName) || (fileName.endsWith('.html') && SIGN.test(source));
}

/** `text` is the template with its comments blanked. */
export function visitAngularCode(text: string, attributes: readonly WrittenAttribute[], scan: Scan): void {
  const program = new Program(text, scan, (code, offset) =>
    decodeExpression(withoutPipes(code.replace(RESERVED_WORD, '_')), offset),
  );
  const isWorthReading = ({ start, end }: Range): boolean => WORTH_READING.test(text.slice(start, end));
  const addValue = (code: Range): void => void (isWorthReading(code) && program.addValue(code));
  const addClause = ({ start, end }: Range): void => {
    const from = start + (LOOP_VARIABLE.exec(text.slice(start, end))?.[0].length ?? 0);
    addValue({ start: from, end: endOfCode(text, from, { stop: CLAUSE, limit: end }) });
  };

  for (const attribute of attributes) {
    const { name, value } = attribute;
    if (!value || !BINDING.test(name)) continue;
    visitStyleBinding(attribute, text, scan);
    if (name.startsWith('*')) addClause(value);
    else if (name.startsWith('[')) addValue(value);
    else if (isWorthReading(value)) program.write('$$render(() => {', value, '});');
  }
  for (const { 0: opening, index } of text.matchAll(CONTROL_FLOW)) {
    const start = index + opening.length;
    addClause({ start, end: Math.min(start + MAX_EXPRESSION_LENGTH, text.length) });
  }
  for (const { 1: code, index } of text.matchAll(/\{\{((?:(?!\{\{)[^])*?)\}\}(?!\})/g))
    addValue({ start: index + 2, end: index + 2 + code!.length });

  program.embed(ownNamesOf(program.templateCode, ''), [], { dialect: 'ts', isSyntaxCompiled: true });
}

/** `[style.aspect-ratio]`, `[style.height.dvh]` and `[ngStyle]="{ … }"`. */
function visitStyleBinding({ name, start, value }: WrittenAttribute, text: string, scan: Scan): void {
  if (name === '[style]' || name === '[ngStyle]') return visitBoundStyle(text, value!, scan);
  const [, property, unit] = STYLE_BINDING.exec(name) ?? [];
  if (!property) return;
  const offset = start + '[style.'.length;
  visitDeclaration(
    { text: property, offset },
    unit ? { text: `1${unit}`, offset: offset + property.length } : undefined,
    scan,
  );
}

/** `rows | slice:0:n` becomes `rows , slice,0,n`, which is as long and has the same calls. */
function withoutPipes(code: string): string {
  // For each open bracket: how many `?` wait for their `:`, and whether a pipe has begun.
  const levels = [{ bracket: '(', conditions: 0, isPipe: false }];
  return code.replace(PIPE_TOKEN, (token) => {
    const level = levels.at(-1)!;
    // In an object, or between `?` and `:`, a comma would not parse.
    const separator = level.bracket === '{' || level.conditions > 0 ? '|' : ',';
    if ('([{'.includes(token)) levels.push({ bracket: token, conditions: 0, isPipe: false });
    else if (')]}'.includes(token) && levels.length > 1) levels.pop();
    else if (token === '?') level.conditions++;
    else if (token === '|' || token === ',') level.isPipe = token === '|';
    else if (token === ':' && level.conditions > 0) level.conditions--;
    else if (token === ':' && level.isPipe) return separator;
    return token === '|' ? separator : token;
  });
}
