import { sha256 } from '@noble/hashes/sha2.js';
import assets from '../../generated/html-page.js';
import type { Report } from '../../model/report.js';
import { UserError } from '../../model/user-error.js';
import type { FormatOptions } from '../options.js';
import { targetCaveats, targetRanges } from '../targets.js';
import { safeLines } from '../terminal/safe-text.js';
import { outcomeOf, placeOf, totals } from '../wording.js';
import { html, Markup } from './markup.js';
import { matrix } from './matrix.js';
import { minimums } from './minimums.js';

const HEADLINES = {
  failed: 'This code breaks in browsers you support',
  incomplete: 'This code could not be checked in full',
  passed: 'Nothing breaks in the browsers checked',
};

/** The page's own script, and a policy that lets it run no other and load nothing. */
function head(title: string): Markup {
  const hash = btoa(String.fromCharCode(...sha256(new TextEncoder().encode(assets.script))));
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'`;
  return html`<meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title}</title>
    ${new Markup(`<style>${assets.style}</style><script>${assets.script}</script>`)}`;
}

function listSection(title: string, items: (Markup | string)[]): Markup | false {
  return (
    items.length > 0 &&
    html`<section>
      <h2>${title}</h2>
      <ul class="card remarks">
        ${items.map((item) => html`<li>${item}</li>`)}
      </ul>
    </section>`
  );
}

/** One self-contained page. It is whole without its script, which only folds and filters. */
export function render(report: Report, options: FormatOptions): string {
  const { details, tool } = report;
  if (!details) throw new UserError('The HTML report needs more data. Run the check with `details: true`.');
  const outcome = outcomeOf(report);
  const problems = report.problems.map(
    (problem) =>
      html`<code>${placeOf(problem)}</code> ${problem.fatal && html`<strong>Not checked in full.</strong>`}
        ${problem.message}`,
  );
  const targets = report.targets.map(
    (set) => html`Targets from <code>${set.source}</code>: ${targetRanges(report, set).join('; ')}.`,
  );
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        ${head(`Browser compatibility: ${totals(report)}`)}
      </head>
      <body>
        <header class="${outcome}">
          <p class="brand">Browser compatibility</p>
          <button type="button" id="theme" class="needs-script" aria-pressed="false">Dark theme</button>
          <h1>${HEADLINES[outcome]}</h1>
          <p class="totals">${totals(report)}</p>
        </header>
        <main>
          ${minimums(report, details)} ${listSection('Problems', problems)}
          ${listSection('Assumed', report.assumptions)} ${matrix(report, details, options)}
          ${listSection('About this check', [...targets, ...targetCaveats(report), ...report.notices])}
        </main>
        <footer>Made by ${tool.name} ${tool.version}, with MDN's browser-compat-data ${tool.bcd}.</footer>
      </body>
    </html>`;
  return safeLines([page.source]);
}
