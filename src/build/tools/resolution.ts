import { at, isObject, itemsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Resolution } from '../step.js';

/** Reads `alias` and `external` in the forms of webpack, Vite, Rollup and esbuild. What is computed is left out. */
export function resolutionOf(alias: unknown, external: unknown, folder: Folder): Resolution {
  const entries = isObject(alias)
    ? Object.entries(alias)
    : itemsOf(alias).map((entry) => [at(entry, 'find'), at(entry, 'replacement')]);
  const aliases = entries.flatMap(([find, replacement]) => {
    const name = find instanceof RegExp ? plainTextOf(find) : find;
    const [path] = stringsOf(replacement);
    if (typeof name !== 'string' || (path === undefined && replacement !== false)) return [];
    const target: string | false = path?.startsWith('.') ? folder.resolve(path) : (path ?? false);
    return { name: name.replace(/[$/]$/, ''), exact: name.endsWith('$'), target };
  });

  const patterns = itemsOf(external).flatMap((item) => (isObject(item) ? Object.keys(item) : [item]));
  const isExternal = (specifier: string): boolean =>
    patterns.some((pattern) => {
      if (pattern instanceof RegExp) return pattern.test(specifier);
      if (typeof pattern !== 'string') return false;
      return pattern.endsWith('*') ? specifier.startsWith(pattern.slice(0, -1)) : specifier === pattern;
    });
  return { aliases, isExternal };
}

/** `name$` for `/^name$/`, as webpack writes it. */
function plainTextOf({ source }: RegExp): string | undefined {
  return /^\^((?:[\w@~#-]|\\\W)+\$?)$/.exec(source)?.[1]!.replaceAll('\\', '');
}
