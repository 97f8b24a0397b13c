import { remember } from '../model/objects.js';
import { codeOf } from '../polyfills/offer.js';
import { fitList, table, wrap } from '../report/terminal/layout.js';
import { safeText } from '../report/terminal/safe-text.js';
import { bullets, section } from '../report/terminal/sections.js';
import { BASELINE_NAMES, sentence } from '../report/wording.js';
import type { Explanation, Period } from './explain.js';
import type { Page } from './page.js';

export function explainText(explanation: Explanation, page: Page): string[][] {
  const { paint, width } = page;
  const { title, feature, verdict, others } = explanation;
  const rows = Object.values(explanation.support).map(({ name, since, periods }) => [
    name,
    since === null ? paint.error('✖') : paint.good('✔'),
    safeText(periods.map(describePeriod).join('; ')),
  ]);
  const color = {
    error: paint.error,
    warning: paint.warning,
    handled: paint.good,
    supported: paint.good,
    unknown: paint.faint,
  };
  const words = [verdict.message, verdict.reason].filter(Boolean).join(': ');
  return [
    [
      `${paint.strong(safeText(title))}  ${paint.faint(feature)}`,
      ...table(factsOf(explanation)).map((line) => `  ${line}`),
    ],
    section(page, 'Support', table(rows)),
    section(page, 'Notes', bullets(page, notesOf(explanation))),
    section(
      page,
      `For the targets from ${verdict.source}`,
      wrap(`${color[verdict.severity](verdict.severity)} ${safeText(sentence(words))}`, width - 2),
    ),
    section(page, 'You may also mean', others.length > 0 ? [fitList(others, 2 * width)] : []),
  ];
}

function factsOf(explanation: Explanation): string[][] {
  const { baseline, polyfill, mdnUrl, specUrl } = explanation;
  const status = [
    explanation.deprecated && 'deprecated',
    explanation.experimental && 'experimental',
    !explanation.standard && 'not standard',
  ].filter(Boolean);
  const facts = {
    Baseline:
      baseline &&
      BASELINE_NAMES[baseline.status] +
        (baseline.since ? `; in all core browsers since ${baseline.since}` : ''),
    Status: status.join(', '),
    Polyfill: polyfill ? codeOf(polyfill).join(' ') : 'none known',
    'It needs': polyfill?.steps,
    MDN: mdnUrl,
    Spec: specUrl,
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? [[label, safeText(value)]] : []));
}

function describePeriod({ added, removed, spelling, flagged, partial }: Period): string {
  if (added === null) return 'no';
  const limits = [spelling && `as ${spelling}`, flagged && 'behind a flag', partial && 'partial'].filter(
    Boolean,
  );
  const span = added === 'preview' ? 'in preview' : removed ? `${added} until ${removed}` : added;
  return limits.length > 0 ? `${span} (${limits.join(', ')})` : span;
}

/** Each note once, with the browsers that it is about. */
function notesOf({ support }: Explanation): string[] {
  const browsersByNote = new Map<string, Set<string>>();
  for (const { name, periods } of Object.values(support)) {
    for (const note of periods.flatMap(({ notes }) => notes))
      remember(browsersByNote, note, () => new Set<string>()).add(name);
  }
  return [...browsersByNote].map(([note, browsers]) => `${[...browsers].join(', ')}: ${note}`);
}
