import { existsSync } from 'node:fs';
import { launch, type Browser, type Frame, type Page } from 'puppeteer-core';

/** A whole browser: the headless shell that the other tests use has neither extensions nor DevTools. */
export const CHROMIUM: string | undefined =
  process.env.CHROMIUM_PATH ??
  [
    '/usr/bin/chromium',
    '/usr/bin/google-chrome',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ].find((path) => existsSync(path));

export const NO_CHROMIUM =
  'This needs a whole Chromium or Chrome. Install one (on Debian: apt-get install chromium), or set CHROMIUM_PATH.';

export function launchChromium(): Promise<Browser> {
  if (!CHROMIUM) throw new Error(NO_CHROMIUM);
  return launch({
    executablePath: CHROMIUM,
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    // The browser's own services then find no host, and only the test's servers are reached.
    args: ['--no-sandbox', '--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** Opens DevTools on a page, and in it the panel of the installed extension. */
export async function openPanel(page: Page): Promise<{ devtools: Page; panel: Frame }> {
  const devtools = await page.openDevTools();
  await devtools.waitForFrame((frame) => frame.url().endsWith('/devtools.html'));
  await showPanel(devtools);
  const panel = await devtools.waitForFrame((frame) => frame.url().endsWith('/panel.html'));
  return { devtools, panel };
}

/** An expression for DevTools' own tabs, which only its modules know. */
export const TABS = `(await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance().tabbedPane`;

export async function showPanel(devtools: Page): Promise<void> {
  await devtools.waitForFunction(`(async () => {
    const tabs = ${TABS};
    const id = tabs.tabIds().find((id) => id.endsWith('Compatibility'));
    return id && tabs.selectTab(id, true);
  })()`);
}
