// ESLint's rules cannot await, and a check can: parsers load on demand, and UnoCSS generates asynchronously.
// So the check runs in a thread of its own, which the rule waits for.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { LintMessage, LintRequest } from './protocol.js';
import { STOPPED, WAITING, type Answer, type Channel } from './sync-channel.js';

let channel: Channel | undefined;

/** Starts the thread, which then loads the engine while ESLint loads the rest of its config. */
export function startLinter(): Channel {
  if (channel) return channel;
  const [requests, failures] = [new MessageChannel(), new MessageChannel()];
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  new Worker(new URL('lint-watchdog.js', import.meta.url), {
    workerData: { port: requests.port2, failures: failures.port2, state } satisfies Channel,
    transferList: [requests.port2, failures.port2],
    execArgv: [],
  }).unref();
  return (channel = { port: requests.port1, failures: failures.port1, state });
}

export function lintSync(request: LintRequest): LintMessage[] {
  const { port, failures, state } = startLinter();
  if (Atomics.exchange(state, 0, WAITING) !== STOPPED) {
    port.postMessage(request);
    // The wake-up call for the last answer may come only now.
    while (Atomics.load(state, 0) === WAITING) Atomics.wait(state, 0, WAITING);
  }
  const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
  if (answer && 'messages' in answer) return answer.messages;
  if (answer) throw answer.error;

  channel = undefined;
  const cause = (receiveMessageOnPort(failures)?.message as string | undefined) ?? 'it gave no reason';
  throw new Error(
    `The thread of compat-check stopped (${cause}). If memory ran out, set NODE_OPTIONS=--max-old-space-size=4096.`,
  );
}
