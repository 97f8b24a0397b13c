import { UserError } from '../../model/user-error.js';

/** The config's `build`, and the `--build` flag. */
export type BuildSetting = 'auto' | 'none';

/** Checks the config's `build`. `where` names the place for messages, as in `"build" in package.json`. */
export function parseBuildSetting(value: unknown, where: string): BuildSetting {
  if (value === 'auto' || value === 'none') return value;
  throw new UserError(`${where} must be "auto" or "none".`);
}
