import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import type { Dialect, Scan } from '../../scan.js';
import { embedAttributeCode } from '../attribute-code.js';
import { placeholder } from '../attribute-value.js';
import { fragmentOfPieces, type Piece } from '../pieces.js';
import { splitCode, stringLiteralIn, trimmed } from './expression.js';

const STYLE_LANGUAGES = new Map<string, Dialect>([
  ['css', 'css'],
  ['postcss', 'css'],
  ['pcss', 'css'],
  ['scss', 'scss'],
  ['less', 'less'],
]);

const COMMA = /,/y;
const PROPERTY = /^(["']?)([\w-]+)\1\s*(?::|$)/;

export function warnOfLanguage(language: string, part: string, offset: number, scan: Scan): void {
  scan.warn(
    `This ${part} was not checked, because lang="${language}" cannot be read. Check the built files too.`,
    offset,
  );
}

export function visitStyleBlock(
  text: string,
  content: Range,
  language: string | undefined,
  scan: Scan,
): void {
  const css = text.slice(content.start, content.end);
  if (css.trim() === '') return;
  const name = language?.replace(/^text\//, '') || 'css';
  const dialect = STYLE_LANGUAGES.get(name);
  if (dialect) scan.embed(dialect, fragmentAt(css, content.start));
  else warnOfLanguage(name, 'style block', content.start, scan);
}

/** Reads the declarations of `:style="{ aspectRatio: ratio }"`, also where a list holds several objects. */
export function visitBoundStyle(text: string, code: Range, scan: Scan): void {
  const items = partsInside(text, code, '[') ?? [code];
  const members = items.flatMap((item) => partsInside(text, item, '{') ?? []);
  embedAttributeCode(
    'css-declarations',
    fragmentOfPieces(members.flatMap((member) => declarationOf(text, member))),
    scan,
  );
}

/** Reads one declaration, such as `style:aspect-ratio={ratio}`. */
export function visitDeclaration(property: Piece, value: Piece | undefined, scan: Scan): void {
  embedAttributeCode('css-declarations', fragmentOfPieces(declaration([property], value)), scan);
}

/** The items of an array or object literal, if the code starts with one. */
function partsInside(text: string, code: Range, bracket: string): Range[] | undefined {
  const { start, end } = trimmed(text, code);
  return text[start] === bracket ? splitCode(text, { start: start + 1, end }, COMMA) : undefined;
}

function declarationOf(text: string, member: Range): Piece[] {
  const { start, end } = trimmed(text, member);
  const [key, quote = '', name = ''] = PROPERTY.exec(text.slice(start, end)) ?? [];
  if (key === undefined) return [];

  // CSS takes any letter case, so `aspectRatio` only needs its hyphen.
  const words = name.startsWith('--') ? [name] : name.split(/(?=[A-Z])/);
  let offset = start + quote.length;
  const property = words.flatMap((word, index): Piece[] => {
    const hyphen = index > 0 || /^(?:Webkit|webkit|Moz|ms|O)$/.test(word) ? [{ text: '-', offset }] : [];
    const piece = { text: word, offset };
    offset += word.length;
    return [...hyphen, piece];
  });
  const literal = stringLiteralIn(text, { start: start + key.length, end });
  return declaration(
    property,
    literal && { text: text.slice(literal.start, literal.end), offset: literal.start },
  );
}

function declaration(property: Piece[], value: Piece | undefined): Piece[] {
  return [...property, { text: ':' }, value?.text ? value : { text: placeholder(3) }, { text: ';' }];
}
