// What a preprocessor or framework does to a stylesheet before a browser sees it.
import type { Dialect, Scan } from '../scan.js';
import type { Preprocessor } from './values/compiled-away.js';

export interface Toolchain {
  preprocessor?: Preprocessor;
  flattensNesting: boolean;
  /** Tailwind up to version 3 takes `@layer base`, `components` and `utilities` for directives of its own. */
  consumesLayers: boolean;
  /** Angular rewrites `:host` and `:host-context()` into attribute selectors. */
  emulatesHost: boolean;
  /** The functions that the file defines with Sass's `@function`. */
  ownFunctions: Set<string>;
}

const TAILWIND =
  /@(?:tailwind|apply|screen)\s+[\w!-]|[\s:(]theme\(|@import\s+["']tailwindcss\/(?:base|comp|util\w+["'])/;
const TAILWIND_4 = /@(?:import\s+["']tailwindcss["']|(?:theme|utility|custom-variant|variant|reference)\s)/;
const TAILWIND_UTILITIES = /@tailwind\s+utilities|@import\s+["']tailwindcss(?:\/utilities|["'])/;
/** Sass's ways to pass a function such as max() through to the browser. */
const UNQUOTED = /(?:(?:string\.)?unquote\(|#\{)(["'])([^"']*)\1[)}]/g;
const ANGULAR_FILE = /\.component\.\w+$|(?:^|\/)src\/app\//;
/** A mixin with `:host-context()` is written for Angular: only Chrome ever had the real one. */
const ANGULAR_STYLES = /::ng-deep|^(?=[^]*@mixin\s)[^]*:host-context\(/;

export function toolchainOf(text: string, dialect: Dialect, scan: Scan): Toolchain {
  const preprocessor = dialect === 'scss' ? 'sass' : dialect === 'less' ? 'less' : undefined;
  const isTailwind4 = TAILWIND_4.test(text);
  if (TAILWIND_UTILITIES.test(text)) scan.tailwind(isTailwind4 ? 4 : 3);
  const definitions = preprocessor === 'sass' ? text.matchAll(/@function\s+([\w-]+)/g) : [];
  return {
    preprocessor,
    flattensNesting: preprocessor !== undefined || dialect === 'css-in-js' || isTailwind4,
    consumesLayers: !isTailwind4 && TAILWIND.test(text),
    emulatesHost: dialect === 'css-in-js' || ANGULAR_FILE.test(scan.fileName) || ANGULAR_STYLES.test(text),
    ownFunctions: new Set([...definitions].map((match) => match[1]!)),
  };
}

/** Text of the same length, with a placeholder for each interpolation. */
export function maskInterpolations(text: string, { preprocessor }: Toolchain): string {
  if (!preprocessor) return text;
  return replaceInterpolations(text, (inner) => '_'.repeat(inner.length + 3));
}

/**
 * A value of the same length, in which an interpolation is a call of the function `_`, so that what is in
 * it is still read, and the file's own functions have lost their names. So have the quotes of Less's `~"…"`.
 */
export function maskValue(text: string, { preprocessor, ownFunctions }: Toolchain): string {
  if (!preprocessor) return text;
  if (preprocessor === 'less') {
    return text
      .replace(/@\{[\w-]+\}/g, (all) => '_'.repeat(all.length))
      .replace(/~(["'])([^"']*)\1/g, '  $2 ');
  }
  const unquoted = text.replace(UNQUOTED, (all, _, inner: string) =>
    inner.padStart(all.length - 2).padEnd(all.length),
  );
  const masked = replaceInterpolations(unquoted, (inner) => `_(${inner})`);
  if (ownFunctions.size === 0) return masked;
  return masked.replace(/[\w-]+\(?/g, (word) =>
    word.endsWith('(') && ownFunctions.has(word.slice(0, -1)) ? `${'x'.repeat(word.length - 1)}(` : word,
  );
}

/** Replaces the innermost ones first. Deeper nests than this are not written by hand. */
function replaceInterpolations(text: string, replace: (inner: string) => string): string {
  let result = text;
  for (let depth = 0; depth < 4 && /[#@]\{/.test(result); depth++) {
    result = result.replace(/[#@]\{([^{}]*)\}/g, (_, inner: string) => replace(inner));
  }
  return result;
}
