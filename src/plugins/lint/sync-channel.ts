// How a thread that cannot await gets its answer: it sleeps on a shared number, then takes a message off a port.
import type { MessagePort } from 'node:worker_threads';
import type { LintAnswer } from './protocol.js';

export const WAITING = 0;
export const ANSWERED = 1;
export const STOPPED = 2;

export interface Channel {
  /** For requests and their answers. */
  port: MessagePort;
  /** For the reason why the thread stopped. */
  failures: MessagePort;
  /** Holds one of the three states above. */
  state: Int32Array;
}

export type Answer = LintAnswer | { error: unknown };
