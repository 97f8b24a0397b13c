import type { Range } from './use.js';

/**
 * Something that running code does, and that other code waits for:
 * - `#3`: it reads the module's variable of that number;
 * - `.parse`: it reads a property of that name, of any object;
 * - `=strict`: it sets a property of that name, or holds that word in a string;
 * - `#3*`, `.parse*`: it may read any member of what that variable or property holds.
 *
 * In what a part needs, `|` stands between alternatives.
 */
export type Token = string;

/** Nothing gives this, so a part that needs it ships without being reached. */
export const NEVER: Token = '!';

/** A module that is loaded, and what is taken from it. */
export interface Import {
  specifier: string;
  kind: 'import' | 'require' | 'dynamic-import' | 'worker' | 'stylesheet';
  /** The export, and the members read from it: `['z', 'array']`. Empty for all exports, absent for none. */
  path?: string[];
  /** Where the specifier is written. */
  offset: number;
  /** A compiler adds it, so the source does not show it. */
  isImplied?: true;
  /** The build puts the file into its output unchanged. */
  isCopied?: true;
  /** A server renders the component. Only one of Astro's own then ships anything. */
  isStatic?: boolean;
}

/** A stretch of a file that ships or runs as one. It is reached once its parent is, and all its needs are met. */
export interface Part extends Range {
  /**
   * - `statement`: one at the top of an ES module, which a bundler keeps or drops;
   * - `code`: a function, a branch or a style rule;
   * - `value`: what a variable or a property holds. It is worked out with the parent, and called only once it is read;
   * - `dead`: a branch that a production build for browsers removes.
   */
  kind: 'statement' | 'code' | 'value' | 'dead';
  /** An earlier part. The first part is the whole file, and has -1. */
  parent: number;
  needs?: Token[];
  gives?: Token[];
  imports?: Import[];
  /** For a statement: the variables that it sets up, and whether it does more than that. */
  declares?: Token[];
  hasEffects?: true;
  /** For a branch: it is dead if this import, such as a `DEV` flag, is a constant with this value. */
  deadIf?: [flag: Import, value: boolean];
}

/** What tree shaking needs to know of a script or a stylesheet. Plain data. */
export interface Outline {
  parts: Part[];
  /** Each export of an ES module: a variable, or an import that is passed on. Absent for any other file. */
  exports?: Map<string, Token | Import>;
  /** The modules of `export *`. */
  stars?: Import[];
  /** The exports that are always true, or always false, in a production build. */
  constants?: Map<string, boolean>;
  /** In the project's own script: the names that neither it nor the platform declares, each with its first place. */
  undeclared?: Map<string, number>;
  /** It starts with `'use client'`. */
  isClient?: true;
}
