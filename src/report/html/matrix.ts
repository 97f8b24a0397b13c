// Every feature used, against the target browsers.
import type { Report, ReportDetails, SupportCell } from '../../model/report.js';
import { counted } from '../../model/words.js';
import type { FormatOptions } from '../options.js';
import { targetBrowsers } from '../targets.js';
import { browserName } from '../wording.js';
import { badge, featureDetail } from './feature-detail.js';
import {
  featureRows,
  LANGUAGES,
  VERDICT_LABELS,
  VERDICTS,
  type FeatureRow,
  type Verdict,
} from './features.js';
import { html, type Markup } from './markup.js';
import { STATUSES, UNKNOWN } from './support.js';

/** The gravest finding for each browser that has one. */
function verdictsByBrowser({ verdicts, findings }: FeatureRow): Map<string, Verdict> {
  const result = new Map<string, Verdict>();
  for (const verdict of verdicts.toReversed()) {
    for (const { severity, browsers } of findings) {
      if (severity === verdict) for (const { browser } of browsers) result.set(browser, verdict);
    }
  }
  return result;
}

/** The symbol tells what the browser has, and the colour what that means for this code. */
function cell(report: Report, browser: string, { status, since }: SupportCell, verdict?: Verdict): Markup {
  const { symbol, short, label } = STATUSES[status];
  const isSupported = status === 'supported';
  const isMissing = !['supported', 'partial', 'unknown'].includes(status);
  const text = isSupported ? (since ?? short) : short;
  const isOpen = verdict === 'error' || verdict === 'warning';
  const tone = isOpen ? verdict : isSupported ? 'supported' : 'handled';
  return html`<td class="${tone}" data-browser="${browser}" data-name="${browserName(report, browser)}">
    <b role="img" aria-label="${label}">${symbol}</b> ${text}
    ${isMissing && since && html`<small>until ${since}</small>`}
  </td>`;
}

function featureBody(report: Report, details: ReportDetails, browsers: string[], row: FeatureRow): Markup {
  const support = details.support[row.key] ?? {};
  const affected = verdictsByBrowser(row);
  const isOpen = row.verdicts[0] === 'error' || row.verdicts[0] === 'warning';
  return html`<tbody
    id="${row.key}"
    data-verdicts="${row.verdicts.join(' ')}"
    data-language="${row.language}"
    data-affects="${[...affected.keys()].join(' ')}"
  >
    <tr class="feature">
      <th scope="row">
        <button type="button" class="toggle" aria-expanded="false">
          <span class="name">
            <code>${row.title}</code>
            <small>${row.key} · ${counted(row.count, 'use')}${isOpen && ` · ${row.impact}`}</small>
          </span>
          ${badge(row.verdicts[0]!)}
        </button>
      </th>
      ${browsers.map((browser) => cell(report, browser, support[browser] ?? UNKNOWN, affected.get(browser)))}
    </tr>
    <tr class="detail folded">
      <td colspan="${browsers.length + 1}">${featureDetail(report, row, support)}</td>
    </tr>
  </tbody>`;
}

function filters(report: Report, rows: FeatureRow[], browsers: string[], { quiet }: FormatOptions): Markup {
  const chip = (name: string, value: string, label: string, count: number, checked = true): Markup =>
    html`<label class="chip">
      <input type="checkbox" name="${name}" value="${value}" ${checked && 'checked'} />
      ${label} <small>${count}</small>
    </label>`;
  const verdicts = VERDICTS.map((verdict) => {
    const count = rows.filter((row) => row.verdicts.includes(verdict)).length;
    return chip('verdict', verdict, VERDICT_LABELS[verdict].many, count, !quiet || verdict === 'error');
  });
  const languages = LANGUAGES.map((language) =>
    chip('language', language, language, rows.filter((row) => row.language === language).length),
  );
  return html`<form class="filters needs-script" role="search">
    <fieldset aria-label="Severity">${verdicts}</fieldset>
    <fieldset aria-label="Language">${languages}</fieldset>
    <select name="browser" aria-label="Browser">
      <option value="">All browsers</option>
      ${browsers.map((browser) => html`<option value="${browser}">Affects ${browserName(report, browser)}</option>`)}
    </select>
    <input type="search" name="text" aria-label="Search" placeholder="Feature or file" />
  </form>`;
}

export function matrix(report: Report, details: ReportDetails, options: FormatOptions): Markup {
  const rows = featureRows(report);
  const browsers = targetBrowsers(report);
  const headers = browsers.map(
    (browser) => html`<th scope="col" data-browser="${browser}">${browserName(report, browser)}</th>`,
  );
  const legend = Object.values(STATUSES).map(({ symbol, label }) => html`<li><b>${symbol}</b> ${label}</li>`);
  return html`<section aria-labelledby="features">
    <div class="section-head">
      <h2 id="features">Features <small id="shown" role="status">${rows.length}</small></h2>
      <ul class="legend">
        ${legend}
      </ul>
    </div>
    ${filters(report, rows, browsers, options)}
    <div class="card">
      <table class="matrix" aria-labelledby="features" style="--browsers: ${browsers.length}">
        <thead>
          <tr>
            <th scope="col">Feature</th>
            ${headers}
          </tr>
        </thead>
        ${rows.map((row) => featureBody(report, details, browsers, row))}
      </table>
      <p id="empty" ${rows.length > 0 && 'hidden'}>No feature to show.</p>
    </div>
  </section>`;
}
