import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, type Browser } from 'playwright-core';
import { launchChromium } from '../../../test/report/support/chromium.js';
import { unpack, type ChromiumVersion } from '../browsers/chromium.js';

export interface Session {
  /** Calls a function of page.js. */
  call<Result>(name: 'probe' | 'trial', input: object): Promise<Result>;
  version: string;
  close(): Promise<void>;
}

export type Sessions = Record<'current' | 'old', Session>;

/** The oldest build that Playwright can drive. */
export const OLD_CHROMIUM: ChromiumVersion = '92';

/** A secure context. No request leaves the browser: each is answered here or refused. */
const ORIGIN = 'https://polyfills.test';

/** A polyfill can loop for ever without something that was deleted. */
const TIME_LIMIT_MS = 20_000;

function launch(version?: ChromiumVersion): Promise<Browser> {
  if (!version) return launchChromium();
  const home = unpack(version);
  const env = { ...process.env, LD_LIBRARY_PATH: join(home, 'lib') };
  return chromium.launch({
    executablePath: join(home, 'chromium'),
    args: ['--disable-gpu', '--no-zygote', '--single-process'],
    env,
  });
}

/** Opens page.js in an old Chromium, or else in the one that the tests use. */
export async function openSession(version?: ChromiumVersion): Promise<Session> {
  const browser = await launch(version);
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const { origin, search } = new URL(route.request().url());
    const body = `<!doctype html><meta charset="utf-8"><body>${decodeURIComponent(search.slice(1))}`;
    return origin === ORIGIN ? route.fulfill({ contentType: 'text/html', body }) : route.abort();
  });
  await page.goto(ORIGIN);
  await page.addScriptTag({ content: readFileSync(new URL('page.js', import.meta.url), 'utf8') });
  return {
    call: (name, input) =>
      Promise.race([
        page.evaluate<never>(`${name}(${JSON.stringify(input)})`),
        setTimeout(TIME_LIMIT_MS, undefined, { ref: false }).then(() =>
          Promise.reject(new Error('The page does not answer.')),
        ),
      ]),
    version: browser.version(),
    close: () => browser.close(),
  };
}
