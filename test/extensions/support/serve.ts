import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

const MEDIA_TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

export interface Site {
  origin: string;
  /** The path of each request so far. */
  requests: string[];
  close(): void;
}

/** Serves files by path on loopback. Those below /private/ are only for a visitor who has been to /login. */
export async function serve(files: Record<string, string>): Promise<Site> {
  const requests: string[] = [];
  const server = createServer(({ url, headers }, response) => {
    const path = url!.replace(/\?.*/, '');
    const body = files[path];
    requests.push(path);
    if (path === '/login') response.setHeader('set-cookie', 'session=1; HttpOnly');
    const isRefused = path.startsWith('/private/') && headers.cookie !== 'session=1';
    response.writeHead(isRefused ? 401 : body === undefined ? 404 : 200, {
      'content-type': `${MEDIA_TYPES[extname(path)] ?? 'text/html'}; charset=utf-8`,
    });
    response.end(isRefused ? '' : body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
