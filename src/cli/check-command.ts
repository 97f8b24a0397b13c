import { Command, InvalidArgumentError } from 'commander';
import type { RunOptions } from '../check/run.js';
import type { Report } from '../model/report.js';
import { counted } from '../model/words.js';
import { TOOL_VERSION } from '../package-info.js';
import { foldersUpFrom, shownPath } from '../project/paths.js';
import { formatReport, FORMATS, type Format } from '../report/index.js';
import { exitCodeOf, type Finish } from './exit-codes.js';
import { addInputFlags, addOutputFlags, addTargetFlags, oneOf, wholeNumber } from './flags.js';
import type { InputFlags, OutputFlags } from './flags.js';
import { notify, usesColor, writeOutput } from './output.js';
import { runOptionsOf } from './run-options.js';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

interface Destination {
  format: Format;
  file?: string;
}

interface CheckFlags extends InputFlags, OutputFlags<Format> {
  report?: Destination[];
  quiet?: boolean;
  showHandled?: boolean;
  maxWarnings?: number;
  suppressAll?: boolean;
  pruneSuppressions?: boolean;
}

const EPILOGUE = `
Examples:
  compat-check src/                          against the project's browserslist
  compat-check src/ -t "safari >= 15"        against a query
  compat-check index.html scope.json         a page and all that it loads
  compat-check dist/ -f sarif -o out.sarif   what ships, for code scanning

Exit codes: 0 no errors; 1 errors, or too many warnings; 2 the check could not be done in full.`;

export function checkCommand(finish: Finish): Command {
  const command = new Command('compat-check')
    .description('Finds the HTML, CSS and JavaScript that breaks in the browsers you support.')
    .argument('[paths...]', 'files, folders, globs or a URL (default: the working folder)')
    .version(TOOL_VERSION, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE);
  return addOutputFlags(addInputFlags(addTargetFlags(command)), FORMATS)
    .option('--report <format:file>', 'also write a report to a file (repeatable)', addDestination)
    .option('--quiet', 'list errors only')
    .option('--show-handled', 'also list what was excused, and why')
    .optionsGroup('Gate:')
    .option('--max-warnings <n>', 'fail when there are more warnings than this', wholeNumber(-1))
    .option('--suppress-all', "record today's errors, so that only new ones fail")
    .option('--prune-suppressions', 'drop the recorded errors that have been fixed')
    .action(async (paths: string[], flags: CheckFlags) =>
      finish(await checkOnce(await optionsOf(paths, flags), flags)),
    );
}

function addDestination(value: string, earlier: Destination[] = []): Destination[] {
  const [, format, file] = /^([^:]+):(.+)$/.exec(value) ?? [];
  if (!format) throw new InvalidArgumentError('Give a format and a file, as in sarif:results.sarif.');
  return [...earlier, { format: oneOf(FORMATS)(format), file }];
}

function destinationsOf({ format, outputFile, report = [] }: CheckFlags): Destination[] {
  return [{ format, file: outputFile }, ...report];
}

async function optionsOf(paths: string[], flags: CheckFlags): Promise<RunOptions> {
  return {
    ...(await runOptionsOf(paths, flags)),
    details: destinationsOf(flags).some(({ format }) => format === 'html'),
    suppressions: { record: flags.suppressAll, prune: flags.pruneSuppressions },
  };
}

async function checkOnce(options: RunOptions, flags: CheckFlags): Promise<number> {
  const { runCheck } = await import('../check/run.js');
  const report = await runCheck(options);
  for (const destination of destinationsOf(flags)) await deliver(report, destination, flags);

  // As in ESLint, -1 means no limit.
  const maxWarnings = flags.maxWarnings === -1 ? undefined : flags.maxWarnings;
  const { warnings } = report.summary;
  if (warnings > (maxWarnings ?? Infinity))
    notify(`${counted(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}.`);
  const unread = new Set(report.problems.filter(({ fatal }) => fatal).map(({ file }) => file));
  if (unread.size > 0)
    notify(`error: ${counted(unread.size, 'file')} could not be checked in full: ${sample([...unread])}`);
  return exitCodeOf(report, maxWarnings);
}

function sample(names: string[]): string {
  return names.length > 3 ? `${names.slice(0, 3).join(', ')}, …` : names.join(', ');
}

async function deliver(report: Report, { format, file }: Destination, flags: CheckFlags): Promise<void> {
  const root = [...foldersUpFrom(process.cwd())].at(-1)!;
  const text = await formatReport(report, format, {
    color: usesColor(file === undefined || file === flags.outputFile ? flags.color : false, file),
    quiet: flags.quiet,
    showHandled: flags.showHandled,
    width: file === undefined ? process.stdout.columns : undefined,
    pathPrefix: existsSync(join(root, '.git')) ? shownPath(root, process.cwd()) : '',
  });
  await writeOutput(text, file);
}
