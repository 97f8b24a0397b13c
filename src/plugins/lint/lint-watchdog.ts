// Starts the thread that checks for ESLint, and wakes ESLint if it dies. A sleeping thread gets no events, so ESLint
// would wait for ever for one that ran out of memory.
import { Worker, workerData } from 'node:worker_threads';
import { messageOf } from '../../model/user-error.js';
import { STOPPED, type Channel } from './sync-channel.js';

/** Parsers recurse, so this is as deep as the stack of the command line's threads. */
const STACK_MB = 16;

/** Syntax trees are short-lived, and a larger young heap collects them less often. */
const YOUNG_HEAP_MB = 96;

const { port, failures, state } = workerData as Channel;

new Worker(new URL('lint-worker.js', import.meta.url), {
  workerData: { port, state },
  transferList: [port],
  resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
})
  .on('error', (error) => failures.postMessage(messageOf(error)))
  .on('exit', () => {
    Atomics.store(state, 0, STOPPED);
    Atomics.notify(state, 0);
  });
