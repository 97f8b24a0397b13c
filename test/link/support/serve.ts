import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { onTestFinished } from 'vitest';

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
};

/**
 * Starts a server on loopback until the test ends. A route is a body, or a function of the response and
 * the request. Resolves to its `origin` and the `requests` that it has had.
 */
export async function serve(routes) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const path = request.url.replace(/\?.*/, '');
    const route = routes[path];
    if (typeof route === 'function') route(response, request);
    else if (route === undefined) response.writeHead(404).end();
    else response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'text/html' }).end(route);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();

export const respond = (headers, body) => (response) => response.writeHead(200, headers).end(body);
