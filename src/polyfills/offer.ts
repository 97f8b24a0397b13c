import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { oncePer, remember } from '../model/objects.js';
import { compareText } from '../model/words.js';
import { coreJsEntryFor } from './core-js.js';
import { keyNamed, termsOf } from './key-list.js';
import { KNOWN_POLYFILLS } from './known-packages.js';
import type { KnownPolyfill } from './packages/row.js';
import { polyfillLoadedBy } from './recognise.js';
import { packageOf } from './specifier.js';

/** A way to add a feature, after installing `package`. */
export interface PolyfillOffer {
  package: string;
  specifier: string;
  /** The lines to paste, where `import '<specifier>';` is not enough. */
  code?: string[];
  /** What it needs beside code, as a sentence. */
  steps?: string;
}

const candidates = oncePer(() => new Map<string, PolyfillOffer[]>());

/**
 * The polyfill that makes up for a key in `releases`, such that `findPolyfills` credits it; undefined if none does.
 * Without `releases`, it is one that serves at least the browsers that lack all of the feature.
 */
export function offerPolyfill(
  key: string,
  data: CompatData,
  releases: ReleaseSet = 0n,
): PolyfillOffer | undefined {
  const offers = remember(candidates(data), key, () => {
    const entry = /^(?:api|javascript\.builtins)\./.test(key) ? coreJsEntryFor(key, data) : undefined;
    return entry
      ? [{ package: 'core-js', specifier: `core-js/${entry}` }]
      : rowsNaming(key, data).map(offerOf);
  });
  return offers.find((offer) => serves(offer, key, releases, data));
}

/** The module whose bare import is all that an offer needs. */
export function bareImportOf(offer: PolyfillOffer | undefined): string | null {
  return offer && !offer.code && !offer.steps ? offer.specifier : null;
}

export function codeOf({ specifier, code }: PolyfillOffer): string[] {
  return code ?? [`import '${specifier}';`];
}

/** The packages to install: the offer's own, and any other that its code imports. */
export function packagesOf(offer: PolyfillOffer): string[] {
  const imported = codeOf(offer).flatMap((line) => /^import .*'(.+)';/.exec(line)?.[1] ?? []);
  return [...new Set([offer.package, ...imported.map(packageOf)])];
}

export function offerOf({ imports = [], installers = [], code, steps }: KnownPolyfill): PolyfillOffer {
  const specifier = [...imports, ...installers][0]!;
  return { package: packageOf(specifier), specifier, ...(code && { code }), ...(steps && { steps }) };
}

export function isAdvised({ imports, code, notAdvised }: KnownPolyfill): boolean {
  return !notAdvised && (imports ?? code) !== undefined;
}

const provided = oncePer(() => new Map<string, ReturnType<typeof polyfillLoadedBy>>());

function serves({ specifier }: PolyfillOffer, key: string, releases: ReleaseSet, data: CompatData): boolean {
  const { features, onlyWithout } = remember(provided(data), specifier, () =>
    polyfillLoadedBy({ kind: 'import', target: specifier, hasBindings: true }, () => undefined, data),
  );
  const tested = onlyWithout?.[key];
  const lacking = releases & data.support(key).missing;
  return features.includes(key) && (tested === undefined || (lacking & ~data.support(tested).missing) === 0n);
}

/**
 * The polyfills for keys, each given with the releases that lack it, less any package that the others make needless.
 * core-js comes first, since other polyfills lean on it. The rest keep their table's order, in which `fetch`
 * precedes what patches it.
 */
export function polyfillsFor(
  needs: ReadonlyMap<string, ReleaseSet>,
  data: CompatData,
): (PolyfillOffer & { features: string[] })[] {
  const keys = [...needs.keys()];
  const offerFor = (key: string): PolyfillOffer | undefined => offerPolyfill(key, data, needs.get(key));
  const offered = new Map(
    keys.flatMap((key) => offerFor(key) ?? []).map((offer) => [offer.specifier, offer]),
  );
  const rowOf = ({ specifier }: PolyfillOffer): number =>
    KNOWN_POLYFILLS.findIndex((row) => isAdvised(row) && offerOf(row).specifier === specifier);
  let kept = [...offered.values()]
    .sort((a, b) => rowOf(a) - rowOf(b) || compareText(a.specifier, b.specifier))
    .map((offer) => ({
      ...offer,
      features: keys.filter((key) => serves(offer, key, needs.get(key)!, data)),
    }));
  for (const offer of kept.toSorted((a, b) => a.features.length - b.features.length)) {
    const others = kept.filter((other) => other !== offer);
    const isProvided = (key: string): boolean => others.some((other) => other.features.includes(key));
    if (offer.package !== 'core-js' && offer.features.every(isProvided)) kept = others;
  }
  const ownerOf = (key: string): PolyfillOffer | undefined =>
    kept.find(({ specifier }) => specifier === offerFor(key)?.specifier) ??
    kept.find(({ features }) => features.includes(key));
  return kept.map((offer) => ({
    ...offer,
    features: offer.features.filter((key) => ownerOf(key) === offer),
  }));
}

let rowsByName: Map<string, { row: number; name: string }[]> | undefined;

/** The terms of the rows that are advice, by the last part of their names. */
function indexTerms(): NonNullable<typeof rowsByName> {
  const index: typeof rowsByName = new Map();
  KNOWN_POLYFILLS.forEach((polyfill, row) => {
    const lists = isAdvised(polyfill)
      ? [polyfill.provides ?? '', ...Object.values(polyfill.without ?? {})]
      : [];
    for (const { name } of lists.flatMap(termsOf))
      remember(index, /[^.<>]+(?=>?$)/.exec(name)![0], () => []).push({ row, name });
  });
  return index;
}

/** The rows that name a key, or one above it. Expanding all rows would take longer than a small check. */
function rowsNaming(key: string, data: CompatData): KnownPolyfill[] {
  const index = (rowsByName ??= indexTerms());
  return key
    .replace(/_static\b/, '')
    .split('.')
    .flatMap((segment) => index.get(segment) ?? [])
    .filter(({ name }) => `${key}.`.startsWith(`${keyNamed(name, data)}.`))
    .sort((a, b) => a.row - b.row)
    .map(({ row }) => KNOWN_POLYFILLS[row]!);
}

/** What a finding's remedy says of a polyfill. */
export function adviceOn(offer: PolyfillOffer): string {
  return offer.steps
    ? `set up the polyfill ${offer.package}: \`compat-check polyfills\` prints the steps.`
    : `load a polyfill: ${codeOf(offer).join(' ')}`;
}
