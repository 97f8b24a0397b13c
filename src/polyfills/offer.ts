import type { CompatData } from '../data/compat-data.js';
import { oncePer, remember } from '../model/objects.js';
import { compareText } from '../model/words.js';
import { coreJsEntryFor } from './core-js.js';
import { KNOWN_POLYFILLS } from './known-packages.js';
import { keyNamed, keysOf, termsOf } from './provision.js';
import { keysLoadedBy } from './recognise.js';
import { packageOf } from './specifier.js';

/** A way to add a feature: `import '<specifier>';`, after installing `package`. */
export interface PolyfillOffer {
  package: string;
  specifier: string;
}

const offers = oncePer(() => new Map<string, PolyfillOffer | undefined>());

/** The import that makes up for a key, such that `findPolyfills` credits it; undefined if none does. */
export function offerPolyfill(key: string, data: CompatData): PolyfillOffer | undefined {
  return remember(offers(data), key, () => {
    const entry = /^(?:api|javascript\.builtins)\./.test(key) ? coreJsEntryFor(key, data) : undefined;
    const specifier = entry ? `core-js/${entry}` : packageImportFor(key, data);
    return specifier === undefined ? undefined : { package: packageOf(specifier), specifier };
  });
}

/**
 * The imports that provide these keys, each with those that it is there for, less any package that the others
 * make needless. core-js comes first, since other polyfills lean on it. The rest keep their table's order, in
 * which `fetch` precedes what patches it.
 */
export function importsFor(
  keys: readonly string[],
  data: CompatData,
): (PolyfillOffer & { features: string[] })[] {
  const offered = new Map(
    keys.flatMap((key) => offerPolyfill(key, data) ?? []).map((offer) => [offer.specifier, offer]),
  );
  const rowOf = ({ specifier }: PolyfillOffer): number =>
    KNOWN_POLYFILLS.findIndex(({ imports }) => imports?.[0] === specifier);
  let kept = [...offered.values()]
    .sort((a, b) => rowOf(a) - rowOf(b) || compareText(a.specifier, b.specifier))
    .map((offer) => {
      const provided = keysLoadedBy({ kind: 'import', target: offer.specifier }, () => undefined, data);
      return { ...offer, features: keys.filter((key) => provided.includes(key)) };
    });
  for (const offer of kept.toSorted((a, b) => a.features.length - b.features.length)) {
    const others = kept.filter((other) => other !== offer);

    const isProvided = (key: string): boolean => others.some((other) => other.features.includes(key));
    if (offer.package !== 'core-js' && offer.features.every(isProvided)) kept = others;
  }
  const ownerOf = (key: string): PolyfillOffer | undefined =>
    kept.find(({ specifier }) => specifier === offerPolyfill(key, data)?.specifier) ??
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
  KNOWN_POLYFILLS.forEach(({ imports, provides, needsMore }, row) => {
    for (const { name } of imports && !needsMore ? termsOf(provides) : [])
      remember(index, /[^.<>]+(?=>?$)/.exec(name)![0], () => []).push({ row, name });
  });
  return index;
}

function packageImportFor(key: string, data: CompatData): string | undefined {
  // Only rows that name the key, or one above it, are expanded: doing all would take longer than a small check.
  const index = (rowsByName ??= indexTerms());
  const rows = key
    .replace(/_static\b/, '')
    .split('.')
    .flatMap((segment) => index.get(segment) ?? [])
    .filter(({ name }) => `${key}.`.startsWith(`${keyNamed(name, data)}.`))
    .sort((a, b) => a.row - b.row)
    .map(({ row }) => KNOWN_POLYFILLS[row]!);
  return rows.find(({ provides }) => keysOf(provides, data).includes(key))?.imports![0];
}
