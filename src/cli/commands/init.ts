import { nodeHost } from '../../node/host.js';
import { Command } from 'commander';
import { existsSync } from 'node:fs';
import { openProjectOnDisk } from '../../node/project.js';
import { loadCompatData } from '../../node/load-data.js';
import { UserError } from '../../model/user-error.js';
import { listOf } from '../../model/words.js';
import {
  refuseSecondBrowserslist,
  supportedToday,
  TARGET_FILES,
  targetFileText,
  type TargetFileType,
} from '../../questions/init.js';
import type { Minimums } from '../../questions/target-forms.js';
import { section } from '../../report/terminal/sections.js';
import { addOutputFlags, oneOf } from '../flags.js';
import { notify, writeOutput } from '../output.js';
import { runWithProgress } from '../run-options.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

interface InitFlags extends AnswerFlags {
  targets?: string;
  type?: TargetFileType;
  yes?: boolean;
  force?: boolean;
}

export function createCommand(): Command {
  const command = new Command('compat-check init')
    .description('Writes a browserslist config or a scope.json, starting from what the code supports today.')
    .argument('[paths...]', 'the code to start from (default: the working folder)')
    .option('-t, --targets <query>', 'write these targets, in place of what the code supports')
    .option(
      '--type <browserslist|scope>',
      'the file to write (default: browserslist)',
      oneOf(['browserslist', 'scope']),
    )
    .option('-y, --yes', 'ask nothing, and take the defaults')
    .option('--force', 'overwrite the file if it exists');
  return addOutputFlags(command, ANSWER_FORMATS).action(init);
}

async function init(paths: string[], flags: InitFlags): Promise<void> {
  const data = loadCompatData();
  const cwd = process.cwd();
  const hasTerminal = process.stdin.isTTY && process.stderr.isTTY;
  if (!hasTerminal && !(flags.yes || flags.targets !== undefined || flags.type)) {
    throw new UserError(
      'There is no terminal to ask on. Add --yes to take what the code supports today, or --targets <query>.',
    );
  }
  const prompts = hasTerminal && !flags.yes ? await import('./init-prompts.js') : undefined;

  const choose = async (today: Minimums): Promise<string | Minimums> =>
    (await prompts?.askForTargets(today, data)) ?? today;
  const choice = flags.targets ?? (await choose(await minimumsToday(paths)));
  const type = flags.type ?? (await prompts?.askForType()) ?? 'browserslist';
  const file = TARGET_FILES[type];
  const host = nodeHost(cwd);
  const content = targetFileText(type, choice, { cwd, host }, data);

  if (type === 'browserslist') refuseSecondBrowserslist(cwd, host);
  if (existsSync(file) && !flags.force && !(await prompts?.askToOverwrite(file))) {
    throw new UserError(`${file} exists, and was left as it is. Add --force to overwrite it.`);
  }
  await writeOutput(content, file);

  const { source } = openProjectOnDisk({}).settingsFor({}).targets;
  if (source !== file) notify(`note: the targets from ${source} still come before those in ${file}.`);
  await printAnswer(
    { schemaVersion: 1, file, content },
    (_, page) => [section(page, `Wrote ${file}`, content.trimEnd().split('\n'))],
    flags,
  );
}

async function minimumsToday(paths: string[]): Promise<Minimums> {
  const report = await runWithProgress({ paths, needsNoTargets: true });
  const { minimums, impossible } = supportedToday(report);
  if (impossible.length > 0) {
    notify(
      `note: no release of ${listOf(impossible, 'or')} runs all of this code. "compat-check minimum" says why.`,
    );
  }
  for (const { file, message } of report.problems.filter(({ fatal }) => fatal))
    notify(`note: ${file} was not counted in full: ${message}`);
  return minimums;
}
