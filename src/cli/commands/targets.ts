import { Command } from 'commander';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { openProjectOnDisk } from '../../node/project.js';
import type { CompatData } from '../../data/compat-data.js';
import { loadCompatData } from '../../node/load-data.js';
import type { Targets } from '../../model/targets.js';
import { UserError } from '../../model/user-error.js';
import { minimumsFor, minimumsOf } from '../../questions/target-forms.js';
import { targetsText } from '../../questions/targets-text.js';
import { targetsAnswer } from '../../questions/targets.js';
import { safeJson } from '../../report/terminal/safe-text.js';
import { addOutputFlags, addTargetFlags, type TargetFlags } from '../flags.js';
import { warnOfOldData } from '../old-data.js';
import { notify, writeOutput } from '../output.js';
import { ANSWER_FORMATS, printAnswer, type AnswerFlags } from './answer.js';

const TOOL_FORMATS = ['scope', 'babel', 'esbuild'] as const;

export function createCommand(): Command {
  const command = new Command('compat-check targets')
    .description('Prints the browsers that code is checked against, and where they come from.')
    .argument(
      '[path]',
      'a scope file, or the file or folder whose targets to print (default: the working folder)',
    );
  return addOutputFlags(addTargetFlags(command), [...ANSWER_FORMATS, ...TOOL_FORMATS]).action(
    async (path: string | undefined, flags: TargetFlags & AnswerFlags) => {
      const data = loadCompatData();
      const isScope = path !== undefined && /\.json$/i.test(path);
      const project = openProjectOnDisk(isScope ? { ...flags, scope: path } : flags);
      const { targets } = project.settingsFor({ path: isScope ? undefined : path && someFileAt(path) });
      for (const notice of project.notices) notify(`note: ${notice}`);
      const tool = TOOL_FORMATS.find((name) => name === flags.format);
      if (tool) await writeOutput(asSettingOf(tool, targets, data), flags.outputFile);
      else await printAnswer(targetsAnswer(targets, data, new Date()), targetsText, flags);
      await warnOfOldData();
    },
  );
}

/** Settings belong to files, so a folder is asked about through a file that it could hold. */
function someFileAt(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file or folder ${path}. A query goes after --targets.`);
  return stats.isDirectory() ? resolve(path, 'file') : resolve(path);
}

function asSettingOf(tool: (typeof TOOL_FORMATS)[number], targets: Targets, data: CompatData): string {
  const minimums = minimumsOf(targets, data);
  const { named, leftOut } =
    tool === 'scope' ? { named: minimums, leftOut: [] } : minimumsFor(tool, minimums, data);
  const omitted = [...leftOut, ...targets.unchecked];
  if (omitted.length > 0) notify(`note: left out, as this form cannot hold them: ${omitted.join(', ')}`);
  return tool === 'esbuild'
    ? `${[...named].map((pair) => pair.join('')).join(',')}\n`
    : safeJson(Object.fromEntries(named));
}
