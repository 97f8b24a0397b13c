import type { Stats } from 'browserslist';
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
  /** Gives the shares that `> 1%` goes by, in place of ours. */
  usage?: () => Stats | undefined;
}

/** With `mobileToDesktop`, these take their versions from another browser. */
const DESKTOP_BROWSERS = new Map([
  ['and_chr', 'chrome'],
  ['and_ff', 'firefox'],
  ['android', 'chrome'],
]);

const SHARE = /[<>]=?\s*[\d.]+%(?!\s+in\s)/g;

/** The versions that a browserslist query selects. */
export function versionsOfQuery(
  query: string | readonly string[],
  { source, path, env, usage }: QueryContext,
): Wanted {
  return withBrowserslist(source, (browserslist) => {
    const queries = [query].flat().map((part) => withKnownVersions(String(part), browserslist));
    const byShare = queries.map((part) =>
      part.replace(/^\s*defaults\s*(?=,|$)/i, browserslist.defaults.join()).replace(SHARE, '$& in my stats'),
    );
    const needsUsage = byShare.join().includes('my stats') && !/my\s+stats/i.test(queries.join());
    const stats = needsUsage ? usage?.() : undefined;
    // Without mobileToDesktop, `and_chr 90` silently means the newest Chrome for Android.
    const selected = browserslist(stats ? byShare : queries, { path, env, stats, mobileToDesktop: true });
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
