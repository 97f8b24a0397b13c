import type { Condition } from './condition.js';
import type { Impact } from './impact.js';
import type { Language } from './language.js';
import type { Outline } from './outline.js';
import type { Range, Use, UseContext } from './use.js';

/** A decoded file, page or piece of standard input. */
export interface SourceDocument {
  /** As reports show it: relative to the working folder with `/`, or a URL. */
  name: string;
  /** The absolute path; absent for a remote document. */
  path?: string;
  language: Language;
  /** For a file that the cache knows, this is read only when it is asked for. */
  readonly text: string;
  /** Stands for the file's bytes and the way that they were decoded. Only a run with a cache has it. */
  digest?: string;
  /** It belongs to an installed package, and counts only as far as the project reaches it. */
  isDependency?: true;
}

/** Stands among a script's exports for its server functions, as they too are ways into it. */
export const SERVER_FUNCTIONS = 'use server';

/** A reference from a document to another one. */
export interface Link extends Range {
  kind:
    | 'script' // <script src>
    | 'stylesheet' // <link rel=stylesheet>, @import
    | 'import' // a static import, re-export or require() in a script
    | 'type-import' // erased by TypeScript: read for its types, never loaded
    | 'dynamic-import'
    | 'front-matter' // an import there, in Astro
    | 'worker'
    | 'manifest'
    | 'page' // <a href>, <iframe src>
    | 'base' // <base href>
    | 'source-map';
  /** The URL or module specifier, as written but with escapes undone. */
  target: string;
  /** Where this fails, the link is not followed. */
  audience?: Condition;
  /** For an import: whether it takes bindings from the module, rather than only running it. */
  hasBindings?: true;
  /** For an import: the script's own exports, if only they use what it takes. */
  exports?: string[];
  /** For the front matter: the export that is rendered, and whether it runs in browsers too. */
  component?: { name: string; isHydrated: boolean };
  /** For a page: whether `<meta http-equiv=refresh>` sends the visitor there. */
  isRedirect?: true;
  /** For an import: whether it is a call of `require`. */
  isRequired?: true;
  /** For a `require`: it stands in a function, a branch or a `try` block, and so may never run. */
  isConditional?: true;
}

/** A `<script>` element that runs, inline or external. The range is the whole element's. */
export interface PageScript extends Range {
  /** When it runs: while the page is parsed, in order after that (`defer`, modules), or at any time. */
  timing: 'blocking' | 'deferred' | 'async';
  audience?: Condition;
}

/** Code that defines platform features itself, as in `window.fetch = …`. */
export interface OwnPolyfill extends Range {
  /** BCD keys; `*` matches any run of characters. */
  features: string[];
  /** Where this fails, it is not installed. */
  audience?: Condition;
}

/** A comment that starts with `compat-check-`. The text has no comment marks. */
export interface DirectiveComment extends Range {
  text: string;
}

/** Text that holds class names, which matter in a project that has a library of utility classes. */
export interface ClassList extends Range {
  kind:
    | 'classes' // class="…", @apply …
    | 'string' // any string of a script, which may be something else
    | 'attribute'; // a whole attribute that HTML does not have: UnoCSS reads text="sm white" as classes
  context?: UseContext;
}

export interface DocumentProblem {
  offset: number;
  message: string;
  /** The file could not be checked in full. */
  fatal: boolean;
}

/** Where a custom property's value goes: into another one, or into something whose loss has this impact. */
export type Reader = `--${string}` | Impact;

/** By the name of a custom property, in which `*` stands for a computed part. */
export type VariableReads = Map<string, Reader[]>;

/** All that detection learns from one document. Plain data that can be cloned. */
export interface Analysis {
  /** The length of the text. */
  length: number;
  isMinified: boolean;
  uses: Use[];
  links: Link[];
  pageScripts: PageScript[];
  /** The JSON text of each `<script type="importmap">`. */
  importMaps: string[];
  polyfills: OwnPolyfill[];
  directives: DirectiveComment[];
  problems: DocumentProblem[];
  classLists: ClassList[];
  /** The version of Tailwind that a stylesheet asks for its utilities. */
  tailwind?: 3 | 4;
  /** The custom properties in Tailwind's `@theme`, for which it makes classes. */
  theme?: string[];
  variableReads?: VariableReads;
  /** Where the `@media` rules start whose loss would be cosmetic. A minifier may rewrite their queries. */
  cosmeticQueries?: number[];
  /** The start and end of each `a` in `a = a || b` and the like, which a minifier may write as `a ||= b`. */
  logicalAssignments?: number[];
  /** How each glob or computed import starts, up to its first part that is not fixed. */
  importPatterns?: string[];
  /** The server functions, which a framework takes out of the script. */
  serverCode?: Range[];
  /** A script reads `document`, `window` or `self`. */
  usesPage?: true;
  /** For each piece of code that could not be read, its kind as a noun: "hyperscript attribute". */
  unread: string[];
  /** What each script in the document leaves open until files are joined. Only detect/js reads these. */
  modules: unknown[];
  /** For each script that imports something or belongs to a package: what tree shaking needs of it. */
  outlines?: Outline[];
}

/** A document with its analysis, and the files that its links lead to. */
export interface AnalysedFile {
  document: SourceDocument;
  analysis: Analysis;
  /** By `Link.target`. A package, or a link that leads nowhere, has no entry. */
  linked: Map<string, AnalysedFile>;
  /** False for a file that was read only for the types and polyfills that it gives to others. */
  judged: boolean;
}

/** A file's `import … from` declarations. Unlike a `require()`, each is sure to run, and before the file's own code. */
export function staticImportsOf({ analysis }: AnalysedFile): Link[] {
  return analysis.links.filter((link) => link.kind === 'import' && !link.isRequired);
}

/** Whether an `import()` or a `require()` stands in a branch that a production build removes. */
export function isInDeadBranch({ kind, isConditional, start }: Link, { analysis }: AnalysedFile): boolean {
  const outlines = kind === 'dynamic-import' || isConditional ? analysis.outlines : undefined;
  const parts = outlines?.flatMap((outline) => outline.parts) ?? [];
  return parts.some((part) => part.kind === 'dead' && part.start <= start && start < part.end);
}
