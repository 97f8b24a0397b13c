import type { CompatData } from '../data/compat-data.js';
import { compareVersions } from '../model/versions.js';
import type { Targets } from '../model/targets.js';
import { browserslistIdOf } from '../targets/browser-ids.js';

/** The oldest version of each browser, by BCD id. */
export type Minimums = Map<string, string>;

/** Neither tool has names for Chrome and Firefox on Android, which share their numbers with the desktop. */
const SHARED_NAMES = {
  chrome: 'chrome',
  chrome_android: 'chrome',
  edge: 'edge',
  firefox: 'firefox',
  firefox_android: 'firefox',
  ie: 'ie',
  nodejs: 'node',
  deno: 'deno',
  opera: 'opera',
  safari: 'safari',
  safari_ios: 'ios',
  webview_ios: 'ios',
};

const TOOL_NAMES: Record<'babel' | 'esbuild', Record<string, string>> = {
  babel: {
    ...SHARED_NAMES,
    opera_android: 'opera_mobile',
    samsunginternet_android: 'samsung',
    webview_android: 'android',
  },
  esbuild: SHARED_NAMES,
};

export function minimumsOf({ browsers }: Targets, data: CompatData): Minimums {
  return new Map(
    [...browsers].map(([id, [oldest]]) => [
      id,
      oldest!.version === 'TP' ? data.browser(id)!.releases.at(-1)!.version : oldest!.version,
    ]),
  );
}

/** Minimums under a tool's own names. A browser that it has no name for counts as the Chrome of the same engine. */
export function minimumsFor(
  tool: keyof typeof TOOL_NAMES,
  minimums: Minimums,
  data: CompatData,
): { named: Minimums; leftOut: string[] } {
  const named: Minimums = new Map();
  const leftOut: string[] = [];
  for (const [id, version] of minimums) {
    const release = data
      .browser(id)
      ?.releases.findLast((listed) => compareVersions(listed.version, version) <= 0);
    const blink = release?.engine === 'Blink' ? release.engineVersion : undefined;
    const ownName = TOOL_NAMES[tool][id];
    const [name, oldest] = ownName ? [ownName, version] : ['chrome', blink];
    if (oldest === undefined) leftOut.push(`${id} ${version}`);
    else if (compareVersions(oldest, named.get(name) ?? oldest) <= 0) named.set(name, oldest);
  }
  return { named, leftOut };
}

/** One browserslist query for each browser that it knows. */
export function queriesOf(minimums: Minimums): string[] {
  return [...minimums].flatMap(([id, version]) => {
    const name = browserslistIdOf(id);
    return name ? [`${name} >= ${version}`] : [];
  });
}
