import type { CompatData } from '../data/compat-data.js';
import { evaluate } from '../data/evaluate.js';
import { HAS_MODULES } from '../model/condition.js';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import { compareVersions } from '../model/versions.js';
import { BROWSER_IDS, browserIdOf, browserNames, WITHOUT_DATA } from './browser-ids.js';
import { versionsOfQuery, type QueryContext } from './query.js';
import type { Wanted, WantedVersion } from './target-list.js';

/** A version further ahead of the data than this is a typo, not a release that the data has missed. */
const MOST_VERSIONS_AHEAD = 24;

/**
 * The versions that an object of minimums stands for: each and every later one. Besides a scope file's
 * form it takes Babel's, which adds `browsers`, `esmodules`, `electron` and `node: "current"`.
 */
export function versionsOfScope(
  scope: Readonly<Record<string, unknown>>,
  context: QueryContext,
  data: CompatData,
): Wanted {
  const { browsers: query, esmodules, ...named } = scope;
  const base = query === undefined ? undefined : versionsOfQuery(query as string, context);
  const minimums = new Map<string, string>();
  const unchecked = base?.unchecked ?? [];

  for (const [name, value] of Object.entries(named)) {
    if (name === '$schema') continue;
    const [browser, version] = minimumOf(name, value, context, data);
    if (WITHOUT_DATA.includes(browser)) unchecked.push(`${browser} ${version}`);
    else if (compareVersions(version, minimums.get(browser) ?? version) <= 0) minimums.set(browser, version);
  }

  const others = esmodules ? withModules(esmodules === 'intersect' ? base : undefined, data) : base?.versions;
  const versions = [
    ...(others ?? []).filter(({ browser }) => !minimums.has(browser)),
    ...[...minimums].flatMap(([browser, version]) => fromOn(browser, version, data)),
  ];
  return { versions, unchecked };
}

function minimumOf(name: string, value: unknown, context: QueryContext, data: CompatData): [string, string] {
  const { source } = context;
  if (name.toLowerCase() === 'electron') {
    const release = /^\d+$/.test(String(value)) ? `${String(value)}.0` : String(value);
    return ['chrome', versionsOfQuery(`electron ${release}`, context).versions[0]!.version];
  }
  const browser = browserIdOf(name, data);
  if (!browser) {
    const hint = didYouMean(name.toLowerCase(), [...browserNames(data).keys()]);
    throw new UserError(`Unknown browser "${name}" in ${source}. ${hint}`);
  }
  if (WITHOUT_DATA.includes(browser)) return [browser, String(value)];
  if (browser === 'nodejs' && (value === 'current' || value === true))
    return [browser, context.host.nodeVersion];

  const newest = data.browser(browser)?.releases.at(-1)?.version;
  if (browser === 'safari' && newest && /^tp$/i.test(String(value))) return [browser, newest];
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  const version = /^(?:>=\s*|v)?(\d+(?:\.\d+)*)(?:\+|-[\d.]+)?$/.exec(text)?.[1];
  if (version === undefined) {
    throw new UserError(
      `${JSON.stringify(value)} is not a version of ${name}, in ${source}. Give the oldest one that you support, as in "15.4".`,
    );
  }
  if (newest && parseInt(version) > parseInt(newest) + MOST_VERSIONS_AHEAD) {
    throw new UserError(
      `There is no ${name} ${version}, in ${source}. The newest known version is ${newest}.`,
    );
  }
  return [browser, version];
}

function fromOn(browser: string, minimum: string, data: CompatData): WantedVersion[] {
  const listed = data.browser(browser)?.releases.map(({ version }) => version) ?? [];
  const versions = [minimum, ...listed.filter((version) => compareVersions(version, minimum) > 0)];
  return versions.map((version, i) => ({
    browser,
    version,
    follows: i > 0,
    newest: i === versions.length - 1,
  }));
}

/** The versions that run modules: of those given, or else of all browsers that browserslist knows. */
function withModules(among: Wanted | undefined, data: CompatData): WantedVersion[] {
  const { holds } = evaluate(HAS_MODULES, data);
  const candidates =
    among?.versions ??
    [...BROWSER_IDS.values()].flatMap((browser) => {
      const [oldest] = data.releases.versionsIn(holds, browser);
      return oldest === undefined ? [] : fromOn(browser, oldest, data);
    });
  return candidates.filter(
    ({ browser, version }) => version === 'TP' || data.releases.at(browser, version) & holds,
  );
}
