// Answers lint rules. Linters do not say when a pass over the project begins, so that is told from their requests.
import { dirname } from 'node:path';
import { remember } from '../../model/objects.js';
import { UserError } from '../../model/user-error.js';
import { LintRun, type RunAnswer } from './lint-run.js';
import { hasPausedSince, now } from './pause.js';
import type { LintAnswer, LintRequest } from './protocol.js';
import { lintOptionsOf, type LintOptions } from './settings.js';
import { openStore, type LintStore } from './store.js';

/** By the project's folder. These outlive the runs, so that only changed files are analysed again. */
const stores = new Map<string, LintStore>();
/** By folder and settings. */
const optionsByFolder = new Map<string, LintOptions>();
/** By options. */
const runs = new Map<string, LintRun>();
let pass = 0;
let lastAnswer = 0;
let queue: Promise<unknown> = Promise.resolve();

/** The messages for one file. Requests take turns, since Stylelint makes all of them at once. */
export function lint(request: LintRequest): Promise<LintAnswer> {
  const answer = queue.then(async () => ({ ...(await answerTo(request)), pass, time: lastAnswer }));
  queue = answer.catch(() => undefined);
  return answer;
}

async function answerTo(request: LintRequest): Promise<RunAnswer> {
  const { paths = [], time = 0 } = request.usedAhead ?? {};
  if (hasPausedSince(Math.max(lastAnswer, time))) endRuns();
  for (const run of runs.values()) run.noteUsed(paths);
  try {
    const folder = request.path === undefined ? request.cwd : dirname(request.path);
    const run = (): LintRun => runFor(optionsFor(request, folder));
    if (run().isOver(request)) endRuns();
    return await run().lint(request, (other) => areAlike(request, folder, other));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A broken config must not look like a clean file.
    const start = { line: 1, column: 1 };
    return { messages: [{ severity: 'error', text: `Not checked: ${error.message}`, start, end: start }] };
  } finally {
    lastAnswer = now();
  }
}

function runFor(options: LintOptions): LintRun {
  const store = remember(stores, options.cwd, () => openStore(options));
  return remember(runs, JSON.stringify(options), () => new LintRun(options, store));
}

function optionsFor({ cwd, settings }: LintRequest, folder: string): LintOptions {
  return remember(optionsByFolder, JSON.stringify([cwd, folder, settings]), () =>
    lintOptionsOf(settings, folder, cwd),
  );
}

/** A folder whose settings are broken hears of that when it is linted. */
function areAlike(request: LintRequest, folder: string, other: string): boolean {
  try {
    return JSON.stringify(optionsFor(request, folder)) === JSON.stringify(optionsFor(request, other));
  } catch {
    return false;
  }
}

function endRuns(): void {
  optionsByFolder.clear();
  runs.clear();
  pass++;
}
