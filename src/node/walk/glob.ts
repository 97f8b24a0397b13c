import { resolve } from 'node:path';
import fastGlob from 'fast-glob';
import picomatch from 'picomatch';
import { statOf } from '../disk.js';
import { shownPath } from '../../files/paths.js';

/** A glob, as the path that it starts from and a test for what lies below. */
export interface Glob {
  base: string;
  /** The parts of the pattern below the base. There are none if the pattern was a plain path. */
  segments: string[];
  selects: (path: string, isFolder: boolean) => boolean;
}

/** Reads a pattern, which gives one glob for each alternative in its braces. */
export function parseGlobs(pattern: string, cwd: string): Glob[] {
  const alternatives = pattern.includes('{')
    ? fastGlob.generateTasks(pattern).flatMap((task) => task.positive)
    : [pattern];
  return alternatives.map((alternative) => parseGlob(alternative, cwd));
}

function parseGlob(pattern: string, cwd: string): Glob {
  // Leading parts that exist are taken as they stand, so `app/[slug]/**` needs no escapes.
  const parts = pattern.split('/');
  const pathOf = (length: number): string => resolve(cwd, parts.slice(0, length).join('/') || '/');
  let literal = 0;
  while (literal < parts.length && statOf(pathOf(literal + 1))) literal++;
  const base = literal === 0 ? cwd : pathOf(literal);
  // `(shop)` is a folder's name in Next.js and SvelteKit, and a group to picomatch.
  const segments = parts
    .slice(literal)
    .filter(Boolean)
    .map((part) => part.replace(/^\(([^|()]*)\)$/, '\\($1\\)'));
  if (segments.length === 0) return { base, segments, selects: () => true };

  const rest = segments.join('/');
  const matchesFile = picomatch([rest, `${rest}/**/*`], { dot: true });
  const unbounded = segments.findIndex((segment) => segment.includes('**'));
  const levels = segments
    .slice(0, unbounded < 0 ? undefined : unbounded)
    .map((segment) => picomatch(segment, { dot: true }));
  const mayHoldMatches = (name: string): boolean =>
    name.split('/').every((part, level) => levels[level]?.(part) ?? true);
  return {
    base,
    segments,
    selects: (path, isFolder) => (isFolder ? mayHoldMatches : matchesFile)(shownPath(base, path)),
  };
}
