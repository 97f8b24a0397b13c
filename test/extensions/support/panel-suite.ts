// What a user does with the DevTools panel. The same tests run in Chromium and in Firefox, in one browser and in order.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { buildPanel } from '../../../scripts/extensions/panel.js';
import { runCli } from '../../support/project.js';
import { keepScreenshot } from './screenshots.js';
import { serve } from './serve.js';
import { DEMO, sitePages } from './site.js';

const TARGETS = 'safari >= 15, chrome >= 100, firefox >= 100';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

export function testPanel(browser, start) {
  let folder, host, site, other;

  const inPanel = (work, ...values) => host.inPanel(`(${work})(...${JSON.stringify(values)})`);
  const textsOf = (selector) =>
    inPanel(
      (selector) =>
        [...document.querySelectorAll(selector)].map((element) =>
          element.textContent.replace(/\s+/g, ' ').trim(),
        ),
      selector,
    );
  const textOf = async (selector) => (await textsOf(selector)).join('\n');
  const focus = (selector) => inPanel((selector) => document.querySelector(selector).focus(), selector);
  const focused = () => inPanel(() => document.activeElement.id);
  const activate = (selector, key = 'Enter') => focus(selector).then(() => host.press(key));
  const settled = () =>
    eventually(async () => expect(await textsOf('#panes[aria-busy="false"]')).toHaveLength(1));
  const errors = async () => {
    await settled();
    return inPanel(() =>
      [...document.querySelectorAll('.finding:has(> summary .error)')].map(({ dataset }) => dataset.key),
    );
  };
  /** Waits until the panel, by itself, has scanned the page that loads `file`. */
  const scanned = (file) =>
    eventually(async () => expect(await textsOf('[aria-busy="false"] .files code')).toContain(file));
  const visit = (path, file) => host.goto(site.origin + path).then(() => scanned(file));
  const setTargets = async (query) => {
    await inPanel(
      () => (document.getElementById('targets').focus(), document.getElementById('targets').select()),
    );
    await host.press(...query, 'Enter');
    await eventually(async () => expect(await host.inPanel('localStorage.targets')).toBe(query));
    await settled();
  };
  const save = async (format) => {
    const path = join(folder, 'downloads', `compat-check.${format}`);
    await activate(`[data-format="${format}"]`);
    const text = await eventually(() => {
      expect(readFileSync(path, 'utf8').trimEnd()).toMatch(/(?:\}|<\/html>)$/);
      return readFileSync(path, 'utf8');
    });
    rmSync(path);
    return text;
  };
  const screenshots = async (name) => {
    if (!process.env.SCREENSHOTS) return;
    for (const theme of ['dark', 'light']) {
      await setTheme(theme);
      await keepScreenshot(`${browser}-${name}-${theme}`, host);
    }
  };
  const setTheme = async (theme) => {
    await host.setTheme(theme);
    await eventually(async () =>
      expect(await inPanel(() => getComputedStyle(document.body).colorScheme)).toBe(theme),
    );
  };

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'compat-check-panel-'));
    const [extension, downloads] = [join(folder, 'extension'), join(folder, 'downloads')];
    mkdirSync(downloads);
    await buildPanel(browser, extension);
    other = await serve({
      '/cdn.js': 'Object.groupBy([], String);',
      '/cdn.css': 'a { translate: 1px; margin-trim: block }',
      '/frame': '<p>',
    });
    site = await serve(sitePages(other.origin));
    host = await start({ extension, downloads, folder });
    await host.goto(`${site.origin}/shop/`);
    await host.showPanel();
    await scanned('cart.js');
    await setTargets(TARGETS);
  }, 240_000);

  afterAll(async () => {
    await host?.close();
    site?.close();
    other?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  test("the saved reports have the command line's findings and minimum versions", async () => {
    const expected = JSON.parse(
      (await runCli([DEMO, '-t', TARGETS, '-f', 'json', '--build', 'none'])).stdout,
    );
    const report = JSON.parse(await save('json'));
    const verdicts = ({ findings }) =>
      findings.map(({ feature, severity, message }) => `${feature} ${severity} ${message}`).sort();
    expect(expected.summary.errors).toBeGreaterThan(2);
    expect(verdicts(report)).toEqual(verdicts(expected));
    expect(report.minimumVersions).toEqual(expected.minimumVersions);
    expect(await save('html')).toMatch(/^<!doctype html>[^]*Array\.prototype\.at\(\)/i);
    await screenshots('targets');
  });

  test('a version lists what breaks there, worst first, and the keyboard moves through the table', async () => {
    await activate('[id="safari-15"]');
    await eventually(async () => expect(await textOf('h1')).toBe('Breaks in Safari 15'));
    expect((await errors()).slice(0, 2)).toEqual(['javascript.builtins.Array.at', 'html.elements.dialog']);
    await activate('.finding summary');
    await screenshots('version');

    await focus('[id="safari-15"]');
    await host.press('ArrowDown');
    await eventually(async () => expect(await focused()).toMatch(/^safari_ios-|^$/));
    await focus('[id="safari-15.3"]');
    await host.press('ArrowRight', 'Enter');
    await eventually(async () => expect(await textOf('h1')).toBe('Works in Safari 15.4'));
    await activate('#all-targets');
    await eventually(async () => expect(await textOf('h1')).toMatch(/breaks in browsers you support/));
    expect(await focused()).toBe('safari-15.4');
  });

  test('a finding opens its element or its source', async () => {
    const open = async (key) => {
      await inPanel((key) => void (document.querySelector(`[data-key="${key}"]`).open = true), key);
      await activate(`[data-key="${key}"] [data-place]`);
    };
    await open('html.elements.dialog');
    await eventually(async () => expect(await host.shownTool()).toMatch(/^(?:elements|inspector)$/));
    await host.showPanel();
    const selected = () =>
      inPanel(() => new Promise((resolve) => chrome.devtools.inspectedWindow.eval('$0.id', resolve)));
    await eventually(async () => expect(await selected()).toBe('added'));

    await open('javascript.builtins.Array.at');
    if (browser === 'chrome') {
      await eventually(async () => expect(await host.shownTool()).toBe('sources'));
      await keepScreenshot('chrome-source', host);
      await host.showPanel();
    } else {
      await eventually(async () => expect(await textOf('#source[open] mark')).toContain('at'));
      await screenshots('source');
      await activate('#source button');
    }
  });

  test('a file can be switched off and on', async () => {
    await activate('.files [value$="cart.js"]', ' ');
    await eventually(async () => expect(await errors()).not.toContain('javascript.builtins.Array.at'));
    expect(await textOf('#findings')).toMatch(/Switched off in the panel: \S+cart\.js/);
    await host.press(' ');
    await eventually(async () => expect(await errors()).toContain('javascript.builtins.Array.at'));
  });

  test('a wrong query gets a message, and no result is left standing', async () => {
    await setTargets('safary 15');
    expect(await textOf('#failure')).toMatch(/safary.*browsersl\.ist/);
    expect(await textOf('#findings')).toBe('');
    await screenshots('wrong-query');
    await setTargets(TARGETS);
    expect(await textOf('#failure')).toBe('');
  });

  test('the panel follows the theme', async () => {
    await setTheme('dark');
    await setTheme('light');
  });

  test('behind a login, it reads all that the page has loaded or made, and lists what it could not read', async () => {
    await host.goto(`${site.origin}/login`);
    await visit('/private/app', 'main.js');
    if (browser === 'firefox') {
      // Firefox keeps another origin's files only for its Network panel.
      expect(await textOf('#findings')).toMatch(/cdn\.js.*Open the Network panel, reload/);
      await host.showNetwork();
      await host.goto(`${site.origin}/private/app`);
      await host.showPanel();
      await scanned(`${new URL(other.origin).host}/cdn.js`);
    }
    const { findings, problems } = JSON.parse(await save('json'));
    const found = findings.map(({ feature, file }) => `${feature} in ${file.replace(/^.*\//, '')}`);
    expect(found).toEqual(
      expect.arrayContaining([
        'html.global_attributes.popover in app',
        'html.global_attributes.inert in app',
        'html.elements.dialog in framed',
        'css.properties.container-type in imported.css',
        'css.properties.text-wrap in (inline-style-1)',
        'css.properties.container-name in (inline-style-2)',
        'css.properties.contain in (constructed-style-1)',
        'css.properties.overscroll-behavior in (constructed-style-2)',
        'css.properties.margin-trim in cdn.css',
        'api.structuredClone in imported.js',
        'javascript.builtins.Array.findLast in (inline-script-1)',
        'javascript.builtins.Array.toSorted in worker.js',
        'javascript.builtins.Object.hasOwn in removed.js',
        'javascript.builtins.Object.groupBy in cdn.js',
      ]),
    );
    expect(problems.map(({ file }) => file.replace(/^.*\//, '')).sort()).toEqual(['frame', 'gone.js']);
    expect(await textOf('#findings')).toMatch(/gone\.js.*Not found[^]*Not loaded yet.*lazy\.js/);
    expect(site.requests).not.toContain('/private/lazy.js');
    await screenshots('app');
  });

  test('it scans again when a single-page app changes its route', async () => {
    await host.inPage(`void (history.pushState(null, '', 'next'), import('/private/lazy.js'))`);
    await scanned('lazy.js');
    expect(await errors()).toContain('javascript.builtins.Array.with');
    if (browser !== 'firefox') return;
    // From here on, Firefox often loses track of the page at a navigation. The panel then advises this.
    await host.closeDevTools();
    await host.showPanel();
    await scanned('lazy.js');
  });

  test("the page's text stays text, and what a user typed stays out of the report", async () => {
    await visit('/odd', 'odd.js');
    expect(await textOf('#findings')).toContain('<img src=x id=injected>');
    expect(await textsOf('#injected')).toEqual([]);
    expect(await save('json')).not.toContain('secret');
  });

  test('the panel takes keys while 5 MB of scripts are checked', async () => {
    await host.goto(`${site.origin}/large`);
    await eventually(async () => expect(await textOf('#status')).toMatch(/^Checking \d+ files/));
    await focus('#scan');
    await host.press('Tab');
    await eventually(async () => expect(await focused()).toBe('targets'));
    expect(await textOf('#status')).toMatch(/^Checking/);
    await scanned('large-0.js');
    expect(await errors()).toContain('javascript.builtins.Array.at');
  }, 300_000);

  test('the extension asks for no permission', () => {
    const manifest = JSON.parse(readFileSync(join(folder, 'extension/manifest.json'), 'utf8'));
    expect(Object.keys(manifest).filter((key) => /permissions|content_scripts|background/.test(key))).toEqual(
      [],
    );
    expect(readdirSync(join(folder, 'extension'))).toContain('NOTICES.txt');
  });
}
