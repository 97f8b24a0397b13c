import { compareVersions } from '../model/versions.js';

type Browserslist = typeof import('browserslist');

/** A browser with a dotted version that it starts from: `ios_saf 15.7`, `safari >= 15.6.1`. */
const DOTTED_VERSION = /\b([a-z_]+)(\s*>=\s*|\s+)(\d+(?:\.\d+)+)(?![\d.%])/gi;

/**
 * Puts browserslist's own version in place of a real release that it has no name for. It knows iOS 15.7 only
 * as `15.6-15.8`: it refuses `ios_saf 15.7`, and `ios_saf >= 15.7` would start at 16.
 */
export function withKnownVersions(query: string, { data, aliases }: Browserslist): string {
  return query.replace(DOTTED_VERSION, (whole, name: string, operator: string, version: string) => {
    const id = aliases[name.toLowerCase()] ?? name.toLowerCase();
    const ranges = (data[id]?.released ?? []).map((entry) => entry.split('-'));
    const [first, last = first] = ranges.findLast(([start]) => compareVersions(start!, version) <= 0) ?? [];
    if (first === undefined || last === undefined) return whole;
    // An entry holds its patch releases too, and Firefox's `115` all of 115.x.
    const shortened = version.split('.').slice(0, last.split('.').length).join('.');
    return compareVersions(shortened, last) <= 0 ? name + operator + first : whole;
  });
}
