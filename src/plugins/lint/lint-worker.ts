// The thread that checks for ESLint.
import { workerData } from 'node:worker_threads';
import { lint } from './linter.js';
import type { LintRequest } from './protocol.js';
import { ANSWERED, type Answer, type Channel } from './sync-channel.js';

const { port, state } = workerData as Channel;

function send(answer: Answer): void {
  port.postMessage(answer);
  Atomics.store(state, 0, ANSWERED);
  Atomics.notify(state, 0);
}

port.on('message', (request: LintRequest) => {
  lint(request).then(send, (error: unknown) => send({ error }));
});
