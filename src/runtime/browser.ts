// What index.ts gives, for a browser. Paths are those of POSIX.
import * as parser from '@babel/parser';
import traverse from '@babel/traverse';
import browserslist from 'browserslist';
import json5 from 'json5';
import picomatch from 'picomatch';
import type { Libraries } from './libraries.js';

export { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'pathe';

const LIBRARIES: Libraries = {
  '@babel/parser': parser,
  // The types take the default import for the whole module, and a bundler for its function.
  '@babel/traverse': { default: traverse } as unknown as Libraries['@babel/traverse'],
  browserslist,
  json5,
  picomatch,
};

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return LIBRARIES[name];
}

export function pathToFileURL(path: string): URL {
  return new URL(`file://${path.replace(/[%?#\\]/g, encodeURIComponent)}`);
}

export function fileURLToPath(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  if (protocol !== 'file:' || host) throw new TypeError(`${url} names no local file.`);
  return decodeURIComponent(pathname);
}
