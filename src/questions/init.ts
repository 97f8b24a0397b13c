import type { Host } from '../files/host.js';
import { basename } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';

import type { Report } from '../model/report.js';
import { UserError } from '../model/user-error.js';
import { SCOPE_FILE } from '../settings/choose-targets.js';

import { resolveTargets } from '../targets/index.js';
import { browserslistFilesIn } from '../targets/nearest-config.js';
import { CORE_BROWSERS } from '../report/targets.js';
import { minimumsOf, queriesOf, type Minimums } from './target-forms.js';

export const TARGET_FILES = { browserslist: '.browserslistrc', scope: SCOPE_FILE } as const;

export type TargetFileType = keyof typeof TARGET_FILES;

/** The oldest core browsers that run the code today, and those of which no release does. */
export function supportedToday({ minimumVersions, browserNames }: Report): {
  minimums: Minimums;
  impossible: string[];
} {
  const versions = CORE_BROWSERS.map((id) => [id, minimumVersions[id]?.version] as const);
  return {
    minimums: new Map(versions.flatMap(([id, version]) => (version ? [[id, version]] : []))),
    impossible: versions.filter(([, version]) => !version).map(([id]) => browserNames[id]!),
  };
}

/** The text of a file that sets the chosen targets: a browserslist query, or minimum versions. */
export function targetFileText(
  type: TargetFileType,
  choice: string | Minimums,
  { cwd, host }: { cwd: string; host: Host },
  data: CompatData,
): string {
  const query = typeof choice === 'string' ? choice : queriesOf(choice).join(', ');
  const targets = resolveTargets(query, { source: 'the query', path: cwd, host }, data);
  if (type === 'browserslist') return `${query.split(/\s*,\s*/).join('\n')}\n`;
  const minimums = typeof choice === 'string' ? minimumsOf(targets, data) : choice;
  return `${JSON.stringify(Object.fromEntries(minimums), null, 2)}\n`;
}

/** browserslist refuses a folder that has two configs. */
export function refuseSecondBrowserslist(cwd: string, host: Host): void {
  const rival = browserslistFilesIn(cwd, host)
    .map((file) => basename(file))
    .find((name) => name !== TARGET_FILES.browserslist);
  if (rival)
    throw new UserError(`The file ${rival} already names the targets. Edit them there, or use --type scope.`);
}
