import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { makeProject } from '../support/project.js';
import { launchChromium } from './support/chromium.js';
import { finding, many, mixedReport, reportOf, shortfall } from './support/reports.js';

const AT = 'javascript.builtins.Array.at';
const ACCENT = 'css.properties.accent-color';
const IDLE = 'api.Window.requestIdleCallback';
const DIALOG = 'html.elements.dialog';
const ATTACK = '</script><img src=x onerror="document.title=1">';

function withDetails(report, notes = []) {
  const release = (version, verdict, target) => ({ version, verdict, target });
  const cells = {
    chrome: { status: 'supported', since: '92', notes: [] },
    safari: { status: 'unsupported', since: '15.4', notes },
  };
  const safari = [release('14', 'error', false), release('15', 'error', true), release('15.4', 'ok', true)];
  const support = Object.fromEntries(Object.keys(report.features).map((key) => [key, cells]));
  return { ...report, details: { releases: { safari }, support, requirements: [], polyfills: [] } };
}

function sampleReport() {
  const report = mixedReport();
  report.findings[2].browsers = [shortfall('chrome', ['100'], '101')];
  report.features[DIALOG] = { title: '<dialog>', count: 4, mdnUrl: null, specUrl: null, baseline: null };
  const detailed = withDetails(report, ['Only on <b> elements.']);
  detailed.details.requirements.push({
    feature: DIALOG,
    count: 4,
    file: 'a.html',
    line: 5,
    column: 2,
    minimum: {},
  });
  return detailed;
}

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

/** Opens the report from a file. The test fails if the page logs an error or asks for anything else. */
async function open(report, { options, hash = '', ...context } = {}) {
  const file = join(makeProject(), 'report.html');
  writeFileSync(file, await formatReport(report, 'html', options));
  const page = await browser.newPage(context);
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => trouble.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href + hash);
  return page;
}

const shownKeys = (page) =>
  page.locator('tbody:visible').evaluateAll((bodies) => bodies.map((body) => body.id));
const row = (page, key) => page.locator(`[id="${key}"]`);
const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();

test('a report without details is refused', async () => {
  await expect(formatReport(mixedReport(), 'html')).rejects.toThrow('details: true');
});

test('minimum versions, strips and the matrix read without colour', async () => {
  const page = await open(sampleReport());
  const safari = page.locator('.browser', { hasText: 'Safari' });
  expect(await textOf(safari)).toBe('Safari ✕ Target: 15–15.4 15.4 ✕ 14–15 ✓ 15.4 Because of at()');
  expect(await safari.locator('.strip .target').count()).toBe(2);
  expect(await shownKeys(page)).toEqual([AT, ACCENT, IDLE, DIALOG]);
  expect(await textOf(row(page, AT))).toBe(`at() ${AT} · 1 use · throws ✕ Error ✓ 92 ✕ No until 15.4`);
  expect(await textOf(page.locator('main'))).toContain('bad.js:3:7 Not checked in full. Unexpected token.');
});

test('a row opens to places, notes and links', async () => {
  const page = await open(sampleReport());
  await row(page, AT).locator('.feature td').first().click();
  const detail = await textOf(row(page, AT).locator('.detail:visible'));
  expect(detail).toContain('app.js:2:20 const last = items.at(-1);');
  expect(detail).toContain('Safari: Only on <b> elements.');
  expect(await page.getByRole('link', { name: 'MDN' }).getAttribute('href')).toContain(AT);
});

describe('filters', () => {
  test.each([
    ['severity', (page) => page.getByLabel('Warnings').uncheck(), [AT, IDLE, DIALOG]],
    ['language', (page) => page.getByLabel('JavaScript').uncheck(), [ACCENT, DIALOG]],
    ['browser', (page) => page.getByRole('combobox').selectOption('chrome'), [ACCENT]],
    ['feature', (page) => page.getByRole('searchbox').fill('IDLEcall'), [IDLE]],
    ['file', (page) => page.getByRole('searchbox').fill('app.js'), [AT, IDLE]],
  ])('by %s', async (_, act, expected) => {
    const page = await open(sampleReport());
    await act(page);
    expect(await shownKeys(page)).toEqual(expected);
    expect(await page.getByRole('status').innerText()).toBe(`${expected.length} of 4`);
  });

  test('quiet starts with the errors alone', async () => {
    expect(await shownKeys(await open(sampleReport(), { options: { quiet: true } }))).toEqual([AT]);
  });

  test("a minimum's cause opens its row, even a hidden one", async () => {
    const page = await open(sampleReport());
    await page.getByRole('searchbox').fill('nothing like it');
    expect(await page.getByText('No feature to show.').isVisible()).toBe(true);
    await page.getByRole('link', { name: 'at()' }).click();
    await row(page, AT).locator('.detail').waitFor();
    expect(await shownKeys(page)).toHaveLength(4);
  });
});

test('an address can name a feature', async () => {
  const page = await open(sampleReport(), { hash: `#${IDLE}` });
  expect(await textOf(page.locator('.detail:visible'))).toContain('a test guards it');
});

test('a feature without findings still gives a place', async () => {
  const page = await open(sampleReport(), { hash: `#${DIALOG}` });
  expect(await textOf(page.locator('.detail:visible'))).toContain('One is at a.html:5:2.');
});

test('it works by keyboard', async () => {
  const page = await open(sampleReport());
  await page.getByRole('searchbox').focus();
  for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  expect(await textOf(page.getByRole('button', { expanded: true }))).toContain(ACCENT);
  await page.keyboard.press('Space');
  expect(await page.locator('.detail:visible').count()).toBe(0);
});

test('it follows the system theme until the button changes it', async () => {
  const page = await open(sampleReport(), { colorScheme: 'dark' });
  const red = () => page.evaluate('parseInt(getComputedStyle(document.body).backgroundColor.slice(4))');
  expect(await red()).toBeLessThan(50);
  await page.getByRole('button', { name: 'Dark theme', pressed: true }).click();
  expect(await red()).toBeGreaterThan(200);
});

test('it fits a phone, long names and code too', async () => {
  const long = 'x'.repeat(120);
  const report = withDetails(
    reportOf([finding(`api.${long}`, `${long}«y»`, { file: long })], { notices: [long] }),
  );
  const page = await open(report, { viewport: { width: 340, height: 700 }, hash: `#api.${long}` });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340);
});

test('it is whole without scripts', async () => {
  const page = await open(sampleReport(), { javaScriptEnabled: false });
  expect(await page.locator('.places li:visible').count()).toBe(3);
  expect(await page.locator('.filters').isVisible()).toBe(false);
});

test('of 10,000 findings it draws only those asked for', async () => {
  const findings = many(10_000, (i) =>
    finding(i < 215 ? AT : `api.F${i % 400}`, '«f»()', { file: `f${i}.js` }),
  );
  const page = await open(withDetails(reportOf(findings)));
  const drawn = () => page.locator('.places li:visible').count();
  expect(await page.locator('.places li').count()).toBe(10_000);
  expect(await drawn()).toBe(0);
  await page.locator('[type=search]').fill('f214.js');
  expect(await shownKeys(page)).toEqual([AT]);
  await row(page, AT).locator('.toggle').click();
  expect(await drawn()).toBe(10);
  await page.locator('.more:visible').click();
  await page.locator('.more:visible').click();
  expect(await drawn()).toBe(215);
  expect(await page.locator('.more:visible').count()).toBe(0);
});

test('source text, file names and notes stay text', async () => {
  const report = reportOf([finding(AT, `${ATTACK}«at»`, { file: `">${ATTACK}` })], { notices: [ATTACK] });
  report.features[AT].mdnUrl = 'javascript:alert(1)';
  const page = await open(withDetails(report, [ATTACK]), { hash: `#${AT}` });
  expect((await page.locator('body').innerText()).split(ATTACK)).toHaveLength(5);
  expect(await page.locator('img, a:not([href^="#"])').count()).toBe(0);
});
