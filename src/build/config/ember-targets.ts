import { join } from '../../runtime/index.js';
import { isFile, type Host } from '../../files/host.js';
import { UserError } from '../../model/user-error.js';
import { Unreadable } from '../step.js';
import { ConfigModules } from './module.js';
import { required, stringsOf } from './value.js';

/** The browsers in config/targets.js, if the folder holds an Ember app that names any there. */
export function emberBrowsersIn(folder: string, host: Host): { file: string; queries: string[] } | undefined {
  const file = join(folder, 'config', 'targets.js');
  if (!isFile(file, host) || !host.namesIn(folder).some((name) => name.startsWith('ember-cli-build.')))
    return undefined;
  try {
    const queries = stringsOf(required(new ConfigModules(host).configOf(file, []), 'browsers'));
    return queries.length > 0 ? { file, queries } : undefined;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new UserError(
      `The browsers in ${file} cannot be read, as ${error.message}. Name them with --targets.`,
    );
  }
}
