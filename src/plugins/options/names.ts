import type { CheckOptions } from '../../settings/options.js';

/** What every plugin takes. Each option matches the flag of the same name, and wins over the project's config. */
export type PluginOptions = Pick<CheckOptions, (typeof PLUGIN_OPTIONS)[number]>;

export const PLUGIN_OPTIONS = ['cwd', 'targets', 'scope', 'env', 'config', 'only', 'failOn'] as const;
