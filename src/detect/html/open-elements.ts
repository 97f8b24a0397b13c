import { MAX_NESTING, tooDeep } from '../../model/limits.js';
import type { Scan } from '../scan.js';
import { needsChildren, visitElement } from './element.js';
import { childKey } from './keys.js';
import type { MarkupElement, Namespace } from './markup.js';

const VOID_ELEMENT =
  /^(?:area|base|basefont|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

/** SVG and MathML elements whose children are HTML again. */
const HOLDS_HTML = /^(?:foreignobject|desc|title|m[inos]|mtext|annotation-xml)$/i;

interface ImpliedEnd {
  closes: string[];
  /** An open element outside one of these stays open. */
  within: string[];
}

/** Start tags that end an open element whose end tag was left out. */
const IMPLIED_ENDS = new Map(
  (
    [
      { closes: ['li'], within: ['ul', 'ol', 'menu'] },
      { closes: ['dt', 'dd'], within: ['dl'] },
      { closes: ['td', 'th'], within: ['table'] },
      { closes: ['tr'], within: ['table'] },
      { closes: ['thead', 'tbody', 'tfoot', 'colgroup'], within: ['table'] },
      { closes: ['option'], within: ['select', 'datalist'] },
      { closes: ['optgroup'], within: ['select'] },
      { closes: ['rt', 'rp'], within: ['ruby'] },
      { closes: ['p'], within: ['table', 'button', 'object', 'template', 'svg', 'video', 'audio', 'canvas'] },
      { closes: ['a'], within: ['table', 'object', 'template', 'svg', 'video', 'audio', 'canvas'] },
    ] satisfies ImpliedEnd[]
  ).flatMap((rule) => rule.closes.map((name): [string, ImpliedEnd] => [name, rule])),
);

export interface Opening {
  /** Where the element is recorded. Absent for what is not the platform's: a component, or metadata. */
  scan?: Scan;
  selfClosing?: boolean;
  /** Called when the element ends, with or without an end tag. */
  onClose?: () => void;
}

/**
 * Follows the nesting of tags, and visits each element. Unlike a browser's tree builder it implies, moves
 * and drops no element, so that a partial (`<td>…`) is read as it is written, and it takes linear time.
 */
export class OpenElements {
  private readonly stack: { element: MarkupElement; name: string; onClose?: () => void }[] = [];
  /** For each name, where it stands in the stack. */
  private readonly depths = new Map<string, number[]>();
  /** Elements wait here while one is open whose fallbacks depend on its children. */
  private waiting: [MarkupElement, Scan][] = [];
  private collecting = 0;

  /** In a component, `<Input>` is not `<input>`, and a start tag ends no element. */
  constructor(private readonly isComponent: boolean) {}

  get current(): MarkupElement | undefined {
    return this.stack.at(-1)?.element;
  }

  get depth(): number {
    return this.stack.length;
  }

  isInside(name: string): boolean {
    return this.depthOf(name) >= 0;
  }

  /** The namespace that an element opened now is in, by the rules of HTML. */
  namespaceOf(name: string): Namespace {
    const { current } = this;
    if (current && current.namespace !== 'html' && !HOLDS_HTML.test(current.name)) return current.namespace;
    const lower = name.toLowerCase();
    return lower === 'svg' ? 'svg' : lower === 'math' ? 'mathml' : 'html';
  }

  /** The same for a component or a partial, whose `<path>` can get its `<svg>` from another file. */
  namespaceInPartOf(name: string, { data }: Scan): Namespace {
    const nearest = this.namespaceOf(name);
    const candidates = [nearest, 'html', 'svg', 'mathml'] as const;
    return candidates.find((namespace) => childKey(data, `${namespace}.elements`, name)) ?? nearest;
  }

  open(element: MarkupElement, { scan, selfClosing, onClose }: Opening): void {
    const name = this.normalise(element.name);
    const isHtml = element.namespace === 'html';
    if (isHtml && !this.isComponent) this.closeImplied(name);
    element.parent = this.current;
    element.parent?.children?.push(element);
    if (scan) this.waiting.push([element, scan]);

    if (selfClosing || (isHtml && VOID_ELEMENT.test(name))) {
      onClose?.();
    } else {
      if (this.depth >= MAX_NESTING) throw tooDeep(element.start);
      if (!this.depths.has(name)) this.depths.set(name, []);
      this.depths.get(name)!.push(this.depth);
      this.stack.push({ element, name, onClose });
      if (needsChildren(name)) {
        element.children = [];
        this.collecting++;
      }
    }
    this.visitWaiting();
  }

  /** An end tag that matches no open element is passed over. */
  close(name: string): void {
    const depth = this.depthOf(this.normalise(name));
    if (depth >= 0) this.closeTo(depth);
  }

  closeTo(depth: number): void {
    while (this.depth > depth) {
      const { element, name, onClose } = this.stack.pop()!;
      this.depths.get(name)!.pop();
      if (element.children) this.collecting--;
      onClose?.();
    }
    this.visitWaiting();
  }

  private closeImplied(name: string): void {
    const rule = IMPLIED_ENDS.get(name);
    if (!rule) return;
    const innermost = (names: string[]): number => Math.max(...names.map((other) => this.depthOf(other)));
    const depth = innermost(rule.closes);
    if (depth > innermost(rule.within)) this.closeTo(depth);
  }

  private visitWaiting(): void {
    if (this.collecting > 0 || this.waiting.length === 0) return;
    for (const [element, scan] of this.waiting) visitElement(element, scan);
    this.waiting = [];
  }

  private depthOf(name: string): number {
    return this.depths.get(name)?.at(-1) ?? -1;
  }

  private normalise(name: string): string {
    return this.isComponent ? name : name.toLowerCase();
  }
}
