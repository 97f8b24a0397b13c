import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { connectMarionette } from './marionette.js';

/** WebDriver's codes. */
const KEYS = {
  Tab: '\uE004',
  Enter: '\uE006',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

/** What each script in the browser's own window starts with. */
const PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const toolbox = gDevTools.getToolboxForTab(gBrowser.selectedTab);
  const tool = toolbox?.getAdditionalTools().find(({ label }) => label === 'Compatibility');
  const panel = tool && toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id)?.contentDocument.querySelector('browser');
  const run = (browser, expression) =>
    browser.browsingContext.currentWindowGlobal.getActor('MarionetteCommands').executeScript('return ' + expression, [], { timeout: 60000 });`;

/** Firefox with the extension, as panel-suite.ts drives it. */
export async function startFirefox({ extension, downloads, folder }) {
  const profile = join(folder, 'profile');
  const preferences = {
    'marionette.port': 0,
    // Keeps Firefox from calling home.
    'network.dns.disabled': true,
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
    'devtools.toolbox.host': 'window',
  };
  mkdirSync(profile);
  const lines = Object.entries(preferences).map(
    (pair) => `user_pref(${pair.map((part) => JSON.stringify(part))});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const flags = [
    '--headless',
    '--marionette',
    '--remote-allow-system-access',
    '--no-remote',
    '--profile',
    profile,
  ];
  const firefox = spawn(process.env.FIREFOX_PATH ?? 'firefox-esr', flags, { stdio: 'ignore' });
  await once(firefox, 'spawn');
  const patiently = (work) => vi.waitFor(work, { timeout: 90_000, interval: 250 });
  const send = await patiently(() =>
    connectMarionette(Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'))),
  );
  await send('WebDriver:NewSession');
  await send('WebDriver:SetTimeouts', { script: 90_000 });
  await send('WebDriver:SetWindowRect', { width: 1100, height: 900 });
  await send('Addon:Install', { path: extension, temporary: true });

  const inContext = async (value, command, parameters) => {
    await send('Marionette:SetContext', { value });
    return send(command, parameters);
  };
  const inWindow = (body, ...args) =>
    inContext('chrome', 'WebDriver:ExecuteScript', {
      script: `${PRELUDE} return (async () => { ${body} })();`,
      args,
    });
  const press = (...keys) =>
    inContext('chrome', 'WebDriver:PerformActions', {
      actions: [
        {
          type: 'key',
          id: 'keyboard',
          actions: keys.flatMap((key) =>
            ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key })),
          ),
        },
      ],
    });

  return {
    goto: (url) => inContext('content', 'WebDriver:Navigate', { url }),
    inPage: (expression) =>
      inContext('content', 'WebDriver:ExecuteScript', { script: `return ${expression}` }),
    async showPanel() {
      await inWindow(`
        Services.prefs.setIntPref('devtools.toolbox.footer.height', 640);
        if (!toolbox) await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'inspector', hostType: 'bottom' });`);
      await patiently(() => inWindow(`await toolbox.selectTool(tool.id);`));
      await patiently(() =>
        inWindow(`panel.focus(); await run(panel, 'document.getElementById("scan").id');`),
      );
    },
    inPanel: (expression) => inWindow('return run(panel, arguments[0]);', expression),
    // Navigating takes the keyboard away from the panel.
    press: (...keys) => inWindow('panel.focus();').then(() => press(...keys)),
    showNetwork: () => inWindow(`await toolbox.selectTool('netmonitor');`),
    closeDevTools: () => inWindow('await toolbox.destroy();'),
    shownTool: () => inWindow('return toolbox.currentToolId;'),
    setTheme: (theme) => inWindow(`Services.prefs.setStringPref('devtools.theme', arguments[0]);`, theme),
    async screenshot() {
      const frame = await inWindow('return toolbox.win.browsingContext.embedderElement;');
      const id = Object.values(frame)[0];
      return Buffer.from(await send('WebDriver:TakeScreenshot', { id, full: false }), 'base64');
    },
    async close() {
      firefox.kill();
      await once(firefox, 'exit');
    },
  };
}
