import { sha256 } from '@noble/hashes/sha2.js';
import assets from '../../generated/html-page.js';
import type { Report } from '../../model/report.js';
import { UserError } from '../../model/user-error.js';
import type { FormatOptions } from '../options.js';
import { safeLines } from '../terminal/safe-text.js';
import { outcomeOf, totals } from '../wording.js';
import { html, Markup } from './markup.js';
import { matrix } from './matrix.js';
import { minimums } from './minimums.js';
import { aboutTheCheck, assumptions, HEADLINES, problems } from './remarks.js';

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

/** One self-contained page. It is whole without its script, which only folds and filters. */
export function render(report: Report, options: FormatOptions): string {
  const { details, tool } = report;
  if (!details) throw new UserError('The HTML report needs more data. Run the check with `details: true`.');
  const outcome = outcomeOf(report);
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
          ${minimums(report, details)} ${problems(report)} ${assumptions(report)}
          ${matrix(report, details, options)} ${aboutTheCheck(report)}
        </main>
        <footer>Made by ${tool.name} ${tool.version}, with MDN's browser-compat-data ${tool.bcd}.</footer>
      </body>
    </html>`;
  return safeLines([page.source]);
}
