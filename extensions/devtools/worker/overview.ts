// The left pane: the table of browsers and versions, and a switch for each file.
import type { Report } from '../../../src/model/report.js';
import { counted } from '../../../src/model/words.js';
import { groupBy } from '../../../src/report/group-by.js';
import { html, type Markup } from '../../../src/report/html/markup.js';
import { OUTCOMES, type Release } from '../../../src/report/html/minimums.js';
import { CORE_BROWSERS, minimumRows, targetBrowsers, type MinimumRow } from '../../../src/report/targets.js';
import type { CheckRequest } from '../model.js';
import { shortName } from './short-name.js';

/** At first a row shows only the releases where something changes: the verdict, or whether it is a target. */
function isLandmark(releases: Release[], i: number): boolean {
  const [before, { verdict, target }, after] = [releases[i - 1], releases[i]!, releases[i + 1]];
  const isFirstTarget = target && i === releases.findIndex((release) => release.target);
  return !after || after.verdict !== verdict || (before && before.verdict !== verdict) || isFirstTarget;
}

function versions({ browser, name }: MinimumRow, releases: Release[]): Markup[] {
  const landmarks = releases.map((_, i) => isLandmark(releases, i));
  return releases.map(({ version, verdict, target }, i) => {
    const { symbol, label } = OUTCOMES[verdict];
    const gapEnd = landmarks.indexOf(true, i) - 1;
    const startsGap = landmarks[i - 1] !== false && gapEnd > i;
    const isFolded = !landmarks[i] && (startsGap || landmarks[i - 1] === false);
    const range = startsGap && `${name} ${version} to ${releases[gapEnd]!.version}`;
    const description = `${name} ${version}: ${label}${target ? '. A target' : ''}`;
    return html`${
        range &&
        html`<button
          type="button"
          class="gap ${verdict}"
          tabindex="-1"
          title="Show ${range}"
          aria-label="Show ${range}"
        >
          …
        </button>`
      }<button
        type="button"
        id="${browser}-${version}"
        class="release ${verdict}${target && ' target'}${isFolded && ' rest'}"
        tabindex="-1"
        data-browser="${browser}"
        data-version="${version}"
        title="${description}"
        aria-label="${description}"
      >
        <b>${symbol}</b> ${version}
      </button>`;
  });
}

function browserTable(report: Report): Markup {
  const measured = Object.keys(report.minimumVersions);
  const targeted = targetBrowsers(report);
  const main = measured.filter((browser) => targeted.includes(browser) || CORE_BROWSERS.includes(browser));
  const others = measured.filter((browser) => !main.includes(browser));
  const rows = (browsers: string[]): Markup[] =>
    minimumRows(report, browsers).map(
      (row) =>
        html`<tr>
          <th scope="row">${row.name}</th>
          <td class="minimum ${row.targets && (row.missed ? 'error' : 'ok')}">${row.minimum}</td>
          <td><div class="versions">${versions(row, report.details!.releases[row.browser] ?? [])}</div></td>
        </tr>`,
    );
  const table = (browsers: string[]): Markup =>
    html`<table class="releases">
      <thead>
        <tr>
          <th scope="col">Browser</th>
          <th scope="col">Minimum</th>
          <th scope="col">Versions</th>
        </tr>
      </thead>
      <tbody>
        ${rows(browsers)}
      </tbody>
    </table>`;
  const legend = Object.entries(OUTCOMES).map(
    ([verdict, { symbol, label }]) => html`<li class="${verdict}"><b>${symbol}</b> ${label}</li>`,
  );
  return html`<section>
    <div class="section-head">
      <h2>Browsers</h2>
      <ul class="legend">
        ${legend}
        <li>Targets are underlined</li>
      </ul>
    </div>
    <div class="card">
      ${table(main)}
      <details data-key="other-browsers">
        <summary>${counted(others.length, 'other browser')}</summary>
        ${table(others)}
      </details>
    </div>
  </section>`;
}

function fileSwitches(report: Report, { scan, switchedOff }: CheckRequest): Markup | false {
  const errors = groupBy(
    report.findings.filter(({ severity }) => severity === 'error'),
    ({ file }) => file,
  );
  const items = scan.files
    .filter(({ language }) => language === 'css' || language === 'js')
    .map(({ name, language }) => {
      const count = errors.get(name)?.length;
      return html`<li>
        <label title="${name}">
          <input type="checkbox" id="file ${name}" value="${name}" ${!switchedOff.has(name) && 'checked'} />
          <small>${language.toUpperCase()}</small>
          <code>${shortName(name, scan)}</code>
          ${count && html`<span class="badge error">${counted(count, 'error')}</span>`}
        </label>
      </li>`;
    });
  return (
    items.length > 0 &&
    html`<section>
      <h2>Stylesheets and scripts</h2>
      <ul class="card files">
        ${items}
      </ul>
    </section>`
  );
}

export function overview(report: Report, request: CheckRequest): Markup {
  return html`${browserTable(report)} ${fileSwitches(report, request)}`;
}
