import { Command } from 'commander';
import { openProjectOnDisk } from '../../node/project.js';
import { loadCompatData } from '../../node/load-data.js';
import { explainText } from '../../questions/explain-text.js';
import { explain } from '../../questions/explain.js';
import { findFeature } from '../../questions/find-feature.js';
import { addOutputFlags, addTargetFlags, type TargetFlags } from '../flags.js';
import { warnOfOldData } from '../old-data.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

export function createCommand(): Command {
  const command = new Command('compat-check explain')
    .description("Says where a feature works, and whether it does in the project's targets.")
    .argument('<feature...>', 'a key, or a name such as ":has", "Array.prototype.at" or "<dialog>"');
  return addOutputFlags(addTargetFlags(command), ANSWER_FORMATS).action(
    async (words: string[], flags: TargetFlags & AnswerFlags) => {
      const data = loadCompatData();
      const settings = openProjectOnDisk(flags).settingsFor({});
      await printAnswer(explain(findFeature(words.join(' '), data), settings, data), explainText, flags);
      await warnOfOldData();
    },
  );
}
