import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { HttpClient } from '../../src/node/http.js';
import { isSameSite, Origins } from '../../src/link/origins.js';
import { redirect, respond, serve } from '../link/support/serve.js';

const REQUEST = { maxBytes: 1000 };

async function clientOf(routes, limits) {
  const { origin, requests } = await serve(routes);
  const client = new HttpClient(new Origins([origin]), undefined, limits);
  return { requests, get: (path) => client.get(new URL(path, origin), REQUEST) };
}

it.each([
  ['a loop of redirects', redirect('/'), { outcome: 'failed', reason: 'more than 10 redirects' }],
  ['a server error', (response) => response.writeHead(503).end(), { outcome: 'failed', reason: 'HTTP 503' }],
  ['a dropped connection', (response) => response.destroy(), { outcome: 'failed' }],
  ['a long body', (response) => response.write('x'.repeat(1001)), { outcome: 'too-large' }],
  [
    'a long length',
    (response) => response.writeHead(200, { 'content-length': 1e9 }).write('x'),
    { outcome: 'too-large' },
  ],
  [
    'a body that unpacks long',
    respond({ 'content-encoding': 'gzip' }, gzipSync('x'.repeat(5000))),
    { outcome: 'too-large' },
  ],
])('gives up on %s', async (_, route, expected) => {
  const { get } = await clientOf({ '/': route });
  expect(await get('/')).toMatchObject(expected);
});

it.each([
  ['never answers', () => {}, { silenceMs: 50 }],
  ['never ends', (response) => response.write('x'), { totalMs: 50 }],
])('times out on a server that %s', async (_, route, limits) => {
  const { get } = await clientOf({ '/': route }, limits);
  expect(await get('/')).toEqual({ outcome: 'failed', reason: 'timed out after 0.05 s' });
});

it('keeps to the number of parallel requests', async () => {
  let open = 0;
  let most = 0;
  const slow = (response) => {
    most = Math.max(most, ++open);
    setTimeout(() => response.end(String(open--)), 10);
  };
  const { get, requests } = await clientOf({ '/': slow }, { parallel: 2 });
  await Promise.all(Array.from({ length: 8 }, () => get('/')));
  expect(requests).toHaveLength(8);
  expect(most).toBeLessThanOrEqual(2);
});

it('stops at the number of requests for one run', async () => {
  const { get, requests } = await clientOf({ '/': 'Hello' }, { requests: 1 });
  expect([(await get('/')).outcome, (await get('/')).outcome]).toEqual(['downloaded', 'failed']);
  expect(requests).toHaveLength(1);
});

it.each([
  ['http://shop.test/', 'https://www.shop.test/home', true],
  ['https://shop.test/', 'http://shop.test/', false],
  ['https://shop.test/', 'https://shop.test:8443/', false],
  ['https://shop.test/', 'https://login.shop.test/', false],
])('takes %s and %s for one site: %s', (from, to, expected) => {
  expect(isSameSite(new URL(from), new URL(to))).toBe(expected);
});

it('takes an origin as a URL or a host, and refuses anything else', () => {
  const origins = new Origins(['https://a.test/lib/', 'b.test']);
  const urls = [
    'https://a.test/x',
    'http://a.test/x',
    'http://b.test/',
    'https://b.test/',
    'blob:https://b.test/1',
  ];
  expect(urls.map((url) => origins.allows(new URL(url)))).toEqual([true, false, true, true, false]);
  expect(() => new Origins(['file:///'])).toThrow('is not an origin');
});

it('follows a Location in UTF-8', async () => {
  const location = Buffer.from('/café').toString('latin1');
  const { get } = await clientOf({ '/': redirect(location), '/caf%C3%A9': 'here' });
  expect((await get('/')).url.pathname).toBe('/caf%C3%A9');
});

it.each([
  [503, '0', 'downloaded', 2],
  [429, new Date(0).toUTCString(), 'downloaded', 2],
  [429, '3600', 'failed', 1],
  [500, '0', 'failed', 1],
])('after HTTP %s with Retry-After: %s, the result is %s', async (status, delay, outcome, count) => {
  let asked = 0;
  const route = (response) =>
    (asked++ ? response : response.writeHead(status, { 'retry-after': delay })).end('a');
  const { get, requests } = await clientOf({ '/': route });
  expect(await get('/')).toMatchObject({ outcome });
  expect(requests).toHaveLength(count);
});
