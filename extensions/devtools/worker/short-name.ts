import type { Scan } from '../model.js';

/** A file's name within the page's site, as in `js/app.js`. One from elsewhere keeps its host. */
export function shortName(name: string, { files: [page] }: Scan): string {
  const inline = /\([a-z-]+-\d+\)(?:#.*)?$/.exec(name)?.[0];
  const folder = page?.name.replace(/[^/]*$/, '') ?? '';
  const origin = /^https?:\/\/[^/]+(?=\/)/.exec(folder)?.[0];
  if (inline) return inline;
  if (name === page?.name) return '(page)';
  if (name.startsWith(folder) && name !== folder) return name.slice(folder.length);
  return origin && name.startsWith(`${origin}/`) ? name.slice(origin.length) : name.replace(/^\w+:\/\//, '');
}
