// What a report says in words. The HTML report and the DevTools panel both show these.
import type { Report } from '../../model/report.js';
import { targetCaveats, targetRanges } from '../targets.js';
import { placeOf } from '../wording.js';
import { html, type Markup } from './markup.js';

export const HEADLINES = {
  failed: 'This code breaks in browsers you support',
  incomplete: 'This code could not be checked in full',
  passed: 'Nothing breaks in the browsers checked',
};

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

export function problems(report: Report): Markup | false {
  const items = report.problems.map(
    (problem) =>
      html`<code>${placeOf(problem)}</code> ${problem.fatal && html`<strong>Not checked in full.</strong>`}
        ${problem.message}`,
  );
  return listSection('Problems', items);
}

export function assumptions(report: Report): Markup | false {
  return listSection('Assumed', report.assumptions);
}

export function aboutTheCheck(report: Report): Markup | false {
  const targets = report.targets.map(
    (set) => html`Targets from <code>${set.source}</code>: ${targetRanges(report, set).join('; ')}.`,
  );
  return listSection('About this check', [...targets, ...targetCaveats(report), ...report.notices]);
}
