import { Command, InvalidArgumentError } from 'commander';
import type { RunOptions } from '../node/check.js';
import type { Report } from '../model/report.js';
import { counted } from '../model/words.js';
import { TOOL_VERSION } from '../node/package-info.js';
import { shownPath } from '../files/paths.js';
import { countWarnings } from '../report/dependencies.js';
import { FORMATS } from '../report/index.js';
import { deliver, destinationsOf, type Destination, type ReportFlags } from './deliver.js';
import { exitCodeOf, type Finish } from './exit-codes.js';
import {
  addInputFlags,
  addOutputFlags,
  addTargetFlags,
  oneOf,
  wholeNumber,
  type InputFlags,
} from './flags.js';
import { notify } from './output.js';
import { runOptionsOf, runWithProgress } from './run-options.js';

interface CheckFlags extends InputFlags, ReportFlags {
  watch?: boolean;
  maxWarnings?: number;
  suppressAll?: boolean;
  pruneSuppressions?: boolean;
}

const EPILOGUE = `
Other commands, each with its own --help:
  minimum [paths]      the oldest browsers that the code runs in
  polyfills [paths]    the imports that would make errors go away
  explain <feature>    where a feature works
  missing <query>      what some browsers lack
  targets              the browsers that are checked, and why
  init                 choose targets, starting from what works today
  lsp                  a language server for editors

Examples:
  compat-check src/                          against the project's browserslist
  compat-check src/ -t "safari >= 15"        against a query
  compat-check index.html scope.json         a page and all that it loads
  compat-check dist/ -f sarif -o out.sarif   what ships, for code scanning

Exit codes:
  0 no errors   1 errors, or too many warnings   2 not checked in full`;

export function checkCommand(finish: Finish): Command {
  const command = new Command('compat-check')
    .description('Finds the HTML, CSS and JavaScript that breaks in the browsers you support.')
    .argument('[paths...]', 'files, folders, globs or a URL (default: the working folder)')
    .version(TOOL_VERSION, '-v, --version', 'print the version')
    .addHelpText('after', EPILOGUE);
  return addOutputFlags(addInputFlags(addTargetFlags(command)), FORMATS)
    .option('--report <format:file>', 'also write a report to a file (repeatable)', addDestination)
    .option('--quiet', 'list errors only')
    .option('--verbose', 'show every finding in full')
    .option('--show-handled', 'also list what was excused, and why')
    .option('-w, --watch', 'check again whenever a file changes')
    .optionsGroup('Gate:')
    .option('--max-warnings <n>', 'fail when there are more warnings than this', wholeNumber(-1))
    .option('--suppress-all', "record today's errors, so that only new ones fail")
    .option('--prune-suppressions', 'drop the recorded errors that have been fixed')
    .hook('preAction', refuseRecordingWhileWatching)
    .action(async (paths: string[], flags: CheckFlags) => finish(await run(paths, flags)));
}

function addDestination(value: string, earlier: Destination[] = []): Destination[] {
  const [, format, file] = /^([^:]+):(.+)$/.exec(value) ?? [];
  if (!format) throw new InvalidArgumentError('Give a format and a file, as in sarif:results.sarif.');
  return [...earlier, { format: oneOf(FORMATS)(format), file }];
}

function refuseRecordingWhileWatching(command: Command): void {
  const { watch, suppressAll, pruneSuppressions } = command.opts<CheckFlags>();
  if (watch && (suppressAll || pruneSuppressions)) {
    command.error(
      'error: with --watch the suppressions would change on every save. Record them in a run of their own.',
    );
  }
}

async function run(paths: string[], flags: CheckFlags): Promise<number> {
  const destinations = destinationsOf(flags);
  const outputs = destinations.flatMap(({ file }) => file ?? []);
  const options: RunOptions = {
    ...(await runOptionsOf(paths, flags)),
    // The last run's HTML report is not the project's code.
    ignorePatterns: [...(flags.ignorePattern ?? []), ...outputs.map((file) => `/${shownPath('.', file)}`)],
    details: destinations.some(({ format }) => format === 'html'),
    suppressions: { record: flags.suppressAll, prune: flags.pruneSuppressions },
  };
  const check = async (current: RunOptions): Promise<number> => {
    const report = await runWithProgress(current);
    await deliver(report, flags);
    return conclude(report, flags);
  };
  return flags.watch ? (await import('./watch.js')).watch(options, outputs, check) : check(options);
}

/** Says on stderr why a run fails, where the report alone may not show it. */
function conclude(report: Report, flags: CheckFlags): number {
  // As in ESLint, -1 means no limit.
  const maxWarnings = flags.maxWarnings === undefined || flags.maxWarnings < 0 ? Infinity : flags.maxWarnings;
  const warnings = countWarnings(report, flags);
  if (warnings > maxWarnings)
    notify(`error: ${counted(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}.`);

  const fatal = report.problems.filter((problem) => problem.fatal);
  const isOnScreen = flags.format === 'text' && flags.outputFile === undefined && process.stdout.isTTY;
  if (fatal[0] && !isOnScreen) {
    const { file, line, column, message } = fatal[0];
    const others = fatal.length > 1 ? ` (and ${counted(fatal.length - 1, 'more problem')})` : '';
    notify(`error: ${file}:${line}:${column}: ${message}${others}`);
  }
  return exitCodeOf({ ...report, summary: { ...report.summary, warnings } }, maxWarnings);
}
