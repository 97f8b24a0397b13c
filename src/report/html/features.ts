import { worstOf } from '../../model/impact.js';
import type { FeatureSummary, Finding, Impact, Report, Severity } from '../../model/report.js';
import { compareText } from '../../model/words.js';
import { worstFirst } from '../entries.js';
import { groupBy } from '../group-by.js';
import type { Location } from '../wording.js';

/** A feature's gravest finding, or `supported` if it has none. */
export type Verdict = Severity | 'supported';

/** The gravest first. */
export const VERDICTS: Verdict[] = ['error', 'warning', 'handled', 'supported'];

export const VERDICT_LABELS: Record<Verdict, { one: string; many: string; symbol: string }> = {
  error: { one: 'Error', many: 'Errors', symbol: '✕' },
  warning: { one: 'Warning', many: 'Warnings', symbol: '!' },
  handled: { one: 'Handled', many: 'Handled', symbol: '○' },
  supported: { one: 'Fine', many: 'Fine', symbol: '✓' },
};

export const LANGUAGES = ['HTML', 'CSS', 'JavaScript'] as const;

/** By a key's first part. The others (html, svg, mathml, manifests) count as HTML. */
const LANGUAGE_OF_AREA = new Map<string, (typeof LANGUAGES)[number]>([
  ['css', 'CSS'],
  ['javascript', 'JavaScript'],
  ['api', 'JavaScript'],
  ['webassembly', 'JavaScript'],
]);

export interface FeatureRow extends FeatureSummary {
  key: string;
  language: string;
  findings: Finding[];
  /** The worst among the findings with the gravest verdict. */
  impact: Impact;
  /** Where it is used, if that is known without a finding. */
  example?: Location;
  /** Those that its findings have, the gravest first; never empty. */
  verdicts: Verdict[];
}

/** Every feature used, the gravest first. */
export function featureRows(report: Report): FeatureRow[] {
  const byFeature = groupBy(report.findings, (finding) => finding.feature);
  const examples = groupBy(report.details?.requirements ?? [], ({ feature }) => feature);
  const rows = Object.entries(report.features).map(([key, summary]): FeatureRow => {
    const findings = byFeature.get(key) ?? [];
    const found = VERDICTS.filter((verdict) => findings.some(({ severity }) => severity === verdict));
    const language = LANGUAGE_OF_AREA.get(key.split('.')[0]!) ?? 'HTML';
    return {
      ...summary,
      key,
      language,
      findings,
      impact: worstOf(findings.flatMap(({ severity, impact }) => (severity === found[0] ? impact : []))),
      example: examples.get(key)?.[0],
      verdicts: found.length > 0 ? found : ['supported'],
    };
  });
  const rank = (row: FeatureRow): number => VERDICTS.indexOf(row.verdicts[0]!);
  return worstFirst(rows.sort((a, b) => compareText(a.key, b.key))).sort((a, b) => rank(a) - rank(b));
}
