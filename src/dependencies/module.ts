import type { AnalysedFile, Link } from '../model/analysis.js';
import { append } from '../model/objects.js';
import type { Import, Outline, Part, Token } from '../model/outline.js';

/** An installed package, or a workspace that is not among the inputs. */
export interface InstalledPackage {
  name: string;
  version: string;
}

/** The links that an outline does not hold, by the kind of import that each amounts to. */
const OTHER_LINKS = new Map<Link['kind'], Import['kind']>([
  ['stylesheet', 'stylesheet'],
  ['worker', 'worker'],
  ['script', 'require'],
]);
const SCRIPT_LINKS = new Map<Link['kind'], Import['kind']>([
  ['import', 'require'],
  ['dynamic-import', 'dynamic-import'],
]);

/** A file as a bundler sees it. It is read and parsed only once something asks for its contents. */
export class Module {
  private read: Contents | undefined;

  constructor(
    readonly path: string,
    /** Undefined for a file of the project. */
    readonly installed: InstalledPackage | undefined,
    /** Whether importing it may matter though none of its exports is used. */
    readonly hasSideEffects: boolean,
    private readonly load: () => AnalysedFile,
  ) {}

  get isRead(): boolean {
    return this.read !== undefined;
  }

  get contents(): Contents {
    return (this.read ??= new Contents(this.load()));
  }
}

/** A file's outlines as one, with what is needed to walk it. */
export class Contents {
  readonly parts: Part[];
  readonly outline: Partial<Outline>;
  /** What the build imports for the file. */
  implied: readonly Import[] = [];
  private readonly children = new Map<number, number[]>();
  private readonly declarers = new Map<Token, number[]>();
  private readonly linked = new Map<number, Import[]>();
  private stretches: Stretches | undefined;

  constructor(readonly file: AnalysedFile) {
    const { outlines = [], links } = file.analysis;
    this.outline = outlines.length === 1 ? outlines[0]! : {};
    this.parts = joined(outlines);
    this.parts.forEach(({ parent, declares = [] }, index) => {
      append(this.children, parent, index);
      for (const variable of declares) append(this.declarers, variable, index);
    });
    for (const { kind: linkKind, target, start, component } of links) {
      if (linkKind === 'front-matter' && (component || /\.(?:s?css|less)$/.test(target))) {
        const taken = component && { path: [component.name], isStatic: !component.isHydrated };
        append(this.linked, 0, { specifier: target, kind: 'import', offset: start, ...taken });
      }
      const kind =
        OTHER_LINKS.get(linkKind) ?? (outlines.length === 0 ? SCRIPT_LINKS.get(linkKind) : undefined);
      if (kind) append(this.linked, this.codeAt(start), { specifier: target, kind, path: [], offset: start });
    }
  }

  childrenOf(part: number): readonly number[] {
    return this.children.get(part) ?? [];
  }

  /** The statements that set a variable up. */
  declarersOf(variable: Token): readonly number[] {
    return this.declarers.get(variable) ?? [];
  }

  importsOf(part: number): readonly Import[] {
    const own = this.parts[part]!.imports ?? [];
    const written = this.linked.has(part) ? [...own, ...this.linked.get(part)!] : own;
    return part === 0 && this.implied.length > 0 ? [...written, ...this.implied] : written;
  }

  /** The innermost part around an offset. */
  partAt(offset: number): number {
    const { starts, owners } = (this.stretches ??= stretchesOf(this.parts));
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle + 1;
      else high = middle;
    }
    return owners[low - 1] ?? 0;
  }

  /** The part whose running runs the code at an offset. */
  codeAt(offset: number): number {
    let part = this.partAt(offset);
    while (this.parts[part]!.kind === 'value') part = this.parts[part]!.parent;
    return part;
  }
}

/** A component or a page has an outline for each of its scripts. */
function joined(outlines: readonly Outline[]): Part[] {
  if (outlines.length === 1) return outlines[0]!.parts;
  const parts: Part[] = [{ kind: 'code', start: 0, end: Infinity, parent: -1 }];
  for (const outline of outlines) {
    const first = parts.length;
    for (const part of outline.parts)
      parts.push({ ...part, parent: part.parent < 0 ? 0 : first + part.parent });
  }
  return parts;
}

/** The file, cut wherever a part starts or ends, with the innermost part of each piece. */
interface Stretches {
  starts: number[];
  owners: number[];
}

function stretchesOf(parts: readonly Part[]): Stretches {
  const stretches: Stretches = { starts: [], owners: [] };
  const open = [0];
  const cutAt = (offset: number): void => {
    stretches.starts.push(offset);
    stretches.owners.push(open.at(-1)!);
  };
  const closeBefore = (offset: number): void => {
    while (open.length > 1 && parts[open.at(-1)!]!.end <= offset) cutAt(parts[open.pop()!]!.end);
  };
  const order = [...parts.keys()]
    .slice(1)
    .sort((a, b) => parts[a]!.start - parts[b]!.start || parts[b]!.end - parts[a]!.end);
  for (const index of order) {
    closeBefore(parts[index]!.start);
    open.push(index);
    cutAt(parts[index]!.start);
  }
  closeBefore(Infinity);
  return stretches;
}
