import { setFlagsFromString } from 'node:v8';

const FLAGS = ['--no-turbo-inlining', '--semi-space-growth-factor=16'];

const MANY_FILES = 3000;

/** The versions of V8 that are known to take the flags: those of Node.js 20 to 24. */
const TESTED_V8 = /^1[1-3]\./;

/**
 * A check is over in seconds, too soon for V8's most thorough compiling to pay, and it makes many short-lived
 * trees, which a young heap that grows at once collects less often. The flags hold for the whole process, so only
 * the command line sets them; and only for heavy work, since Node.js then compiles its own modules anew.
 */
export function tuneEngine(files: number): void {
  if (!TESTED_V8.test(process.versions.v8)) return;
  for (const flag of FLAGS) setFlagsFromString(flag);
  // Left alone, V8 lets the heap grow to four times what is in use.
  if (files > MANY_FILES) setFlagsFromString('--heap-growing-percent=50');
}
