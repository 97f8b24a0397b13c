// Loads a page from a server on loopback, and waits for the page to post its answer there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';

/** A real old browser. */
export interface OldBrowser {
  name: string;
  /** Its BCD browser, which browserslist knows by the same name. */
  browser: string;
  version: string;
  /** How to open a page, with an empty folder for the profile. */
  command(url: string, profile: string): { file: string; args: string[]; env?: NodeJS.ProcessEnv };
}

/** The files of a site by their paths, such as `/index.html`. */
export type Site = (path: string) => string | Uint8Array | undefined;

/** Defines `answer(value)` in a page. */
export const ANSWER = `function answer(value) {
  var request = new XMLHttpRequest();
  request.open('POST', '/answer');
  request.send(JSON.stringify(value));
}`;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.wasm': 'application/wasm',
};
const TIMEOUT_MS = 60_000;

/** The first value that the site's `index.html` passes to `answer`. */
export async function visit<Answer>(browser: OldBrowser, site: Site): Promise<Answer> {
  const server = createServer((request, response) => {
    const path = request.url!.split('?')[0]!;
    if (path === '/answer') void text(request).then((body) => server.emit('answer', body));
    const body = site(path);
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': TYPES[extname(path)] ?? '' });
    response.end(body);
  });
  const profile = mkdtempSync(join(tmpdir(), 'compat-check-profile-'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const { file, args, env } = browser.command(`http://127.0.0.1:${port}/index.html`, profile);
  const child = spawn(file, args, { env: { ...process.env, ...env }, stdio: 'ignore', detached: true });
  const exited = once(child, 'exit');
  try {
    const answered = once(server, 'answer', { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => []);
    const [body] = (await Promise.race([answered, exited])) as unknown[];
    if (typeof body !== 'string')
      throw new Error(`${browser.name} gave no answer. Run ${file} to see whether it lacks a library.`);
    return JSON.parse(body) as Answer;
  } finally {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
    await exited;
    server.close().closeAllConnections();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Calls a synchronous function with `input` on a page, and returns its result. The function is given as ES5 source text;
 * the input and the result must survive JSON.
 */
export async function ask<Result>(
  browser: OldBrowser,
  functionSource: string,
  input: unknown,
): Promise<Result> {
  const script = `(function () {
    ${ANSWER}
    try { answer({ result: (${functionSource})(JSON.parse(${JSON.stringify(JSON.stringify(input))})) }); }
    catch (error) { answer({ error: String(error) }); }
  })();`;
  const files = new Map([
    ['/index.html', '<!doctype html><body><script src="page.js"></script>'],
    ['/page.js', script],
  ]);
  const { result, error } = await visit<{ result: Result; error?: string }>(browser, (path) =>
    files.get(path),
  );
  if (error) throw new Error(`The function failed in ${browser.name}: ${error}`);
  return result;
}
