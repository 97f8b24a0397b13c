import type { CompatData } from '../data/compat-data.js';
import type { Analysis, ClassList, Link, PageScript, Reader } from '../model/analysis.js';
import { allOf, anyOf, type Condition } from '../model/condition.js';
import type { Language } from '../model/language.js';
import { haveSameFields } from '../model/objects.js';
import type { Outline } from '../model/outline.js';
import type { Range, Use, UseContext, UseDetails } from '../model/use.js';
import type { Fragment } from './fragment.js';
import { addRead } from './variable-reads.js';

/** A whole language, or a part of one that other languages hold. */
export type Dialect =
  | Language
  | 'angular' // the template of an Angular component
  | 'css-declarations' // style="…", el.style.x = '…'
  | 'css-selector' // querySelector('…')
  | 'css-media' // media="…", matchMedia('…')
  | 'css-sizes' // sizes="…"
  | 'css-in-js'; // css`…`: declarations and rules, whose nesting a library flattens

export interface ReadOptions {
  /** What a syntax error means: the file is not checked in full, a warning, or nothing. Default: as outside. */
  onSyntaxError?: 'fatal' | 'warn' | 'ignore';
  /** Is offered a syntax error first, and returns true if it has dealt with it. */
  recover?: (message: string, offset: number) => boolean;
  /** How a script is run, when its surroundings say so. A handler is the body of a function of `event`. */
  scriptKind?: 'module' | 'classic' | 'handler';
  /** A framework compiles the script's syntax away, as Angular does in templates. Its calls remain. */
  isSyntaxCompiled?: boolean;
}

export interface Job {
  dialect: Dialect;
  text: string;
  scan: Scan;
}

/** What all scans of one document share. */
export interface Collector {
  data: CompatData;
  /** The document's name and language, whatever fragment of it is being read. */
  name: string;
  language: Language;
  isDependency?: boolean;
  analysis: Analysis;
  jobs: Job[];
  /** By key. */
  latest: Map<string, Recorded>;
}

/** A use, with what it was made of. */
interface Recorded {
  use: Use & { repeats?: number[] };
  details: UseDetails | undefined;
  context: UseContext | undefined;
}

/**
 * Where a visitor records what it finds. Offsets are into the text that the visitor was given;
 * the scan moves them to their place in the file and adds the surrounding context.
 */
export class Scan {
  readonly data: CompatData;

  constructor(
    private readonly collector: Collector,
    readonly options: ReadOptions = {},
    /** What surrounds everything that this scan records. */
    readonly context?: UseContext,
    private readonly locate?: Fragment['locate'],
  ) {
    this.data = collector.data;
  }

  get fileName(): string {
    return this.collector.name;
  }

  get fileLanguage(): Language {
    return this.collector.language;
  }

  get isDependency(): boolean {
    return this.collector.isDependency === true;
  }

  /** Records a use. A key that BCD does not have is passed over, so callers may try a derived name. */
  use(feature: string, start: number, end: number, details?: UseDetails): void {
    if (details?.syntax && this.options.isSyntaxCompiled) return;
    if (this.locate) {
      const range = this.place(start, end);
      if (!range) return;
      ({ start, end } = range);
    }
    const last = details?.spelling === undefined ? this.collector.latest.get(feature) : undefined;
    if (last?.use.count) last.use.count++;
    else if (last && last.context === this.context && haveSameFields(last.details, details))
      (last.use.repeats ??= []).push(start, end);
    else if (this.data.has(feature)) this.add({ feature, start, end }, details);
  }

  /** A scan of the same text, with more around it. Guards and audiences narrow; fallbacks add up. */
  within(context: UseContext): Scan {
    return new Scan(this.collector, this.options, mergeContexts(this.context ?? {}, context), this.locate);
  }

  /** A scan whose uses go to a list of the caller's, and not to the file's. */
  recordingInto(uses: Use[]): Scan {
    const collector = {
      ...this.collector,
      analysis: { ...this.collector.analysis, uses },
      latest: new Map(),
    };
    return new Scan(collector, this.options, this.context, this.locate);
  }

  /** Hands part of the text to another visitor, which runs after this one. */
  embed(dialect: Dialect, fragment: Fragment, options: ReadOptions = {}): void {
    const outer = this.locate;
    const locate: Fragment['locate'] = (index) => {
      const offset = fragment.locate(index);
      return offset === undefined || !outer ? offset : outer(offset);
    };
    const inherited = { onSyntaxError: this.options.onSyntaxError, ...options };
    const scan = new Scan(this.collector, inherited, this.context, locate);
    this.collector.jobs.push({ dialect, text: fragment.text, scan });
  }

  link(link: Link): void {
    const range = this.place(link.start, link.end);
    if (range) this.collector.analysis.links.push(this.forAudience({ ...link, ...range }));
  }

  serverCode(start: number, end: number): void {
    const range = this.place(start, end);
    if (range) (this.collector.analysis.serverCode ??= []).push(range);
  }

  importPattern(start: string): void {
    (this.collector.analysis.importPatterns ??= []).push(start);
  }

  /** Notes that only these exports of the script use what it imports from a module. */
  importedFor(specifier: string, exports: string[]): void {
    for (const link of this.collector.analysis.links)
      if (link.target === specifier && link.hasBindings) link.exports = exports;
  }

  pageScript(script: PageScript): void {
    const range = this.place(script.start, script.end);
    if (range) this.collector.analysis.pageScripts.push(this.forAudience({ ...script, ...range }));
  }

  importMap(json: string): void {
    this.collector.analysis.importMaps.push(json);
  }

  /** Records that the code here defines these keys; `*` matches any run of characters. */
  polyfill(features: string[], start: number, end: number, audience: Condition = true): void {
    const range = this.place(start, end);
    if (range)
      this.collector.analysis.polyfills.push({ features, ...range, ...(audience !== true && { audience }) });
  }

  classList(kind: ClassList['kind'], start: number, end: number): void {
    const range = this.place(start, end);
    if (!range) return;
    // The CSS of a class goes through the build, wherever the class is written.
    const { audience, guard, guardReason, exports } = this.context ?? {};
    const isNarrowed = audience !== undefined || guard !== undefined || exports !== undefined;
    const context = isNarrowed ? mergeContexts({}, { audience, guard, guardReason, exports }) : undefined;
    this.collector.analysis.classLists.push({ kind, ...range, ...(context && { context }) });
  }

  tailwind(version: 3 | 4): void {
    this.collector.analysis.tailwind = version;
  }

  themeVariable(name: string): void {
    (this.collector.analysis.theme ??= []).push(name);
  }

  variableRead(name: string, reader: Reader): void {
    addRead(this.collector.analysis, name, reader);
  }

  cosmeticQuery(start: number): void {
    const range = this.place(start, start + 1);
    if (range) (this.collector.analysis.cosmeticQueries ??= []).push(range.start);
  }

  logicalAssignment(start: number, end: number): void {
    const range = this.context?.verbatim ? undefined : this.place(start, end);
    if (range) (this.collector.analysis.logicalAssignments ??= []).push(range.start, range.end);
  }

  usesPage(): void {
    this.collector.analysis.usesPage = true;
  }

  /** Counts a piece of code that is not read. `kind` is a noun that takes an s: "hyperscript attribute". */
  unread(kind: string): void {
    this.collector.analysis.unread.push(kind);
  }

  /** Offers a comment, without its marks. It is kept if it speaks to us. */
  comment(text: string, start: number, end: number): void {
    const directive = /^[\s*!]*(compat-check-[^]*)$/.exec(text)?.[1];
    const range = directive && this.place(start, end);
    if (range) this.collector.analysis.directives.push({ text: directive.trim(), ...range });
  }

  /** Keeps what a script leaves open until files are joined. Its offsets must come from `place`. */
  module(summary: unknown): void {
    this.collector.analysis.modules.push(summary);
  }

  /** Keeps a script's outline for tree shaking. Its offsets must come from `place`. */
  outline(outline: Outline): void {
    (this.collector.analysis.outlines ??= []).push(outline);
  }

  /** The text cannot be read. How much that matters is up to whoever embedded it. */
  syntaxError(message: string, offset: number): void {
    if (this.options.recover?.(message, offset)) return;
    const { onSyntaxError = 'fatal' } = this.options;
    if (onSyntaxError === 'ignore') this.unread('unparsable snippet');
    else this.problem(message, offset, onSyntaxError === 'fatal');
  }

  /** Something was wrong or was passed over, and reading went on. */
  warn(message: string, offset: number): void {
    if (this.options.onSyntaxError !== 'ignore') this.problem(message, offset, false);
  }

  problem(message: string, offset: number, fatal: boolean): void {
    // An error in made-up text belongs to the real text before it.
    let index = offset;
    while (this.locate && index > 0 && this.locate(index) === undefined) index--;
    this.collector.analysis.problems.push({ offset: this.place(index, index)?.start ?? 0, message, fatal });
  }

  /** A range's place in the file; undefined if it starts in made-up text. */
  place(start: number, end: number): Range | undefined {
    if (!this.locate) return { start, end };
    const first = this.locate(start);
    if (first === undefined) return undefined;
    const last = end > start ? (this.locate(end - 1) ?? first) + 1 : first;
    return { start: first, end: Math.max(first, last) };
  }

  private add(use: Recorded['use'], details: UseDetails | undefined): void {
    const { context, collector } = this;
    const isPlain = details?.spelling === undefined;
    if (isPlain && this.data.isUniversal(use.feature)) use.count = 1;
    else Object.assign(use, details, context && mergeContexts(context, details ?? {}));
    if (isPlain) collector.latest.set(use.feature, { use, details, context });
    collector.analysis.uses.push(use);
  }

  private forAudience<T extends Pick<UseContext, 'audience'>>(item: T): T {
    const outer = this.context?.audience;
    return outer === undefined ? item : { ...item, audience: allOf(outer, item.audience) };
  }
}

/** The context of something inside both. The inner reasons win. */
export function mergeContexts(outer: UseContext, inner: UseContext): UseContext {
  const merged: UseContext = { ...outer };
  if (inner.audience !== undefined) merged.audience = allOf(outer.audience, inner.audience);
  if (inner.guard !== undefined) merged.guard = allOf(outer.guard, inner.guard);
  if (inner.fallback !== undefined) merged.fallback = anyOf(outer.fallback, inner.fallback);
  if (inner.guardReason) merged.guardReason = inner.guardReason;
  if (inner.fallbackReason) merged.fallbackReason = inner.fallbackReason;
  if (inner.harmless) merged.harmless = inner.harmless;
  if (inner.impact) merged.impact = inner.impact;
  if (inner.doubt) merged.doubt = inner.doubt;
  if (inner.verbatim) merged.verbatim = true;
  if (inner.variable) merged.variable = inner.variable;
  if (inner.exports) merged.exports = inner.exports;
  return merged;
}
