import type { Finding } from '../model/report.js';
import { annotatedRange, packageOf } from './dependencies.js';
import { toEntries } from './entries.js';
import { groupBy } from './group-by.js';

/** What an editor or a plugin marks. An import line gets each failing feature of its package once, and none of its warnings. */
export function markedFindings(findings: Finding[]): Finding[] {
  const open = findings.filter(
    (finding) =>
      finding.severity === 'error' || (finding.severity === 'warning' && packageOf(finding) === ''),
  );
  const byImport = groupBy(
    open.filter(({ dependency }) => dependency),
    (finding) => `${annotatedRange(finding).file}:${annotatedRange(finding).line}`,
  );
  return [
    ...open.filter(({ dependency }) => !dependency),
    ...[...byImport.values()].flatMap((imported) => toEntries(imported).map(({ lead }) => lead)),
  ];
}
