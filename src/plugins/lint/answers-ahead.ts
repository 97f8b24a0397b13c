// An exchange with the thread for each file would take a tenth of ESLint's time, so the second answers them all.
import { digestOf } from '../../node/cache/store.js';
import { hasPausedSince, now } from './pause.js';
import type { AnswerAhead, LintAnswer, LintRequest, Remark } from './protocol.js';

/** Keeps the answers for files that the linter has not yet asked about. */
export class AnswersAhead {
  /** For the next request. */
  used = { paths: [] as string[], time: 0 };
  private pass: number | undefined;
  private readonly answers = new Map<string, AnswerAhead>();

  keep(request: LintRequest, { ahead = [], pass, time }: LintAnswer): void {
    if (pass !== this.pass) this.answers.clear();
    this.pass = pass;
    this.used = { paths: [], time };
    for (const answer of ahead) this.answers.set(keyOf(answer.path, request), answer);
  }

  /** Undefined if the thread must be asked. */
  take(request: LintRequest): Remark[] | undefined {
    const key = keyOf(request.path, request);
    const answer = this.answers.get(key);
    this.answers.delete(key);
    if (!answer?.digest.endsWith(digestOf(request.text)) || hasPausedSince(this.used.time)) return undefined;
    this.used.paths.push(answer.path);
    this.used.time = now();
    return answer.messages;
  }
}

function keyOf(path: string | undefined, { cwd, settings }: LintRequest): string {
  return JSON.stringify([cwd, path, settings]);
}
