import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Condition } from '../model/condition.js';
import type { Import } from '../model/outline.js';
import type { Use } from '../model/use.js';

/** Takes an absolute path. */
export type PathFilter = (path: string) => boolean;

/** One thing that a tool does to code. */
export interface Transform {
  on: 'scripts' | 'styles' | 'pages';
  /** Goes on from the tool's name, as in "lowers syntax for es2018". Empty if it is not worth a mention. */
  action: string;
  /** Goes before "by <tool>", as in "lowered". */
  done: string;
  /** The releases in which a use, in a file with this text, no longer matters afterwards. */
  serves(use: Use, document: Pick<SourceDocument, 'text'>): Condition;
  /** A use that it does not serve, as it stands in the output. */
  rewrite?: (use: Use) => Use;
  /** Whether a use of this key stays at the top of a module, though nothing reads its value. */
  keeps?: (key: string) => boolean;
  /** The features that it writes into a file which did not have them. */
  writes?: (file: AnalysedFile) => Use[];
  /** The keys that it writes again where an earlier step has lowered them. */
  restores?: string[];
  /** Default: every file that its step handles. */
  matches?: PathFilter;
}

/** Transforms and core-js modules that a config turns on or off by name, whatever its targets. */
export interface Exceptions {
  include?: readonly string[];
  exclude?: readonly string[];
}

/** The tools with a config file of their own, which counts only if something runs the tool. */
export const COMPILERS = ['babel', 'swc', 'typescript', 'postcss'] as const;

export type CompilerName = (typeof COMPILERS)[number];

export const HTTP_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/;

/** Where a framework runs a script, by its path from the config. */
export interface Conventions {
  server: RegExp;
  /** These reach browsers, though they import server code or though nothing imports them. */
  browser?: RegExp;
  /** The exports of those scripts that the framework takes out of their bundle. */
  serverExports?: RegExp;
  /** These run on the server, unless they use the page or code for browsers imports them. */
  mostlyServer?: RegExp;
  /** React server components, unless they start with `'use client'`. */
  serverComponents?: RegExp;
}

/** How a bundler's config changes where imports lead. */
export interface Resolution {
  /** `target` is an absolute path, another specifier, or false for an empty module. */
  aliases: { name: string; exact: boolean; target: string | false }[];
  isExternal(specifier: string): boolean;
}

/** The code that a framework adds to every app, for browsers of its own choice. */
export interface Floor {
  /** As in "Tailwind CSS 4". */
  by: string;
  /** What the code needs, by the names that the remedy gives. The most widely supported comes first. */
  features: Record<string, Omit<Use, 'start' | 'end'>>;
  /** As in "Safari 16.4 and Chrome 111". */
  browsers: string;
  /** Goes on from "Raise your targets, or". */
  wayOut: string;
  /** What brings the framework in: a package in package.json, or this text in a stylesheet. */
  origin: string | RegExp;
}

/** A tool as one config sets it up. */
export interface Step {
  tool: string;
  /** The absolute path of the file that says so. */
  file: string;
  /** How the report names that, if not by its path. */
  source?: string;
  transforms: Transform[];
  /** What the framework imports for an app with Vue or Svelte components. */
  runtime?: Import[];
  /** The scripts and stylesheets that the config adds to the bundle, as specifiers or as paths from its folder. */
  entries?: string[];
  /** The globs of the files that it copies into its output, from the config's folder. */
  copies?: string[];
  /** The Nuxt modules that the config installs. */
  modules?: string[];
  /** The modules that the framework makes up, each with a path in its package that stands behind it. */
  virtualModules?: [name: string, path: string][];
  /** What could not be read, as in "its target is computed". What the tool might lower is then doubted. */
  unread?: string;
  /** The one kind of code that it can change. Default: any. */
  only?: Transform['on'];
  /** Default: every file below its config, and those that they import. */
  matches?: PathFilter;
  /** It handles only a stylesheet that has this text, and those that such a one imports. */
  needsText?: RegExp;
  /** The absolute paths of the folders and files that it writes, or copies unchanged. */
  untouched?: string[];
  /** Whether an import of core-js still provides a key once the tool has rewritten it. Default: it does. */
  keepsOfCoreJs?: (key: string) => boolean;
  floor?: Floor;

  // For one of the compilers
  compiler?: CompilerName;
  /** It runs whatever the bundler does, since a script calls it or it builds a package of its own. */
  runsAlone?: boolean;
  /** It holds only in its own package, as a .babelrc does. */
  staysInPackage?: boolean;

  // For a bundler
  /** The compilers whose configs it heeds, with the files that it gives to each. Default: all, for the project's own files. */
  runs?: Partial<Record<CompilerName, PathFilter>>;
  /** Its output goes to browsers, and not to other packages. */
  buildsApp?: boolean;
  /** It also builds the module scripts and styles inside HTML files. */
  readsPages?: boolean;
  /** It also builds the styles inside scripts. */
  readsInlineStyles?: boolean;
  /** It also makes a bundle for browsers without modules, which then run the code of module scripts. */
  makesLegacyBundle?: boolean;
  /** It leaves a script alone that a page loads without `type="module"`. */
  skipsClassicScripts?: boolean;
  conventions?: Conventions;
  resolution?: () => Resolution;
  /** A sentence that tells how to make it lower the syntax of one installed package. */
  howToTranspile?: (packageName: string) => string;
}

/** Thrown by a reader that meets a setting which only running the config would tell. */
export class Unreadable extends Error {
  override readonly name = 'Unreadable';
}

/** False for a step that turned out to do nothing, such as a PostCSS config with other plugins. */
export function isActive({ transforms, unread, floor }: Step): boolean {
  return transforms.length > 0 || Boolean(unread ?? floor);
}

/** A transform that helps only where a condition holds. */
export function onlyWhere(condition: Condition, transform: Transform): Transform {
  return {
    ...transform,
    serves(use, document) {
      const served = transform.serves(use, document);
      return served === false ? false : { all: [condition, served] };
    },
  };
}

/** Transforms that only some files go through. */
export function onlyIn(matches: PathFilter, transforms: readonly Transform[]): Transform[] {
  return transforms.map((transform) => ({ ...transform, matches }));
}

export const isAnyFile: PathFilter = () => true;

export const isOwnFile: PathFilter = (path) => !/[/\\]node_modules[/\\]/.test(path);

/** Whether one of these steps is more than a compiler. */
export function hasBundler(steps: readonly Step[]): boolean {
  return steps.some(({ compiler }) => !compiler);
}
