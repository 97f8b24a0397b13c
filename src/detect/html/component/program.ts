import type { Range } from '../../../model/use.js';
import type { Dialect, ReadOptions, Scan } from '../../scan.js';
import { fragmentOfPieces, type Piece } from '../pieces.js';
import { warnOfLanguage } from './styles.js';

const SCRIPT_LANGUAGES = new Map<string, Dialect>([
  ['js', 'js'],
  ['javascript', 'js'],
  ['babel', 'js'],
  ['jsx', 'jsx'],
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ['tsx', 'tsx'],
]);

/** Each costs one more parse. Past this many, the rest of the template's code is passed over. */
const MAX_BAD_EXPRESSIONS = 8;
/** Valid wherever the template's code can stand: as a value, a parameter or the target of an assignment. */
const UNREAD = '$$unread';

/** Made-up text, or a range of the component. */
type Part = string | Range;

/**
 * One script made of a component's script blocks and the code in its template, so that the template sees the
 * script's names and its own loop variables. The made-up text between them is no use of anything.
 */
export class Program {
  private readonly scripts: Piece[] = [];
  /** Each item is made-up text, or one stretch of the template's code. */
  private template: Piece[][] = [];
  private readonly dialects = new Set<Dialect>();

  constructor(
    private readonly text: string,
    private readonly scan: Scan,
    /** Undoes the escapes of the template's code. */
    private readonly decode = (text: string, offset: number): Piece[] => [{ text, offset }],
  ) {}

  /** The code that the template holds, without the made-up text. */
  get templateCode(): string {
    return this.template
      .flat()
      .map(({ text, offset }) => (offset === undefined ? ' ' : text))
      .join('');
  }

  addScript({ start, end }: Range, language: string | undefined): void {
    const dialect = SCRIPT_LANGUAGES.get(language || 'js');
    if (!dialect) return warnOfLanguage(language!, 'script', start, this.scan);
    this.dialects.add(dialect);
    this.scripts.push({ text: this.text.slice(start, end), offset: start }, { text: '\n;' });
  }

  /** A line break follows each range, which can end in a comment. */
  write(...parts: Part[]): void {
    for (const part of parts) {
      if (typeof part === 'string') this.template.push([{ text: part }]);
      else
        this.template.push([
          ...this.decode(this.text.slice(part.start, part.end), part.start),
          { text: '\n' },
        ]);
    }
  }

  /** An expression whose value is used. */
  addValue(code: Range): void {
    this.write('$$render(', code, ');');
  }

  /** Tells the script visitor that a variable holds an element. */
  addReference(variable: Range, element: string): void {
    this.write(variable, `= ${elementCode(element)};`);
  }

  /** A function that listens on an element, and so gets an event of a known type. */
  addListener(element: string, event: string, ...listener: Part[]): void {
    this.write(`${elementCode(element)}.addEventListener(${JSON.stringify(event)}, `, ...listener, ');');
  }

  /** Opens a scope whose variables take each item of a list. Returns the text that closes it. */
  openLoop(list: Range, variables: Part): string {
    this.write('(', list, ').forEach(async (', variables, ') => {');
    return '});';
  }

  /** Opens a scope whose variables come from elsewhere. Returns the text that closes it. */
  openScope(...variables: Part[]): string {
    this.write('$$render(async (', ...variables, ') => {');
    return '});';
  }

  /** Hands the script over. In the template, `ownNames` are the component's rather than globals, and `refs` stand for their values. */
  embed(
    ownNames: string[] = [],
    refs: string[] = [],
    options: ReadOptions & { dialect?: Dialect } = {},
  ): void {
    if (this.scripts.length + this.template.length === 0) return;
    const has = (dialect: Dialect): boolean => this.dialects.has(dialect);
    const { dialect = (['tsx', 'ts', 'jsx'] as const).find(has) ?? 'js', ...more } = options;
    const opening = { text: `$$render(async function (${ownNames.join()}) { (async (${refs.join()}) => {` };
    const closing = { text: `})(${refs.map((name) => `${name}.value`).join()}) });` };
    const head = [...this.scripts, opening];
    const attempt = (failures: number): void => {
      const fragment = fragmentOfPieces([...head, ...this.template.flat(), closing]);
      const recover = (message: string, offset: number): boolean => {
        // An error at the very end comes from a bracket that a script left open.
        if (offset >= fragment.text.length || !this.passOver(offset - lengthOf(head), message, failures))
          return false;
        attempt(failures + 1);
        return true;
      };
      this.scan.embed(dialect, fragment, { scriptKind: 'module', recover, ...more });
    };
    attempt(0);
  }

  /** Takes out the last code that starts by an offset into the template's part. Says whether there was any. */
  private passOver(offset: number, message: string, failures: number): boolean {
    let culprit: number | undefined;
    let start = 0;
    for (const [index, pieces] of this.template.entries()) {
      if (start > offset) break;
      if (pieces[0]?.offset !== undefined) culprit = index;
      start += lengthOf(pieces);
    }
    if (culprit === undefined) return false;
    const isLast = failures >= MAX_BAD_EXPRESSIONS;
    const skipped = isLast ? "None of the template's code was" : 'This expression was not';
    this.scan.warn(`${message} ${skipped} checked.`, this.template[culprit]![0]!.offset!);
    if (isLast) this.template = [];
    else this.template[culprit] = [{ text: UNREAD }];
    return true;
  }
}

function lengthOf(pieces: Piece[]): number {
  return pieces.reduce((length, { text }) => length + text.length, 0);
}

/** Through `globalThis`, since a component can have a `document` of its own. */
function elementCode(name: string): string {
  return `globalThis.document.createElement(${JSON.stringify(name)})`;
}
