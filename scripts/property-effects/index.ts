// Tries every CSS property in Chromium, and writes which of them can move or hide content.
// The table is committed, since the package must build without a browser.
// Run `npx tsx scripts/property-effects/index.ts` after updating BCD. CHROMIUM_PATH names a newer browser.
import packagedChromium from '@sparticuz/chromium';
import { writeFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { vocabularyOfProperty } from '../../src/detect/css/values/grammar.js';
import { loadCompatData } from '../../src/node/load-data.js';
import { hidingProperties } from './hiding.js';
import { movingProperties, type Trial } from './moving.js';

/** Tried in every property, beside its own keywords. */
const VALUES =
  `0; 3; -3; 0.01; 9px; 40px; -40px; 300px; 40%; 90deg; 1fr 3fr; 1 / 3; "a"; black; white; 40px solid;
  translate(40px); circle(0); rect(0, 0, 0, 0); path("M0 0L90 90"); opacity(0); 40px serif;
  linear-gradient(black, black); linear-gradient(transparent, transparent)`.split(/;\s*/);

/** Colours and counter styles are keywords by the hundred, and all act alike. */
const MAX_KEYWORDS = 24;

const SUPPORTED = `(trials) => trials.filter(([property, value]) => CSS.supports(property, value))`;

const properties = loadCompatData().children('css.properties');
const candidates = properties.flatMap((property) => {
  const keywords = [...(vocabularyOfProperty(property)?.keywords ?? [])]
    .filter(([, type]) => !type.endsWith('-color'))
    .map(([keyword]) => keyword);
  return ['initial', ...keywords.slice(0, MAX_KEYWORDS), ...VALUES].map((value): Trial => [property, value]);
});

const executablePath = process.env.CHROMIUM_PATH ?? (await packagedChromium.executablePath());
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
try {
  const page = await browser.newPage();
  const trials = await page.evaluate<Trial[]>(`(${SUPPORTED})(${JSON.stringify(candidates)})`);
  const moving = await movingProperties(page, trials);
  const still = trials.filter(([property]) => !moving.has(property));
  const hiding = await hidingProperties(page, still);
  const neither = still.map(([property]) => property).filter((property) => !hiding.has(property));
  writeFileSync(
    new URL('../../src/data/impact/property-effects.ts', import.meta.url),
    `// Written by scripts/property-effects, which tried each property in Chromium ${parseInt(browser.version())}.\n` +
      list('MOVES', 'These moved or resized a box, or made text overflow.', moving) +
      list('HIDES', 'These moved nothing, but made text invisible against its background.', hiding) +
      list('DECORATES', 'These did neither.', neither),
  );
} finally {
  await browser.close();
}

function list(name: string, comment: string, names: Iterable<string>): string {
  const lines = [...new Set(names)]
    .sort()
    .join(' ')
    .replace(/(.{1,108})(?: |$)/g, '\n  $1');
  return `\n/** ${comment} */\nexport const ${name} = \`${lines}\`;\n`;
}
