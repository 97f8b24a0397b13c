// Opens a built app in a browser, and tells whether it works there.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ANSWER, visit, type OldBrowser } from '../browsers/visit.js';

/** Gives the app `done(isRight)`. What it throws soon after that call still counts. */
const WATCHER = `<script>(function () {
  ${ANSWER}
  var failures = [];
  addEventListener('error', function (event) { if (!/ResizeObserver loop/.test(event.message)) failures.push(event.message); });
  addEventListener('unhandledrejection', function (event) { failures.push(String(event.reason)); });
  window.done = function (isRight) { setTimeout(function () { answer(failures[0] || (isRight ? null : 'a wrong result')); }, 300); };
  setTimeout(function () { answer(failures[0] || 'no result'); }, 8000);
})();</script>`;

/** What went wrong, or null if nothing did. */
export function failureOf(dist: string, browser: OldBrowser): Promise<string | null> {
  return visit(browser, (path) => {
    const file = join(dist, path);
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    const bytes = readFileSync(file);
    return path === '/index.html' ? bytes.toString().replace(/<!doctype html>/i, `$&${WATCHER}`) : bytes;
  });
}
