import type { CompatData } from '../data/compat-data.js';

/** For each browser that is judged by its engine: its versions, each with the version of Blink inside. */
export type EngineVersions = Record<string, [version: string, blink: string][]>;

/** BCD's id for each of browserslist's. The ids that are absent have no data. */
export const BROWSER_IDS: ReadonlyMap<string, string> = new Map([
  ['chrome', 'chrome'],
  ['edge', 'edge'],
  ['firefox', 'firefox'],
  ['ie', 'ie'],
  ['opera', 'opera'],
  ['safari', 'safari'],
  ['ios_saf', 'safari_ios'],
  ['op_mob', 'opera_android'],
  ['samsung', 'samsunginternet_android'],
  ['android', 'webview_android'],
  ['and_chr', 'chrome_android'],
  ['and_ff', 'firefox_android'],
  ['node', 'nodejs'],
  ['and_qq', 'qq_android'],
  ['and_uc', 'uc_android'],
]);

/** Browsers that BCD does not describe, but whose engine it does. */
export const APPROXIMATED_NAMES: ReadonlyMap<string, string> = new Map([
  ['qq_android', 'QQ Browser'],
  ['uc_android', 'UC Browser'],
]);

export const WITHOUT_DATA: readonly string[] = ['op_mini', 'kaios', 'baidu', 'bb', 'ie_mob', 'rhino'];

/** Names that people, browserslist and Babel use, besides the ids and BCD's names. */
const OTHER_NAMES: Record<string, string[]> = {
  chrome: ['google_chrome', 'chromium'],
  edge: ['microsoft_edge'],
  firefox: ['ff', 'fx'],
  ie: ['explorer'],
  safari_ios: ['ios', 'ios_safari'],
  opera_android: ['opera_mobile'],
  samsunginternet_android: ['samsung_internet'],
  webview_android: ['android_webview'],
  op_mini: ['opera_mini'],
  bb: ['blackberry'],
  ie_mob: ['explorer_mobile'],
};

/** Every accepted name of a browser, with its id. */
export function browserNames(data: CompatData): Map<string, string> {
  return new Map([
    ...data.browsers.flatMap(({ id, name }) => [[id, id] as const, [name, id] as const]),
    ...[...APPROXIMATED_NAMES.keys(), ...WITHOUT_DATA].map((id) => [id, id] as const),
    ...Object.entries(OTHER_NAMES).flatMap(([id, names]) => names.map((name) => [name, id] as const)),
    ...BROWSER_IDS,
  ]);
}

/** The id that a name stands for, whatever its letter case and punctuation. */
export function browserIdOf(name: string, data: CompatData): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_.-]/g, '');
  return [...browserNames(data)].find(([known]) => plain(known) === plain(name))?.[1];
}

export function browserNameOf(id: string, data: CompatData): string {
  return data.browser(id)?.name ?? APPROXIMATED_NAMES.get(id) ?? id;
}

/** Undefined for a browser that only BCD knows. */
export function browserslistIdOf(id: string): string | undefined {
  return [...BROWSER_IDS].find(([, bcdId]) => bcdId === id)?.[0];
}
