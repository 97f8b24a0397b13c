// ESLint's rules cannot await, and a check can: parsers load on demand, and UnoCSS generates asynchronously.
// So the check runs in a thread of its own, which the rule waits for.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { AnswersAhead } from './answers-ahead.js';
import { placed } from './placed.js';
import type { LintMessage, LintRequest } from './protocol.js';
import { ANSWERED, STOPPED, WAITING, type Answer, type Channel } from './sync-channel.js';

let channel: Channel | undefined;
let ahead = new AnswersAhead();
let receiveLast: (() => Answer) | undefined;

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

/** Sends a request, and returns a function that waits for the answer. Meanwhile ESLint can walk the file's tree. */
export function startLint(request: LintRequest): () => LintMessage[] {
  // Requests take turns. The last one is still open if a file has two, or if another rule has thrown.
  receiveLast?.();
  const known = ahead.take(request);
  if (known) return () => placed(known, request.text);
  const open = startLinter();
  if (Atomics.compareExchange(open.state, 0, ANSWERED, WAITING) !== STOPPED)
    open.port.postMessage({ ...request, usedAhead: ahead.used } satisfies LintRequest);
  let answer: Answer | undefined;
  const receive = (receiveLast = () => {
    if (answer) return answer;
    answer = answerFrom(open);
    if ('messages' in answer) ahead.keep(request, answer);
    else ahead = new AnswersAhead();
    return answer;
  });
  return () => {
    const received = receive();
    if ('messages' in received) return placed(received.messages, request.text);
    throw received.error;
  };
}

function answerFrom({ port, failures, state }: Channel): Answer {
  // The wake-up call for the last answer may come only now.
  while (Atomics.load(state, 0) === WAITING) Atomics.wait(state, 0, WAITING);
  const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
  if (answer) return answer;

  channel = undefined;
  const cause = (receiveMessageOnPort(failures)?.message as string | undefined) ?? 'it gave no reason';
  const message = `The thread of compat-check stopped (${cause}). If memory ran out, set NODE_OPTIONS=--max-old-space-size=4096.`;
  return { error: new Error(message) };
}
