import type { CompatData } from '../data/compat-data.js';
import { isPolyfillFor, type Cover } from '../model/cover.js';
import { keyMatcher } from '../model/key-pattern.js';
import { UserError } from '../model/user-error.js';
import type { Settings } from './config.js';
import { readFeatureEntry, type Features } from './feature-list.js';
import { keysShippedWith } from '../data/shipped-with.js';
import { keysLoadedBy } from '../polyfills/recognise.js';

export interface ConfiguredCovers {
  polyfills: Cover[];
  /** One for each entry of `allow`, with the notice to give if nothing needs it. */
  allowed: Map<Cover, string>;
  allowedPackages: Map<PackageCover, string>;
}

/** A cover for the uses inside some packages. */
export interface PackageCover extends Cover {
  isFor: (name: string) => boolean;
}

/** Turns the config's `polyfills`, `allow` and `allowPackages` into covers. Refuses an entry that names no feature. */
export function configuredCovers(settings: Settings, data: CompatData): ConfiguredCovers {
  const { source } = settings;

  const featuresOf = (entry: string, option: string): Features => {
    const read = readFeatureEntry(entry, data);
    if ('keys' in read) return read;
    const advice =
      keysLoadedBy({ kind: 'import', target: entry }, () => undefined, data).length > 0
        ? 'That is a package. Import it in your code, or list the features that it provides, such as "fetch".'
        : `Did you mean "${read.nearest}"?`;
    throw new UserError(`Unknown feature "${entry}" under "${option}" in ${source}. ${advice}`);
  };

  const polyfilled = settings.polyfills.flatMap((entry) => featuresOf(entry, 'polyfills').keys);
  const isPolyfilled = keyMatcher(polyfilled.flatMap((key) => keysShippedWith(key, data)));
  const polyfill: Cover = {
    by: 'polyfill',
    reason: `listed under "polyfills" in ${source}`,
    serves: (use) => isPolyfillFor(use, isPolyfilled),
  };

  const allowed = new Map<Cover, string>();
  for (const entry of settings.allow) {
    const isAllowed = featuresOf(entry, 'allow').matches;

    allowed.set(
      { by: 'suppression', reason: `allowed in ${source}`, serves: (use) => isAllowed(use.feature) },
      `Nothing in the checked files needs "${entry}" under "allow" in ${source}.`,
    );
  }

  const allowedPackages = new Map<PackageCover, string>();
  for (const [name, entries] of settings.allowPackages) {
    const features =
      entries === true ? undefined : entries.map((entry) => featuresOf(entry, 'allowPackages'));
    allowedPackages.set(
      {
        by: 'suppression',
        reason: `allowed for ${name} in ${source}`,
        isFor: keyMatcher([name]),
        serves: (use) => features?.some(({ matches }) => matches(use.feature)) ?? true,
      },
      `Nothing in the checked packages needs "${name}" under "allowPackages" in ${source}.`,
    );
  }
  return { polyfills: polyfilled.length > 0 ? [polyfill] : [], allowed, allowedPackages };
}
