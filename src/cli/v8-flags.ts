// V8's flags hold for the whole process, so only the command line sets them.
import { setFlagsFromString } from 'node:v8';
import type { Workload } from '../node/analyse.js';

/** The versions of V8 that are known to take the flags: those of Node.js 20 to 24. */
const TESTED_V8 = /^1[1-3]\./;
/** Later versions have a quick optimising compiler in between, and other flags for it. */
const HAS_ONE_OPTIMISER = /^11\./;

/** Less text than this to analyse takes about a second. */
const SHORT_RUN_LENGTH = 1_500_000;
/** From about here on, a heap that grows at V8's usual rate would pass 1 GB. */
const MANY_FILES = 3000;

/** Compiled code can be kept for the next run only under the flags that it will start with. */
const DEFAULTS = [
  '--turbo-inlining',
  ...(HAS_ONE_OPTIMISER.test(process.versions.v8) ? ['--interrupt-budget=67584'] : []),
  '--allocation-site-pretenuring',
  '--semi-space-growth-factor=2',
  '--heap-growing-percent=0',
];

/** Light work that follows heavy work must not undo its flags. */
let isShort = true;
const flags = new Set<string>();

/** Suits V8 to a run that is over in seconds. Light work is left alone, since Node.js then compiles its own modules anew. */
export function tuneV8({ files, unreadLength }: Workload): void {
  if (!TESTED_V8.test(process.versions.v8)) return;
  if (flags.size === 0) process.prependListener('exit', () => DEFAULTS.forEach(setFlag));
  // The most thorough compiling comes too late to pay, and the shorter the run, the fewer functions repay any.
  setFlag('--no-turbo-inlining');
  isShort &&= unreadLength < SHORT_RUN_LENGTH;
  if (HAS_ONE_OPTIMISER.test(process.versions.v8))
    setFlag(`--interrupt-budget=${isShort ? 400_000 : 150_000}`);
  // A tree's lifetime depends on its file's length, and each new guess at it throws compiled code away.
  setFlag('--no-allocation-site-pretenuring');
  // A large young heap collects short-lived trees less often, but a short run loses more by touching the memory.
  setFlag(`--semi-space-growth-factor=${isShort ? 1 : 16}`);
  // Left alone, V8 lets the heap grow to four times what is in use.
  if (files > MANY_FILES) setFlag('--heap-growing-percent=50');
}

/** Each uncached file of a package asks anew, and V8 is slow to parse a flag. */
function setFlag(flag: string): void {
  if (!flags.has(flag)) setFlagsFromString(flag);
  flags.add(flag);
}
