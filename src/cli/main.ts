import { CommanderError, type Command } from 'commander';
import { distance } from 'fastest-levenshtein';
import { existsSync } from 'node:fs';
import { messageOf, UserError } from '../model/user-error.js';
import { checkCommand } from './check-command.js';
import { EXIT, type Finish } from './exit-codes.js';
import { notify } from './output.js';

/** Each is loaded only when it is run. */
const COMMANDS = new Map<string, () => Promise<{ createCommand(finish: Finish): Command }>>([
  ['minimum', () => import('./commands/minimum.js')],
  ['polyfills', () => import('./commands/polyfills.js')],
  ['explain', () => import('./commands/explain.js')],
  ['missing', () => import('./commands/missing.js')],
  ['targets', () => import('./commands/targets.js')],
  ['init', () => import('./commands/init.js')],
  ['lsp', () => import('./commands/lsp.js')],
]);

/** More slips than this, and the word is more likely a path. */
const MOST_TYPOS = 2;

function mistypedCommand(word = ''): string | undefined {
  if (!/^[a-z]+$/i.test(word) || COMMANDS.has(word) || existsSync(word)) return undefined;
  const command = [...COMMANDS.keys()].find(
    (name) => distance(word.toLowerCase(), name) <= Math.min(MOST_TYPOS, name.length / 3),
  );
  return command && `No command, file or folder is called "${word}". Did you mean "compat-check ${command}"?`;
}

/** Runs the command line, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.clean;
  const finish: Finish = (code) => (exitCode = code);
  try {
    const load = COMMANDS.get(args[0] ?? '');
    const command = load ? (await load()).createCommand(finish) : checkCommand(finish);
    command.exitOverride().showHelpAfterError(`Run "${command.name()} --help" for the options.`);
    await command.parseAsync(args.slice(load ? 1 : 0), { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.incomplete;
    if (error instanceof UserError) notify(`error: ${mistypedCommand(args[0]) ?? error.message}`);
    else
      notify(
        'compat-check failed. Please report this:',
        ...((error as Error).stack ?? messageOf(error)).split('\n'),
      );
    return EXIT.incomplete;
  }
}
