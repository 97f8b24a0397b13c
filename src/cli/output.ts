import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, UserError } from '../model/user-error.js';
import { safeLines, safeText } from '../report/terminal/safe-text.js';

/** Writes a notice or an error to stderr. It may quote file names and configs, so control characters are shown, not obeyed. */
export function notify(...lines: string[]): void {
  process.stderr.write(safeLines(lines.map(safeText)));
}

/** Writes to a file, or else to stdout, and resolves once all of it has been taken. */
export async function writeOutput(text: string, file?: string): Promise<void> {
  if (file !== undefined) {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    } catch (error) {
      throw new UserError(`Cannot write ${file} (${messageOf(error)}). Choose another path.`);
    }
    return;
  }
  // The write's callback gets the error too; without a listener it would also crash the process.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
    process.stdout.write(text, done),
  );
  // A reader such as `head` may stop early.
  if (error && error.code !== 'EPIPE') throw new UserError(`Cannot write the report: ${error.message}`);
}

/** The flag decides, then the environment, then whether the output is a terminal. */
export function usesColor(flag: boolean | undefined, file: string | undefined): boolean {
  if (flag !== undefined) return flag;
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR || file !== undefined) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY === true && TERM !== 'dumb';
}
