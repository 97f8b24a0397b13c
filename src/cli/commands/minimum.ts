import { Command, Option } from 'commander';
import { loadCompatData } from '../../node/load-data.js';
import { minimumAnswer } from '../../questions/minimum.js';
import { minimumText } from '../../questions/minimum-text.js';
import type { UsageSource } from '../../questions/usage-share.js';
import { addInputFlags, addOutputFlags, addTargetFlags, type InputFlags } from '../flags.js';
import { runOptionsOf, runWithProgress } from '../run-options.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

export function createCommand(): Command {
  const command = new Command('compat-check minimum')
    .description(
      'Says how old a browser runs this code, and what would make that older. Errors never fail it.',
    )
    .argument('[paths...]', 'files, folders, globs or a URL (default: the working folder)')
    .option('--region <code>', 'count the users of a country (DE) or continent (alt-eu)')
    .addOption(
      new Option('--stats <file>', "count your own users, from browserslist's statistics format").conflicts(
        'region',
      ),
    );
  return addOutputFlags(addInputFlags(addTargetFlags(command)), ANSWER_FORMATS).action(
    async (paths: string[], flags: InputFlags & AnswerFlags & UsageSource) => {
      const report = await runWithProgress({
        ...(await runOptionsOf(paths, flags)),
        details: true,
        needsNoTargets: true,
      });
      await printAnswer(minimumAnswer(report, flags, loadCompatData()), minimumText, flags);
    },
  );
}
