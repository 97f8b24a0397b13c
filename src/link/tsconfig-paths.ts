import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';

import type { PathsMatcher } from './aliases.js';
import { isFile, readOptional } from '../node/disk.js';
import { parseJsonObject } from '../files/read-json.js';

/** The aliases of a tsconfig.json, and of those that it refers to, where Vite's templates keep them. */
export function matchersOfTsconfig(path: string): PathsMatcher[] {
  const config = readTsconfig(path);
  const references = Array.isArray(config.references) ? config.references : [];
  const referred = references
    .map((reference) => resolve(dirname(path), String(reference?.path)))
    .map((target) => (isFile(target) ? target : join(target, 'tsconfig.json')));
  return [matcherOf(path, config), ...referred.map((other) => matcherOf(other, readTsconfig(other)))];
}

function readTsconfig(path: string): TsConfigJsonResolved {
  const own = parseJsonObject(readOptional(path)) ?? {};
  try {
    return own.extends ? parseTsconfig(path) : own;
  } catch {
    // What it extends is often generated or installed later. Its own aliases still hold.
    return own;
  }
}

function matcherOf(path: string, config: TsConfigJsonResolved): PathsMatcher {
  try {
    return createPathsMatcher({ path, config }) ?? (() => []);
  } catch {
    // Malformed aliases are the compiler's to report. Here they cost only the types from other files.
    return () => [];
  }
}
