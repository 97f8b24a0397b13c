// Our verdict on declarations and selectors, against whether real old browsers parse them.
// `--list` prints each disagreement. docs/accuracy.md says what is counted.
import recentChromium from '@sparticuz/chromium';
import { tmpdir } from 'node:os';
import { chromium } from 'playwright-core';
import { loadCompatData } from '../../../src/node/load-data.js';
import { checkText, type Finding } from '../../../src/index.js';
import { CHROMIUMS } from '../browsers/chromium.js';
import { FIREFOXES } from '../browsers/firefox.js';
import { ask, type OldBrowser } from '../browsers/visit.js';
import { rulesOf } from '../css/coverage.js';
import { samplesFromGrammars, samplesFromKeys, type Samples } from '../css/samples.js';
import { HELD_OUT, samplesFromStylesheets, STUDIED } from '../css/stylesheets.js';

const PARSES = `function (samples) {
  var sheet = document.head.appendChild(document.createElement('style')).sheet;
  return samples.declarations.map(function (text) {
    var colon = text.indexOf(':');
    return CSS.supports(text.slice(0, colon), text.slice(colon + 1));
  }).concat(samples.selectors.map(function (text) {
    try { sheet.insertRule(text + ' {}'); sheet.deleteRule(0); return true; } catch (error) { return false; }
  }));
}`;

/** A browser takes any value for a custom property, or with var() in it, so its answer says nothing. */
const UNCHECKED = /^--|\b(?:var|env)\(/;
/** Asked about the property, which it does not have, Chromium answers for the descriptor of `@page`. */
const PAGE_SIZE = /^size:/;
/** Chromium takes some of these for an author's own names. */
const FOR_OTHER_ENGINES = /-(?:moz|ms|o)-/;

async function parsedByRecent(samples: Samples): Promise<boolean[]> {
  const executablePath = await recentChromium.executablePath();
  const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
  try {
    const page = await browser.newPage();
    await page.setContent('<!doctype html>');
    const call = `JSON.stringify((${PARSES})(${JSON.stringify(samples)}))`;
    return JSON.parse(await page.evaluate<string>(call)) as boolean[];
  } finally {
    await browser.close();
  }
}

/** Leaves out what no Chromium parses: mistakes, and code for other engines. */
async function validOnly(all: Samples): Promise<Samples> {
  const declarations = [...new Set(all.declarations)].filter(
    (text) => !UNCHECKED.test(text) && !PAGE_SIZE.test(text) && !FOR_OTHER_ENGINES.test(text),
  );
  const selectors = [...new Set(all.selectors)];
  const answers = [await parsedByRecent({ declarations, selectors })];
  for (const browser of CHROMIUMS) answers.push(await ask(browser, PARSES, { declarations, selectors }));
  const isValid = (index: number): boolean => answers.some((parsed) => parsed[index]);
  return {
    declarations: declarations.filter((_, index) => isValid(index)),
    selectors: selectors.filter((_, index) => isValid(declarations.length + index)),
  };
}

/** For each sample, the errors and warnings that call something in it unsupported. */
async function reportedFor({ browser, version }: OldBrowser, samples: Samples): Promise<Finding[][]> {
  const rules = rulesOf(samples);
  const options = {
    language: 'css',
    targets: `${browser} ${version}`,
    cwd: tmpdir(),
    build: 'none',
  } as const;
  const reported = rules.map((): Finding[] => []);
  for (const finding of (await checkText(rules.join('\n'), options)).findings) {
    const { severity, browsers, line } = finding;
    const isMissing = browsers.some(({ status }) => status !== 'partial');
    if (severity === 'error' || (severity === 'warning' && isMissing)) reported[line - 1]!.push(finding);
  }
  return reported;
}

async function measure(title: string, samples: Samples, browsers: OldBrowser[]): Promise<string[]> {
  const texts = [...samples.declarations, ...samples.selectors];
  const count = { rejected: 0, caught: 0, caughtAsError: 0, accepted: 0, flagged: 0, flaggedAsError: 0 };
  const disagreements: string[] = [];
  for (const browser of browsers) {
    const reported = await reportedFor(browser, samples);
    (await ask<boolean[]>(browser, PARSES, samples)).forEach((parses, index) => {
      const findings = reported[index]!;
      count[parses ? 'accepted' : 'rejected']++;
      if (findings.length > 0) count[parses ? 'flagged' : 'caught']++;
      if (findings.some(({ severity }) => severity === 'error'))
        count[parses ? 'flaggedAsError' : 'caughtAsError']++;
      if (parses !== findings.length > 0) return;
      disagreements.push(
        `${parses ? 'false alarm' : 'missed'}\t${browser.name}\t${texts[index]}\t${findings.map(({ feature, severity }) => `${feature} (${severity})`).join(' ')}`,
      );
    });
  }
  const share = (part: number, whole: number): string => `${part} (${((100 * part) / whole).toFixed(2)}%)`;
  const cells = (all: number, ...parts: number[]): string =>
    [all, ...parts.map((part) => share(part, all))].join(' | ');
  const rejected = cells(count.rejected, count.caught, count.caughtAsError);
  console.log(`| ${title} | ${rejected} | ${cells(count.accepted, count.flagged, count.flaggedAsError)} |`);
  return disagreements;
}

const data = loadCompatData();
console.log('| Samples | Rejected | We report | As errors | Accepted | We report | As errors |');
console.log(`| --- |${' --: |'.repeat(6)}`);
const SAMPLES = {
  "From BCD's keys": samplesFromKeys(data),
  'From the grammars': samplesFromGrammars(data),
  'Stylesheets, studied': samplesFromStylesheets(STUDIED),
  'Stylesheets, held out': samplesFromStylesheets(HELD_OUT),
};
const disagreements: string[] = [];
for (const [title, all] of Object.entries(SAMPLES)) {
  const samples = await validOnly(all);
  disagreements.push(...(await measure(`${title}: Chromium`, samples, CHROMIUMS)));
  disagreements.push(...(await measure(`${title}: Firefox`, samples, FIREFOXES)));
}
if (process.argv.includes('--list')) console.log([...new Set(disagreements)].join('\n'));
