import type { Node } from '@babel/types';
import type { UseDetails } from '../../../model/use.js';
import type { Scan } from '../../scan.js';

export const SYNTAX: UseDetails = { syntax: true };

/** What can stand between two tokens that the tree tells of: space, comments, and a closing parenthesis. */
const GAP = /\s+|\/\/.*|\/\*[^]*?\*\/|\)/y;
const [SPACE, TILDE, SLASH, CLOSING_PARENTHESIS] = [0x20, 0x7e, 0x2f, 0x29];

/** A kind of enclosing construct. Nodes come in source order, so the end of the outermost one tells all. */
class Region {
  private end = 0;

  enter(node: Node): void {
    this.end = Math.max(this.end, node.end!);
  }

  holds(node: Node): boolean {
    return node.start! < this.end;
  }
}

/** What the rules share while they read one script. The tree has no tokens, so these are found in the text. */
export class SyntaxReader {
  readonly functions = new Region();
  readonly strictCode = new Region();
  readonly patterns = new Region();
  readonly namespaces = new Region();
  readonly functionBodies = new Set<Node>();
  /** Vue and Svelte compile a script into the body of a function, where `export` and `await` mean other things. */
  readonly isComponent: boolean;
  readonly hasLineSeparators: boolean;

  constructor(
    readonly text: string,
    readonly scan: Scan,
    /** A declaration file: nothing in it ships. */
    readonly isAmbient: boolean,
  ) {
    this.isComponent = scan.fileLanguage === 'vue' || scan.fileLanguage === 'svelte';
    this.hasLineSeparators = text.includes('\u2028') || text.includes('\u2029');
  }

  at(feature: string, start: number, length: number): void {
    if (!this.isAmbient) this.scan.use(feature, start, start + length, SYNTAX);
  }

  /** Records a use at a whole node. */
  on(feature: string, node: Node): void {
    this.at(feature, node.start!, node.end! - node.start!);
  }

  /** Records a use at the token that a node starts with. */
  leading(feature: string, node: Node, token: string): void {
    this.at(feature, node.start!, token.length);
  }

  /** Records a use at the token that follows a node. */
  after(feature: string, node: Node, token: string): void {
    this.at(feature, this.nextToken(node.end!), token.length);
  }

  /** Records a use at the first such token from an offset on. The token must be there. */
  from(feature: string, offset: number, token: string): void {
    this.at(feature, this.text.indexOf(token, offset), token.length);
  }

  /** Records a use at the comma after a list's last item, if there is one before `end`. */
  trailingComma(feature: string, last: Node | null | undefined, end: number): void {
    if (!last || last.end! + 1 >= end) return;
    const offset = this.nextToken(last.end!, end);
    if (offset < end && this.text[offset] === ',') this.at(feature, offset, 1);
  }

  /** Notes the target of an assignment that a minifier may shorten. */
  logicalAssignment({ start, end }: Node): void {
    this.scan.logicalAssignment(start!, end!);
  }

  nextToken(from: number, limit = this.text.length): number {
    let offset = from;
    while (offset < limit) {
      const code = this.text.charCodeAt(offset);
      if (code === SPACE || code === CLOSING_PARENTHESIS) offset++;
      else if (code > SPACE && code <= TILDE && code !== SLASH) break;
      else {
        GAP.lastIndex = offset;
        if (!GAP.test(this.text)) break;
        offset = GAP.lastIndex;
      }
    }
    return offset;
  }
}
