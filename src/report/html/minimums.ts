// The top of the page: each browser's minimum version, and a strip of its releases.
import type { Report, ReportDetails } from '../../model/report.js';
import { counted } from '../../model/words.js';
import { minimumRows, targetBrowsers, type MinimumRow } from '../targets.js';
import { featureTitle } from '../wording.js';
import { html, type Markup } from './markup.js';

export type Release = ReportDetails['releases'][string][number];

export const OUTCOMES = {
  error: { symbol: '✕', label: 'Breaks' },
  warning: { symbol: '!', label: 'Works with warnings' },
  ok: { symbol: '✓', label: 'Works' },
};
/** As many as fit on one line. */
const MAX_CAUSES = 3;
/** How many releases before the first that matters are still drawn at full width. */
const LEAD_IN = 4;

/** `✕ 1–15.3`, `✓ 15.4–27`: the strip in words. */
function runs(releases: Release[]): Markup[] {
  const starts = releases.flatMap((release, i) => (release.verdict === releases[i - 1]?.verdict ? [] : i));
  return starts.map((start, i) => {
    const { verdict, version } = releases[start]!;
    const last = releases[(starts[i + 1] ?? releases.length) - 1]!.version;
    const { symbol, label } = OUTCOMES[verdict];
    const range = last === version ? version : `${version}–${last}`;
    return html`<li class="${verdict}"><b role="img" aria-label="${label}:">${symbol}</b> ${range}</li>`;
  });
}

/** Releases long before both the targets and the minimum are squeezed, to leave room for those that matter. */
function strip(name: string, releases: Release[]): Markup {
  const squeezed = releases.findIndex(({ target, verdict }) => target || verdict !== 'error') - LEAD_IN;
  const ticks = releases.map(({ version, verdict, target }, i) => {
    const classes = [verdict, target && 'target', i < squeezed && 'old'].filter(Boolean).join(' ');
    return html`<i class="${classes}" title="${name} ${version}: ${OUTCOMES[verdict].label}"></i>`;
  });
  return html`<div class="releases">
    <div class="strip" aria-hidden="true">${ticks}</div>
    <ul class="runs">
      ${runs(releases)}
    </ul>
  </div>`;
}

function causes(report: Report, keys: string[]): Markup | false {
  const links = keys
    .slice(0, MAX_CAUSES)
    .map((key, i) => html`${i > 0 && ', '}<a href="#${key}"><code>${featureTitle(report, key)}</code></a>`);
  const more = keys.length > MAX_CAUSES && ` and ${keys.length - MAX_CAUSES} more`;
  return keys.length > 0 && html`Because of ${links}${more}`;
}

function browserRow(report: Report, details: ReportDetails, row: MinimumRow): Markup {
  const { symbol } = OUTCOMES[row.missed ? 'error' : 'ok'];
  const standing =
    row.targets &&
    html`<p class="standing ${row.missed ? 'error' : 'ok'}">
      <b role="img" aria-label="${row.missed ? 'Missed:' : 'Met:'}">${symbol}</b> Target: ${row.targets}
    </p>`;
  return html`<li class="browser">
    <div class="identity">
      <h3>${row.name}</h3>
      ${standing}
    </div>
    <p class="minimum">${row.minimum}</p>
    ${strip(row.name, details.releases[row.browser] ?? [])}
    <p class="causes">${causes(report, row.causes)}</p>
  </li>`;
}

export function minimums(report: Report, details: ReportDetails): Markup {
  const targeted = targetBrowsers(report);
  const others = Object.keys(report.minimumVersions).filter((browser) => !targeted.includes(browser));
  const list = (browsers: string[]): Markup =>
    html`<ul class="browsers">
      ${minimumRows(report, browsers).map((row) => browserRow(report, details, row))}
    </ul>`;
  const legend = Object.entries(OUTCOMES).map(
    ([verdict, { label }]) => html`<li><i class="swatch ${verdict}"></i> ${label}</li>`,
  );
  const rest = html`<details>
    <summary>${counted(others.length, 'other browser')}</summary>
    ${list(others)}
  </details>`;
  return html`<section aria-labelledby="minimums">
    <div class="section-head">
      <h2 id="minimums">Minimum versions</h2>
      <ul class="legend">
        ${legend}
        <li>One bar a release; tall bars are your targets</li>
      </ul>
    </div>
    <div class="card">${list(targeted)} ${others.length > 0 && rest}</div>
  </section>`;
}
