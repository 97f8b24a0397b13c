import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import { vi } from 'vitest';

/** An expression for the tabs of DevTools, which only its modules know. */
const TABS = `(await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance().tabbedPane`;

/** A whole browser: the headless shell that the other tests use has neither extensions nor DevTools. */
export function launchChromium(options) {
  const executablePath =
    process.env.CHROMIUM_PATH ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  if (!executablePath)
    throw new Error(
      'This test needs `chromium` on PATH (on Debian: apt-get install chromium), or its path in CHROMIUM_PATH.',
    );
  return launch({
    executablePath,
    pipe: true,
    defaultViewport: null,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    ...options,
  });
}

/** Chromium with the extension, as panel-suite.ts drives it. */
export async function startChromium({ extension, downloads }) {
  const downloadBehavior = { policy: 'allow', downloadPath: downloads };
  const browser = await launchChromium({ enableExtensions: true, downloadBehavior });
  await browser.installExtension(extension);
  const page = await browser.newPage();
  let devtools, panel;
  const inDevTools = (body) => devtools.evaluate(`(async () => { ${body} })()`);
  const openDevTools = async () => {
    devtools = await page.openDevTools();
    await devtools.setViewport({ width: 1100, height: 640 });
    devtools.setDefaultTimeout(90_000);
    // Asking for the tabs any sooner breaks DevTools' start.
    await devtools.waitForFrame((frame) => frame.url().endsWith('/devtools.html'));
    await inDevTools(`const { DockController } = await import('./ui/legacy/legacy.js');
      DockController.DockController.instance().setDockSide('undocked');`);
  };
  const selectTab = (timeout) =>
    vi.waitUntil(
      () =>
        inDevTools(`const tabs = ${TABS};
          const id = tabs.tabIds().find((id) => id.endsWith('Compatibility'));
          return id && tabs.selectTab(id, true);`),
      { timeout, interval: 200 },
    );

  return {
    goto: (url) => page.goto(url),
    inPage: (expression) => page.evaluate(expression),
    async showPanel() {
      if (!devtools) await openDevTools();
      // Now and then DevTools starts without the extension's tab.
      await selectTab(20_000).catch(async () => {
        await devtools.close();
        await openDevTools();
        await selectTab(60_000);
      });
      panel = await devtools.waitForFrame((frame) => frame.url().endsWith('/panel.html'));
      await panel.waitForSelector('#scan');
    },
    inPanel: (expression) => panel.evaluate(expression),
    async press(...keys) {
      for (const key of keys) await devtools.keyboard.press(key);
    },
    shownTool: () => inDevTools(`return ${TABS}.selectedTabId;`),
    setTheme: (theme) =>
      inDevTools(`const { Settings } = await import('./core/common/common.js');
        Settings.Settings.instance().moduleSetting('ui-theme').set('${theme === 'dark' ? 'dark' : 'default'}');`),
    screenshot: () => devtools.screenshot(),
    close: () => browser.close(),
  };
}
