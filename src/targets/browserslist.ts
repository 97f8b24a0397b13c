import { library } from '../runtime/index.js';
import { UserError } from '../model/user-error.js';

type Browserslist = typeof import('browserslist');

let loaded: Browserslist | undefined;

/** Calls browserslist, which is loaded on first use, and turns its complaints about `source` into ours. */
export function withBrowserslist<T>(source: string, call: (browserslist: Browserslist) => T): T {
  loaded ??= library('browserslist');
  try {
    return call(loaded);
  } catch (error) {
    const { name, code, message } = error as NodeJS.ErrnoException;
    if (name !== 'BrowserslistError' && name !== 'SyntaxError' && code !== 'MODULE_NOT_FOUND') throw error;
    const cause = message.split('\n')[0]!.replace(/\.$/, '');
    const advice = code
      ? 'Install that package.'
      : 'See https://browsersl.ist for the queries that are valid.';
    throw new UserError(`Cannot read the targets from ${source}: ${cause}. ${advice}`);
  }
}

/** Makes the next lookup read its config files anew. */
export function forgetBrowserslistConfigs(): void {
  loaded?.clearCaches();
}
