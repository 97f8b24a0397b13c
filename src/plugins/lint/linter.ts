// Answers lint rules. Linters do not say when a pass over the project begins, so that is told from their requests.
import { dirname } from 'node:path';
import { remember } from '../../model/objects.js';
import { UserError } from '../../model/user-error.js';
import { LintRun } from './lint-run.js';
import type { LintMessage, LintRequest } from './protocol.js';
import { lintOptionsOf, type LintOptions } from './settings.js';
import { openStore, type LintStore } from './store.js';

/** After a longer pause, someone may have edited any file. A slow rule that makes such a pause costs one cached check. */
const PAUSE_MS = 2000;

/** By the project's folder. These outlive the runs, so that only changed files are analysed again. */
const stores = new Map<string, LintStore>();
/** By folder and settings. */
const optionsByFolder = new Map<string, LintOptions>();
/** By options. */
const runs = new Map<string, LintRun>();
let lastAnswer = 0;
let queue: Promise<unknown> = Promise.resolve();

/** The messages for one file. Requests take turns, since Stylelint makes all of them at once. */
export function lint(request: LintRequest): Promise<LintMessage[]> {
  const answer = queue.then(() => answerTo(request));
  queue = answer.catch(() => undefined);
  return answer;
}

async function answerTo(request: LintRequest): Promise<LintMessage[]> {
  if (performance.now() - lastAnswer > PAUSE_MS) endRuns();
  try {
    const run = runFor(request);
    if (!run.isOver(request)) return await run.lint(request);
    endRuns();
    return await runFor(request).lint(request);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A broken config must not look like a clean file.
    const start = { line: 1, column: 1, offset: 0 };
    return [{ severity: 'error', text: `Not checked: ${error.message}`, start, end: start }];
  } finally {
    lastAnswer = performance.now();
  }
}

function runFor({ cwd, path, settings }: LintRequest): LintRun {
  const folder = path === undefined ? cwd : dirname(path);
  const options = remember(optionsByFolder, JSON.stringify([cwd, folder, settings]), () =>
    lintOptionsOf(settings, folder, cwd),
  );
  const store = remember(stores, options.cwd, () => openStore(options));
  return remember(runs, JSON.stringify(options), () => new LintRun(options, store));
}

function endRuns(): void {
  optionsByFolder.clear();
  runs.clear();
}
