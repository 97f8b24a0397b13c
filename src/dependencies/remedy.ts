import { packageNameIn } from '../model/package-name.js';
import type { Dependency, Finding } from '../model/report.js';
import type { Use } from '../model/use.js';

/** Syntax that no compiler can write in an older form. */
const NEVER_LOWERED = /lookbehind|BigInt|hasIndices|top_level/;

/** What the user of a package can do about a finding in it. `transpile` says how to have the build lower it. */
export function packageRemedy(
  { feature, polyfill }: Finding,
  { syntax }: Use,
  { name, via }: Dependency,
  transpile: string,
): string {
  const direct = via.map(({ file }) => packageNameIn(file)).find(Boolean) ?? name;
  const version =
    direct === name
      ? `a version of ${name} that supports these browsers`
      : `another version of ${name}, which ${direct} brings in: set it under "overrides" in package.json ("resolutions" in Yarn)`;
  if (polyfill) return `Load a polyfill before the package: import '${polyfill}'; Or use ${version}.`;
  if (syntax && !NEVER_LOWERED.test(feature)) return `${transpile} Or use ${version}.`;
  const restyle = feature.startsWith('css.') ? 'Override these styles in your own, or use' : 'Use';
  return `${restyle} ${version}. If your site does without that part, list ${name} under "allowPackages" in the config.`;
}
