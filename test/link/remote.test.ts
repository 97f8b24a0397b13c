import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { makeProject, runCli } from '../support/project.js';
import { gatherIn } from './support/gather.js';
import { redirect, respond, serve } from './support/serve.js';

const script = (src) => `<script src="${src}"></script>`;

async function gatherUrl(url, options) {
  const gathered = await gatherIn(makeProject(), [url], options);
  return { ...gathered, paths: gathered.judged.map((name) => name.replace(/^http:\/\/[^/]+/, '')) };
}

it('follows a page through redirects, compression and cycles, fetching each file once', async () => {
  const { origin, requests } = await serve({
    '/': redirect('/shop/'),
    '/shop/': '<link rel=stylesheet href="a.css?v=1"><script type=module src=latest></script>',
    '/shop/a.css': respond(
      { 'content-encoding': 'gzip' },
      gzipSync('@import "a.css?v=2"; @import "/theme?dark";'),
    ),
    '/theme': respond({ 'content-type': 'text/css' }, ''),
    '/shop/latest': redirect('/v2/main.js'),
    '/v2/main.js': respond(
      { 'content-encoding': 'br' },
      brotliCompressSync("import './b.js'; new Worker('w.js');"),
    ),
    '/v2/b.js': "import './b.js'; import('./data.json');",
    '/v2/data.json': '{ "a": 1 }',
    '/shop/w.js': '',
  });
  const fetched = [];
  const { paths, problems } = await gatherUrl(origin, { onProgress: (url) => fetched.push(url) });
  expect(paths).toEqual(['/shop/', '/shop/a.css', '/shop/w.js', '/theme?dark', '/v2/b.js', '/v2/main.js']);
  expect(problems).toEqual([]);
  expect(new Set(requests).size).toBe(requests.length);
  expect(fetched).toHaveLength(requests.length);
});

it('decodes by the charset header', async () => {
  const headers = { 'content-type': 'text/javascript; charset="windows-1251"' };
  const { origin } = await serve({ '/a.js': respond(headers, Buffer.from('"\xe4\xe0"', 'latin1')) });
  expect((await gatherUrl(`${origin}/a.js`)).files[0].document).toMatchObject({
    language: 'js',
    text: '"да"',
  });
});

it('tells a dead link from a failure', async () => {
  const { origin } = await serve({
    '/': script('gone.js') + script('fallback.js') + script('broken.js'),
    '/fallback.js': respond({ 'content-type': 'text/html' }, '<!doctype html>'),
    '/broken.js': (response) => response.writeHead(500).end(),
  });
  expect((await gatherUrl(origin)).problems).toMatchObject([
    { file: `${origin}/`, fatal: false, message: expect.stringContaining('HTTP 404') },
    { file: `${origin}/`, fatal: false, message: expect.stringContaining('a page in its place') },
    { file: `${origin}/broken.js`, fatal: true, message: expect.stringContaining('HTTP 500') },
  ]);
});

it('exits with 2 and the cause when the page is not there', async () => {
  const { origin } = await serve({});
  const { code, stderr } = await runCli([`${origin}/gone`, '-t', 'chrome 100'], { cwd: makeProject() });
  expect(code).toBe(2);
  expect(stderr).toContain('Could not be fetched (HTTP 404)');
});

it('crawls pages only, and takes / and /index.html for one', async () => {
  const other = await serve({ '/': '' });
  const home = `<a href=index.html></a><a href="list?page=2#top"></a><a href=a.js></a><a href="${other.origin}/"></a>`;
  const { origin } = await serve({ '/': home, '/index.html': home, '/list': script('a.js'), '/a.js': '' });
  const { paths, notices } = await gatherUrl(origin, { crawl: true });
  expect(paths).toEqual(['/', '/a.js', '/list?page=2']);
  expect(notices).toEqual([`Not crawled, being other sites: ${other.origin}.`]);
  expect(other.requests).toEqual([]);
});

describe('another origin', () => {
  async function twoServers() {
    const other = await serve({ '/a.js': "import('./c.js');", '/b.js': '', '/c.js': '' });
    const site = await serve({
      '/': script(`${other.origin}/a.js`) + script('b.js'),
      '/b.js': redirect(`${other.origin}/b.js`),
    });
    return { site, other };
  }

  it('is left out and listed, also behind a redirect', async () => {
    const { site, other } = await twoServers();
    const { paths, notices } = await gatherUrl(site.origin);
    expect(paths).toEqual(['/']);
    expect(notices).toEqual([expect.stringContaining(`${other.origin}/a.js, ${other.origin}/b.js.`)]);
    expect(other.requests).toEqual([]);
  });

  it('is fetched once it is allowed', async () => {
    const { site, other } = await twoServers();
    const { paths, notices } = await gatherUrl(site.origin, { allowOrigins: [other.origin] });
    expect(paths.sort()).toEqual(['/', '/a.js', '/b.js', '/c.js']);
    expect(notices).toEqual([]);
  });

  it('is not reached through the URL itself', async () => {
    const { site, other } = await twoServers();
    const { problems } = await gatherUrl(`${site.origin}/b.js`);
    expect(problems).toMatchObject([{ fatal: true, message: expect.stringContaining('--allow-origin') }]);
    expect(other.requests).toEqual([]);
  });

  it('is fetched for a page on disk only if it is allowed', async () => {
    const { origin, requests } = await serve({ '/a.js': '' });
    const cwd = makeProject({ 'index.html': script(`${origin}/a.js`) });
    expect((await gatherIn(cwd, ['index.html'])).notices).toEqual([
      expect.stringContaining(`${origin}/a.js`),
    ]);
    expect(requests).toEqual([]);
    expect((await gatherIn(cwd, ['index.html'], { allowOrigins: [origin] })).judged).toContain(
      `${origin}/a.js`,
    );
  });

  it('is not sent the password, which no name shows', async () => {
    const seen = [];
    const noting = (body) => (response, request) => {
      seen.push(request.headers.authorization);
      response.setHeader('content-type', 'text/html').end(body);
    };
    const other = await serve({ '/a.js': noting('') });
    const { origin } = await serve({ '/': noting(script(`${other.origin}/a.js`)) });
    const { judged } = await gatherUrl(origin.replace('//', '//ann:open@'), { allowOrigins: [other.origin] });
    expect(seen).toEqual([`Basic ${btoa('ann:open')}`, undefined]);
    expect(judged).toContain(`${origin}/`);
  });
});

it('never reads a local file for a remote page', async () => {
  const cwd = makeProject({ 'local.js': '' });
  const path = join(cwd, 'local.js');
  const { href } = pathToFileURL(path);
  const { origin } = await serve({
    '/': `<script type=importmap>{ "imports": { "x": "${href}" } }</script><script type=module>import 'x';</script>
      ${[href, path, 'moved.js'].map(script).join('')}<a href=based></a>`,
    '/moved.js': redirect(href),
    '/based': `<base href="${href}">${script('local.js')}`,
  });
  const { files } = await gatherIn(cwd, [origin], { crawl: true });
  expect(files.map((file) => file.document.name)).toEqual([`${origin}/`, `${origin}/based`]);
});

it('applies the scopes of a local import map to a script from the web', async () => {
  const { origin } = await serve({ '/a.js': "import 'b';", '/b.js': '' });
  const map = { scopes: { [`${origin}/`]: { b: `${origin}/b.js` } } };
  const cwd = makeProject({
    'index.html': `<script type=importmap>${JSON.stringify(map)}</script><script type=module src="${origin}/a.js"></script>`,
  });
  const { judged } = await gatherIn(cwd, ['index.html'], { allowOrigins: [origin] });
  expect(judged).toEqual([`${origin}/a.js`, `${origin}/b.js`, 'index.html']);
});

it('sends a password with a bare percent sign as it is written', async () => {
  const { origin } = await serve({
    '/a.js': (response, { headers }) => response.end(`// ${atob(headers.authorization.split(' ')[1])}`),
  });
  const { files } = await gatherUrl(`${origin.replace('//', '//me:100%@')}/a.js`);
  expect(files[0].document.text).toBe('// me:100%');
});

describe('a page that only refreshes to another', () => {
  const refresh = (content) => `<meta http-equiv="Refresh" content="${content}">`;

  it.each(['0; url=/en/', "0;URL='/en/'", '3, en/'])('is followed: %s', async (content) => {
    const { origin } = await serve({ '/': refresh(content), '/en/': script('/a.js'), '/a.js': '' });
    expect((await gatherUrl(origin)).paths).toEqual(['/', '/a.js', '/en/']);
  });

  it('is a problem if that is on another origin, which is not asked', async () => {
    const other = await serve({ '/': '<p>' });
    const { origin } = await serve({ '/': refresh(`0; url=${other.origin}/`) });
    const { problems } = await gatherUrl(origin);
    expect(problems).toMatchObject([{ fatal: true, message: expect.stringContaining('only redirects') }]);
    expect(other.requests).toEqual([]);
  });

  it('is not one that runs scripts of its own', async () => {
    const { origin } = await serve({ '/': refresh('900; url=/logout') + script('a.js'), '/a.js': '' });
    expect(await gatherUrl(origin)).toMatchObject({ paths: ['/', '/a.js'], problems: [] });
  });
});
