import { MAX_NESTING, tooDeep } from '../../../model/limits.js';
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { OpenElements } from '../open-elements.js';
import { endOfCode, splitCode } from './expression.js';
import type { Program } from './program.js';

interface Block {
  /** As written: `#if`, `#each`. */
  mark: string;
  start: number;
  /** The text that closes the current branch in the program. */
  closing: string;
  /** How many elements were open at its start. */
  depth: number;
}

const AS = /\sas(?=[\s[{])/y;
const COMMA = /,/y;
const PARENTHESIS = /\(/y;
const SETTLED = /\s(?:then|catch)(?![\w$])/y;

/** Writes Svelte's `{#if}`, `{#each}` and other tags into the program as the JavaScript that they stand for. */
export class SvelteBlocks {
  private readonly open: Block[] = [];

  constructor(
    private readonly text: string,
    private readonly program: Program,
    private readonly elements: OpenElements,
    private readonly scan: Scan,
  ) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  /** Takes a tag as its mark (`#if`, `:else`, `/if`, `@html` or none) and the code after that. */
  visit(mark: string, code: Range): void {
    const block = this.open.at(-1);
    if (mark.startsWith('#')) {
      const opened = {
        mark,
        start: code.start,
        depth: this.elements.depth,
        closing: this.openBlock(mark, code),
      };
      if (this.open.push(opened) > MAX_NESTING) throw tooDeep(code.start);
    } else if (mark.startsWith(':') || mark.startsWith('/')) {
      if (!block) return this.scan.syntaxError(`{${mark}} has no block that it belongs to.`, code.start);
      this.closeBranch(block);
      if (mark.startsWith('/')) this.open.pop();
      else block.closing = this.openBranch(block, code);
    } else if (mark === '@const') {
      this.program.write('const ', code, ';');
    } else if (/^(?:const|let)\s/.test(this.text.slice(code.start, code.end))) {
      this.program.write(code, ';');
    } else {
      this.program.addValue(code);
    }
  }

  closeAll(): void {
    const [outermost] = this.open;
    if (outermost) this.scan.syntaxError(`This {${outermost.mark}} is never closed.`, outermost.start);
    for (const block of this.open.toReversed()) this.closeBranch(block);
  }

  private closeBranch({ depth, closing }: Block): void {
    this.elements.closeTo(depth);
    this.program.write(closing);
  }

  private openBlock(mark: string, code: Range): string {
    const { program } = this;
    if (mark === '#each') return this.openEach(code);
    if (mark === '#if' || mark === '#snippet') {
      if (mark === '#if') program.write('if (', code, ') {');
      else program.write('async function ', code, '{');
      return '}';
    }
    const [value, variable] = mark === '#await' ? splitCode(this.text, code, SETTLED) : [code];
    program.addValue(value!);
    return program.openScope(variable ?? '');
  }

  /** `list as item, index (key)`, where the list can hold TypeScript's `as` too, or `list, index`. */
  private openEach(code: Range): string {
    const parts = splitCode(this.text, code, AS);
    if (parts.length === 1) {
      const [list, index] = splitCode(this.text, code, COMMA);
      this.program.addValue(list!);
      return this.program.openScope(index ?? '');
    }
    const { start, end } = parts.pop()!;
    const keyStart = endOfCode(this.text, start, { stop: PARENTHESIS, limit: end });
    const closing = this.program.openLoop(
      { start: code.start, end: parts.at(-1)!.end },
      { start, end: keyStart },
    );
    this.program.addValue({ start: keyStart, end });
    return closing;
  }

  /** `{:else}`, `{:else if test}`, `{:then value}` or `{:catch error}`. */
  private openBranch(block: Block, code: Range): string {
    if (block.mark !== '#if') return this.program.openScope(code);
    const keyword = /^\s*if\b/.exec(this.text.slice(code.start, code.end))?.[0];
    if (keyword)
      this.program.write('else if (', { start: code.start + keyword.length, end: code.end }, ') {');
    else this.program.write('else {');
    return '}';
  }
}
