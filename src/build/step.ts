import type { SourceDocument } from '../model/analysis.js';
import type { Condition } from '../model/condition.js';
import type { Use } from '../model/use.js';

/** One thing that a tool does to code. */
export interface Transform {
  on: 'scripts' | 'styles' | 'pages';
  /** Goes on from the tool's name, as in "lowers syntax for es2018". */
  deed: string;
  /** Goes before "by <tool>", as in "lowered". */
  done: string;
  /** The releases in which a use, in a file with this text, no longer matters afterwards. */
  serves(use: Use, document: Pick<SourceDocument, 'text'>): Condition;
}

/** Transforms and core-js modules that a config turns on or off by name, whatever its targets. */
export interface Exceptions {
  include?: readonly string[];
  exclude?: readonly string[];
}

/** A tool as one config sets it up. */
export interface Step {
  tool: string;
  /** The absolute path of the file that says so. */
  file: string;
  transforms: Transform[];
  /** What could not be read, as in "its target is computed". The report then says how to describe the build. */
  unread?: string;
  /** Whether it handles the file at an absolute path. Default: all below its config. */
  reaches?: (path: string) => boolean;
  /** It also builds the module scripts and styles inside HTML files. */
  readsPages?: boolean;
  /** It compiles scripts itself, and pays no heed to the configs of Babel, SWC or TypeScript. */
  compilesAlone?: boolean;
  /** It holds only in its own package, and not in those below it. */
  staysInPackage?: boolean;
  /** It also makes a bundle for browsers without modules, which then run the code of module scripts. */
  makesLegacyBundle?: boolean;
  /** It leaves a script alone that a page loads without `type="module"`. */
  skipsClassicScripts?: boolean;
  /** Whether an import of core-js still provides a key once the tool has rewritten it. Default: it does. */
  keepsOfCoreJs?: (key: string) => boolean;
  /** The absolute paths of the folders and files that it writes, or copies unchanged. */
  untouched?: string[];
}

/** Thrown by a reader that meets a setting which only running the config would tell. */
export class Unreadable extends Error {
  override readonly name = 'Unreadable';
}

/** False for a step that turned out to do nothing, such as a PostCSS config with other plugins. */
export function isActive({ transforms, unread }: Step): boolean {
  return transforms.length > 0 || Boolean(unread);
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
