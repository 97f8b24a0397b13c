// The right pane: what breaks in the targets, or in the chosen release.
import type { Finding, Report } from '../../../src/model/report.js';
import { counted } from '../../../src/model/words.js';
import { badge, excerpt, featureDetail } from '../../../src/report/html/feature-detail.js';
import { featureRows, type FeatureRow } from '../../../src/report/html/features.js';
import { html, type Markup } from '../../../src/report/html/markup.js';
import { aboutTheCheck, assumptions, HEADLINES, problems } from '../../../src/report/html/remarks.js';
import { browserName, originOf, outcomeOf, totals } from '../../../src/report/wording.js';
import type { CheckRequest, Scan } from '../model.js';
import { shortName } from './short-name.js';

/** A bundle may use `const` ten thousand times, and each place is five nodes for the panel to build. */
const MOST_PLACES = 30;

function place(finding: Finding, scan: Scan): Markup {
  const { file, line, column, endLine, endColumn } = finding;
  const origin = originOf(finding);
  // The lines of the DOM are ours, and would tell the user nothing.
  const isElement = scan.files.some(({ name, language }) => name === file && language === 'html');
  return html`<li>
    <button type="button" data-place="${JSON.stringify({ file, line, column, endLine, endColumn })}">
      <span
        >${shortName(file, scan)}${!isElement && `:${line}:${column}`}${origin && `, from ${origin}`}</span
      >
      ${excerpt(finding)}
    </button>
  </li>`;
}

function feature(report: Report, row: FeatureRow, scan: Scan): Markup {
  const places = (findings: Finding[]): Markup => {
    const rest = findings.length - MOST_PLACES;
    return html`<ol class="places">
        ${findings.slice(0, MOST_PLACES).map((finding) => place(finding, scan))}
      </ol>
      ${rest > 0 && html`<p><small>A saved report lists the other ${counted(rest, 'place')}.</small></p>`}`;
  };
  const verdict = row.verdicts[0]!;
  const uses = counted(row.findings.filter(({ severity }) => severity === verdict).length, 'use');
  return html`<details class="finding" data-key="${row.key}">
    <summary class="toggle">
      <span class="name">
        <code>${row.title}</code>
        <small>${verdict !== 'handled' && `${row.impact} · `}${uses} · ${row.key}</small>
      </span>
      ${badge(verdict)}
    </summary>
    <div class="detail">${featureDetail(report, row, report.details!.support[row.key] ?? {}, places)}</div>
  </details>`;
}

function headline(report: Report, { targets }: CheckRequest): Markup {
  const outcome = outcomeOf(report);
  if (typeof targets === 'string') return html`<h1>${HEADLINES[outcome]}</h1>`;
  const release = `${browserName(report, targets.browser)} ${targets.version}`;
  const title = { failed: 'Breaks in', incomplete: 'Not checked in full for', passed: 'Works in' }[outcome];
  return html`<h1>${title} ${release}</h1>
    <button type="button" id="all-targets">Back to all targets</button>`;
}

export function findingsView(report: Report, request: CheckRequest): Markup {
  const rows = featureRows(report).filter(({ findings }) => findings.length > 0);
  const features = rows.map((row) => feature(report, row, request.scan));
  return html`<header class="${outcomeOf(report)}">
      ${headline(report, request)}
      <p class="totals">${totals(report)}</p>
    </header>
    ${rows.length > 0 && html`<div class="card" role="group" aria-label="Features, worst first">${features}</div>`}
    ${problems(report)} ${assumptions(report)} ${aboutTheCheck(report)}`;
}
