import { isRecord, refuseUnknownKeys } from '../../model/objects.js';
import { UserError } from '../../model/user-error.js';
import type { CheckOptions } from '../../settings/options.js';
import { readOptions } from '../../settings/read-options.js';
import { PLUGIN_OPTIONS } from './names.js';

/** Checks what a user gave to a plugin. `further` names the options that only this plugin has. */
export function readPluginOptions(given: unknown, where: string, further: readonly string[]): CheckOptions {
  if (!isRecord(given)) throw new UserError(`Give ${where} as an object, as in { targets: 'safari >= 15' }.`);
  refuseUnknownKeys(given, [...PLUGIN_OPTIONS, ...further], where);
  return readOptions(given).options;
}
