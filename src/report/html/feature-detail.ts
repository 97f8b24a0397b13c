// What a row of the matrix opens to: advice, places in the code, BCD's notes and links.
import type { Finding, Report, SupportCell } from '../../model/report.js';
import { counted } from '../../model/words.js';
import { worstFirst } from '../entries.js';
import { splitExcerpt } from '../excerpt.js';
import { groupBy } from '../group-by.js';
import {
  BASELINE_NAMES,
  browserName,
  describeShortfall,
  excuseOf,
  impactSentence,
  originOf,
  placeOf,
} from '../wording.js';
import { VERDICT_LABELS, VERDICTS, type FeatureRow, type Verdict } from './features.js';
import { externalLink, html, type Markup } from './markup.js';

/** Places come in batches, so that opening a feature with thousands of uses is instant. */
const FIRST_BATCH = 10;
const BATCH = 200;

/** Lists the places of some uses. The DevTools panel has its own, whose places can be opened. */
type PlaceList = (findings: Finding[]) => Markup;

export function badge(verdict: Verdict): Markup {
  const { symbol, one } = VERDICT_LABELS[verdict];
  return html`<span class="badge ${verdict}"><b aria-hidden="true">${symbol}</b> ${one}</span>`;
}

export function excerpt(finding: Finding): Markup {
  const { before, marked, after } = splitExcerpt(finding);
  const [start, middle, end] = [before, marked, after].map((part) => part.replaceAll('\t', '  '));
  return html`<code>${start}<mark>${middle}</mark>${end}</code>`;
}

function place(finding: Finding): Markup {
  const origin = originOf(finding);
  return html`<li>
    <span>${placeOf(finding)}${origin && `, from ${origin}`}</span>
    ${excerpt(finding)}
  </li>`;
}

function placesInBatches(findings: Finding[]): Markup {
  const batches = [findings.slice(0, FIRST_BATCH)];
  for (let i = FIRST_BATCH; i < findings.length; i += BATCH) batches.push(findings.slice(i, i + BATCH));
  const lists = batches.map(
    (batch, i) =>
      html`<ol class="places${i > 0 && ' folded'}">
        ${batch.map(place)}
      </ol>`,
  );
  const more = html`<button type="button" class="more needs-script">Show more places</button>`;
  return html`${lists}${batches.length > 1 && more}`;
}

/** Uses with the same verdict, browsers and advice, which are then said once. */
function useGroup(report: Report, findings: Finding[], places: PlaceList): Markup {
  const first = findings[0]!;
  const { severity, browsers, remedy } = first;
  const failing = browsers.map((shortfall) => describeShortfall(report, shortfall)).join('; ');
  return html`<div class="uses ${severity}" data-verdict="${severity}">
    <p>${badge(severity)} <strong>${counted(findings.length, 'use')}</strong> · ${failing}</p>
    <p>${impactSentence(first)} ${excuseOf(first)} ${remedy}</p>
    ${places(findings)}
  </div>`;
}

/** Browsers with one engine often have the same note. */
function notes(report: Report, support: Record<string, SupportCell>): Markup | false {
  const all = Object.entries(support).flatMap(([browser, cell]) =>
    cell.notes.map((note) => ({ browser, note })),
  );
  const items = [...groupBy(all, ({ note }) => note)].map(([note, alike]) => {
    const names = new Set(alike.map(({ browser }) => browserName(report, browser)));
    return html`<li><strong>${[...names].join(', ')}:</strong> ${note}</li>`;
  });
  return (
    items.length > 0 &&
    html`<ul class="notes" aria-label="Notes from MDN's data">
      ${items}
    </ul>`
  );
}

export function featureDetail(
  report: Report,
  row: FeatureRow,
  support: Record<string, SupportCell>,
  places: PlaceList = placesInBatches,
): Markup {
  const groups = groupBy(worstFirst(row.findings), ({ severity, impact, doubt, message, reason, remedy }) =>
    [severity, impact, doubt, message, reason, remedy].join('\n'),
  );
  const gravestFirst = [...groups.values()].sort(
    ([a], [b]) => VERDICTS.indexOf(a!.severity) - VERDICTS.indexOf(b!.severity),
  );
  const example = row.example && html`One is at <code>${placeOf(row.example)}</code>.`;
  const unremarkable = html`<p>
    ${counted(row.count, 'use')}, with nothing to report for your targets. ${example}
  </p>`;
  return html`${groups.size > 0 ? gravestFirst.map((findings) => useGroup(report, findings, places)) : unremarkable}
    ${notes(report, support)}
    <p class="links">
      ${externalLink('MDN', row.mdnUrl)} ${externalLink('Specification', row.specUrl)}
      ${row.baseline && html`<span>Baseline: ${BASELINE_NAMES[row.baseline]}</span>`}
    </p>`;
}
