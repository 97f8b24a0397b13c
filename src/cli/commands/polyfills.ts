import { Command } from 'commander';
import { loadCompatData } from '../../node/load-data.js';
import { polyfillsText } from '../../questions/polyfills-text.js';
import { polyfillsAnswer } from '../../questions/polyfills.js';
import { EXIT, type Finish } from '../exit-codes.js';
import { addInputFlags, addOutputFlags, addTargetFlags, type InputFlags } from '../flags.js';
import { runOptionsOf, runWithProgress } from '../run-options.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

export function createCommand(finish: Finish): Command {
  const command = new Command('compat-check polyfills')
    .description(
      'Prints the imports that would make errors go away, what no polyfill can fix, and the polyfills to drop.',
    )
    .argument('[paths...]', 'files, folders, globs or a URL (default: the working folder)');
  return addOutputFlags(addInputFlags(addTargetFlags(command)), ANSWER_FORMATS).action(
    async (paths: string[], flags: InputFlags & AnswerFlags) => {
      const report = await runWithProgress({ ...(await runOptionsOf(paths, flags)), details: true });
      await printAnswer(polyfillsAnswer(report, loadCompatData()), polyfillsText, flags);
      if (report.problems.some(({ fatal }) => fatal)) finish(EXIT.incomplete);
    },
  );
}
