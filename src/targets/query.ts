import type { Host } from '../files/host.js';
import { compareVersions } from '../model/versions.js';
import { BROWSER_IDS } from './browser-ids.js';
import { withBrowserslist } from './browserslist.js';
import { withKnownVersions } from './real-releases.js';
import type { Wanted } from './target-list.js';

export interface QueryContext {
  /** Names the query in messages. */
  source: string;
  /** Where `extends` and custom usage statistics are looked for. */
  path: string;
  env?: string;
  host: Pick<Host, 'nodeVersion'>;
}

/** With `mobileToDesktop`, these take their versions from another browser. */
const DESKTOP_BROWSERS = new Map([
  ['and_chr', 'chrome'],
  ['and_ff', 'firefox'],
  ['android', 'chrome'],
]);

/** The versions that a browserslist query selects. */
export function versionsOfQuery(
  query: string | readonly string[],
  { source, path, env }: QueryContext,
): Wanted {
  return withBrowserslist(source, (browserslist) => {
    const queries = [query].flat().map((part) => withKnownVersions(String(part), browserslist));
    // Without mobileToDesktop, `and_chr 90` silently means the newest Chrome for Android.
    const selected = browserslist(queries, { path, env, mobileToDesktop: true });
    const isSelected = new Set(selected);
    const wanted: Wanted = { versions: [], unchecked: [] };

    for (const entry of selected) {
      const [id = '', range = ''] = entry.split(' ');
      const browser = BROWSER_IDS.get(id);
      if (!browser) {
        wanted.unchecked.push(entry);
        continue;
      }
      const known =
        id === 'node'
          ? browserslist.nodeVersions
          : (browserslist.data[DESKTOP_BROWSERS.get(id) ?? id]?.released ?? []);
      const [version = '', through] = range.split('-');
      wanted.versions.push({
        browser,
        version,
        through,
        follows: isSelected.has(`${id} ${known[known.indexOf(range) - 1]}`),
        newest: range === 'TP' || compareVersions(version, known.at(-1)?.split('-')[0] ?? '0') >= 0,
      });
    }
    return wanted;
  });
}
