import { counted } from '../model/words.js';
import { codeOf, packagesOf } from '../polyfills/offer.js';
import { fitList, indent, table, wrap } from '../report/terminal/layout.js';
import { safeText } from '../report/terminal/safe-text.js';
import { section } from '../report/terminal/sections.js';
import { placeOf } from '../report/wording.js';
import { caveatSections, type Page } from './page.js';
import type { PolyfillsAnswer } from './polyfills.js';

export function polyfillsText(answer: PolyfillsAnswer, page: Page): string[][] {
  const { paint, width } = page;
  const { imports, setups, unfixable, unneeded, titles } = answer;
  const titleOf = (key: string): string => safeText(titles[key]!);
  const purpose = (features: string[]): string => fitList(features.map(titleOf), width / 2);
  // Formatters lean on the same imports, and each is printed once.
  const comments = new Map<string, string>();
  for (const offer of imports) {
    for (const line of codeOf(offer)) {
      const comment = line.includes(`'${offer.specifier}'`) ? `// ${purpose(offer.features)}` : '';
      comments.set(line, comment || (comments.get(line) ?? ''));
    }
  }
  const lines = [...comments].map(([line, comment]) => [line, comment && paint.faint(comment)]);
  const packages = [...new Set([...imports, ...setups].flatMap(packagesOf))];
  return [
    packages.length === 0 ? ['No polyfill is missing.'] : [],
    section(page, 'Add these at the top of your entry file', table(lines)),
    ...setups.map((offer) =>
      section(page, `For ${purpose(offer.features)}`, [
        ...wrap(offer.steps!, width - 2),
        ...indent(codeOf(offer)),
      ]),
    ),
    section(page, 'Install', packages.length > 0 ? [`npm install ${packages.join(' ')}`] : []),
    section(
      page,
      'No polyfill can fix these: rewrite, guard or compile them',
      table(
        unfixable.map((uses) => [
          titleOf(uses.feature),
          counted(uses.count, 'use'),
          paint.place(safeText(placeOf(uses))),
        ]),
      ),
    ),
    section(
      page,
      'No longer needed for these targets',
      table(
        unneeded.map(({ source, file, line, features }) => [
          safeText(source ?? `your own ${features[0]}`),
          paint.place(safeText(`${file}:${line}`)),
        ]),
      ),
    ),
    ...caveatSections(page, answer),
  ];
}
