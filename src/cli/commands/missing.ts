import { Command } from 'commander';
import { openProjectOnDisk } from '../../node/project.js';
import { loadCompatData } from '../../node/load-data.js';
import { missingText } from '../../questions/missing-text.js';
import { missingAnswer } from '../../questions/missing.js';
import { addOutputFlags, addTargetFlags, type TargetFlags } from '../flags.js';
import { warnOfOldData } from '../old-data.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

interface MissingFlags extends TargetFlags, AnswerFlags {
  area?: string[];
  polyfill?: boolean;
}

export function createCommand(): Command {
  const command = new Command('compat-check missing')
    .description('Lists every feature that some of the browsers lack.')
    .argument('[query...]', "a browserslist query or a scope file (default: the project's targets)")
    .option('--area <names>', 'html, css, js, or the start of keys, such as css.selectors', (list) =>
      list.split(/\s*,\s*/),
    )
    .option('--polyfill', 'only features that have a polyfill')
    .option('--no-polyfill', 'only features that have none');
  return addOutputFlags(addTargetFlags(command), ANSWER_FORMATS).action(
    async (words: string[], flags: MissingFlags) => {
      const data = loadCompatData();
      const asked = words.join(' ');
      const source = /\.json$/i.test(asked)
        ? { scope: asked }
        : { targets: [asked, flags.targets].filter(Boolean).join(', ') || undefined };
      const { targets } = openProjectOnDisk({ ...flags, ...source }).settingsFor({});
      await printAnswer(
        missingAnswer(targets, { areas: flags.area, polyfill: flags.polyfill }, data),
        missingText,
        flags,
      );
      await warnOfOldData();
    },
  );
}
