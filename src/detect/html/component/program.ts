import type { Range } from '../../../model/use.js';
import type { Dialect, Scan } from '../../scan.js';
import { fragmentOfPieces, type Piece } from '../references.js';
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

/** Made-up text, or a range of the component. */
type Part = string | Range;

/**
 * One script made of a component's script blocks and the code in its template, so that the template sees the
 * script's names and its own loop variables. The made-up text between them is no use of anything.
 */
export class Program {
  private readonly scripts: Piece[] = [];
  private readonly template: Piece[] = [];
  private readonly dialects = new Set<Dialect>();

  constructor(
    private readonly text: string,
    private readonly scan: Scan,
    /** Undoes the escapes of the template's code. */
    private readonly decode = (text: string, offset: number): Piece[] => [{ text, offset }],
  ) {}

  /** The code that the template holds, without the made-up text. */
  get templateCode(): string {
    return this.template.map(({ text, offset }) => (offset === undefined ? ' ' : text)).join('');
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
      if (typeof part === 'string') {
        this.template.push({ text: part });
      } else {
        for (const piece of this.decode(this.text.slice(part.start, part.end), part.start))
          this.template.push(piece);
        this.template.push({ text: '\n' });
      }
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

  /** Hands the script over. In the template, `ownNames` are the component's rather than globals. */
  embed(ownNames: string[] = []): void {
    if (this.scripts.length + this.template.length === 0) return;
    const has = (dialect: Dialect): boolean => this.dialects.has(dialect);
    const dialect = has('tsx') ? 'tsx' : has('ts') ? 'ts' : has('jsx') ? 'jsx' : 'js';
    const opening = { text: `$$render(async function (${ownNames.join()}) {` };
    const pieces = [...this.scripts, opening, ...this.template, { text: '});' }];
    this.scan.embed(dialect, fragmentOfPieces(pieces), { scriptKind: 'module' });
  }
}

/** Through `globalThis`, since a component can have a `document` of its own. */
function elementCode(name: string): string {
  return `globalThis.document.createElement(${JSON.stringify(name)})`;
}
