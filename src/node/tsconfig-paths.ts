import type { TsConfigJsonResolved } from 'get-tsconfig';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { isFile, readOptional, type Host } from '../files/host.js';
import { parseJsonObject } from '../files/read-json.js';

/** The paths that a specifier may stand for. */
export type PathsMatcher = (specifier: string) => string[];

const tsconfigs = (): typeof import('get-tsconfig') =>
  createRequire(import.meta.url)('get-tsconfig') as never;

/** The aliases of a tsconfig.json, and of those that it refers to, where Vite's templates keep them. */
export function matchersOfTsconfig(path: string, host: Host): PathsMatcher[] {
  const config = readTsconfig(path, host);
  const references = Array.isArray(config.references) ? config.references : [];
  const referred = references
    .map((reference) => resolve(dirname(path), String(reference?.path)))
    .map((target) => (isFile(target, host) ? target : join(target, 'tsconfig.json')));
  return [matcherOf(path, config), ...referred.map((other) => matcherOf(other, readTsconfig(other, host)))];
}

function readTsconfig(path: string, host: Host): TsConfigJsonResolved {
  const own = parseJsonObject(readOptional(path, host)) ?? {};
  try {
    return own.extends ? tsconfigs().parseTsconfig(path) : own;
  } catch {
    // What it extends is often generated or installed later. Its own aliases still hold.
    return own;
  }
}

function matcherOf(path: string, config: TsConfigJsonResolved): PathsMatcher {
  try {
    return tsconfigs().createPathsMatcher({ path, config }) ?? (() => []);
  } catch {
    // Malformed aliases are the compiler's to report. Here they cost only the types from other files.
    return () => [];
  }
}
