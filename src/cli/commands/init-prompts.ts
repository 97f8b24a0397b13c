import { nodeHost } from '../../node/host.js';
import { confirm, intro, isCancel, note, select, text } from '@clack/prompts';
import type { CompatData } from '../../data/compat-data.js';
import { UserError } from '../../model/user-error.js';
import { TARGET_FILES, type TargetFileType } from '../../questions/init.js';
import { queriesOf, type Minimums } from '../../questions/target-forms.js';
import { resolveTargets } from '../../targets/index.js';

const TODAY = 'today';
const OWN_QUERY = 'own';

/** Prompts go to stderr, like all that is not the result. */
const output = process.stderr;

function answered<T>(value: T | symbol): T {
  if (isCancel(value)) throw new UserError('Cancelled. Nothing was written.');
  return value as T;
}

export async function askForTargets(today: Minimums, data: CompatData): Promise<string | Minimums> {
  intro('compat-check init', { output });
  if (today.size > 0) note(queriesOf(today).join('\n'), 'The code runs today in', { output });
  const options = [
    ...(today.size > 0 ? [{ value: TODAY, label: 'Those that it runs in today' }] : []),
    {
      value: 'baseline widely available',
      label: 'Baseline widely available',
      hint: 'about the last 30 months',
    },
    { value: 'defaults', label: "browserslist's defaults" },
    { value: OWN_QUERY, label: 'A query of my own' },
  ];
  const choice = answered<string>(
    await select({ message: 'Which browsers do you support?', options, output }),
  );
  if (choice !== OWN_QUERY) return choice === TODAY ? today : choice;

  const validate = (query = ''): string | undefined => {
    try {
      resolveTargets(query, { source: 'this query', host: nodeHost(), path: process.cwd() }, data);
      return undefined;
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
  };
  return answered<string>(
    await text({ message: 'The query', initialValue: queriesOf(today).join(', '), validate, output }),
  );
}

export async function askForType(): Promise<TargetFileType> {
  const options = [
    {
      value: 'browserslist' as const,
      label: TARGET_FILES.browserslist,
      hint: 'Babel and Autoprefixer read it too',
    },
    { value: 'scope' as const, label: TARGET_FILES.scope, hint: 'for compat-check alone' },
  ];
  return answered<TargetFileType>(await select({ message: 'Where should they go?', options, output }));
}

export async function askToOverwrite(file: string): Promise<boolean> {
  return answered<boolean>(
    await confirm({ message: `${file} exists. Overwrite it?`, initialValue: false, output }),
  );
}
