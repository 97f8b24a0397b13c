import type { CompatData } from '../data/compat-data.js';
import { mdnUrlOf, titleOf } from '../data/titles.js';
import type { FeatureSummary, Problem, Report, ReportTargets, Severity } from '../model/report.js';
import { describeVersions, type Targets } from '../model/targets.js';
import { compareText } from '../model/words.js';
import { setCauses } from '../judge/causes.js';
import { minimumVersions } from '../judge/demands.js';
import { browserNameOf, browserslistIdOf } from '../targets/browser-ids.js';
import { detailsOf } from './details.js';
import type { Judgement } from './judge-files.js';

export interface ReportOptions {
  /** The tool's version. */
  version: string;
  details?: boolean;
}

export function assembleReport(
  judgement: Judgement,
  { version, details }: ReportOptions,
  data: CompatData,
): Report {
  const { demands, targets } = judgement;
  const findings = judgement.findings.toSorted(byPlace);
  setCauses(findings, data);
  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const targeted = new Set(targets.flatMap(({ browsers }) => [...browsers.keys()]));
  const measured = data.browsers
    .filter(({ id, isServer }) => !isServer || targeted.has(id))
    .map(({ id }) => id);
  const mentioned = [...new Set([...measured, ...targeted])].sort();

  const judged = judgement.files.filter((file) => file.judged);
  const dependencyFiles = judged.filter(({ document }) => document.isDependency).length;

  return {
    schemaVersion: 1,
    tool: { name: 'compat-check', version, bcd: data.version },
    targets: targets.map(reportTargets),
    browserNames: Object.fromEntries(mentioned.map((id) => [id, browserNameOf(id, data)])),
    assumptions: judgement.assumptions,
    notices: [...new Set(judgement.notices)],
    summary: {
      files: judged.length - dependencyFiles,
      dependencyFiles,
      errors: count('error'),
      warnings: count('warning'),
      handled: count('handled'),
    },
    findings,
    features: Object.fromEntries(
      demands.features().map(([key, uses]) => [key, featureSummary(key, uses, data)]),
    ),
    minimumVersions: minimumVersions(demands.list(), measured, data),
    problems: judgement.problems.toSorted(byPlace),
    ...(details && { details: detailsOf(judgement, measured, data) }),
  };
}

export function reportTargets({ source, browsers, unchecked }: Targets): ReportTargets {
  const entries = [...browsers];
  return {
    source,
    browsers: Object.fromEntries(entries.map(([id, list]) => [id, list.map(({ version }) => version)])),
    ranges: Object.fromEntries(entries.map(([id, list]) => [id, describeVersions(list, list, true)])),
    approximated: Object.fromEntries(
      [...browsers.values()]
        .flat()
        .flatMap(({ browser, version, standIn }) =>
          standIn ? [[`${browserslistIdOf(browser)} ${version}`, standIn]] : [],
        ),
    ),
    unchecked,
  };
}

function featureSummary(key: string, count: number, data: CompatData): FeatureSummary {
  return {
    title: titleOf(key, data),
    count,
    mdnUrl: mdnUrlOf(key, data),
    specUrl: data.feature(key)?.specUrl ?? null,
    baseline: data.feature(key)?.baseline?.status ?? null,
  };
}

type Location = Pick<Problem, 'file' | 'line' | 'column'>;

function byPlace(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
