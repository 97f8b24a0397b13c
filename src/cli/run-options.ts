import type { RunOptions } from '../node/check.js';
import type { Report } from '../model/report.js';
import { UserError } from '../model/user-error.js';
import { decodeText } from '../files/decode.js';
import type { InputFlags } from './flags.js';
import { warnOfOldData } from './old-data.js';
import { withProgress } from './progress.js';
import { tuneV8 } from './v8-flags.js';

/** Turns a command's paths and flags into the options of a run, reading standard input if they ask for it. */
export async function runOptionsOf(args: readonly string[], flags: InputFlags): Promise<RunOptions> {
  const { targets, env, config, only, build, gitignore, language, crawl, maxPages, concurrency } = flags;
  const scopes = language ? [] : await scopeFilesAmong(args, flags);
  const paths = args.filter((path) => path !== '-' && !scopes.includes(path));
  if (flags.scope !== undefined) scopes.push(flags.scope);
  if (scopes.length > 1)
    throw new UserError(`${scopes.join(' and ')} are each taken for a scope file. Give one.`);

  const readsStdin = flags.stdin || flags.stdinFilename !== undefined || args.includes('-');
  if (readsStdin && !language && flags.stdinFilename === undefined) {
    throw new UserError(
      'Cannot tell the language of standard input. Add --stdin-filename app.js, or --language js.',
    );
  }
  const texts = readsStdin
    ? [
        {
          text: decodeText(Buffer.concat(await process.stdin.toArray())),
          filename: flags.stdinFilename,
          language,
        },
      ]
    : [];

  return {
    ...{ paths, texts, targets, env, config, only, build, gitignore, language, crawl, maxPages, concurrency },
    scope: scopes[0],
    errorOnUnmatchedPattern: flags.errorOnUnmatchedPattern,
    forceExclude: flags.forceExclude,
    failOn: flags.failOn,
    dependencies: flags.dependencies,
    ignorePatterns: flags.ignorePattern,
    allowOrigins: flags.allowOrigin,
    cache: flags.cacheLocation ?? flags.cache,
  };
}

async function scopeFilesAmong(args: readonly string[], flags: InputFlags): Promise<string[]> {
  const candidates = args.filter(
    (path) => /\.json$/i.test(path) && !/^https?:|\*|manifest\.json$/i.test(path),
  );
  if (candidates.length === 0) return [];
  const { isScopeFile } = await import('./scope-file.js');
  return candidates.filter((path) => isScopeFile(path, flags.errorOnUnmatchedPattern === false));
}

/** Runs a check. The pipeline is loaded only now, so that `--help` and a mistyped flag answer at once. */
export async function runWithProgress(options: RunOptions): Promise<Report> {
  const { runCheck } = await import('../node/check.js');
  const report = await withProgress((onProgress) =>
    runCheck({ ...options, onProgress, onHeavyWork: tuneV8 }),
  );
  await warnOfOldData();
  return report;
}
