import type { KnownPolyfill } from './row.js';
import type { KeyList } from '../key-list.js';
import * as common from './common-keys.js';

const formatJsImport = (path: string): string => `import '@formatjs/intl-${path}.js';`;
const localeData = (name: string): string =>
  `${formatJsImport(`${name}/locale-data/en`)} /* and your other locales */`;
const LOCALE = ['getcanonicallocales/polyfill', 'locale/polyfill'].map(formatJsImport);
const PLURALS = [...LOCALE, formatJsImport('pluralrules/polyfill'), localeData('pluralrules')];
const NUMBERS = [...PLURALS, formatJsImport('numberformat/polyfill'), localeData('numberformat')];

/**
 * `polyfill.js` leaves a browser alone that has `tested`, and `polyfill-force.js` none. A formatter throws without
 * its locale data, and leans on the polyfills that `before` loads.
 */
function formatJs(
  name: string,
  tested: string,
  list: KeyList,
  before?: string[],
  after: string[] = [],
): KnownPolyfill[] {
  const row = (file: string): KnownPolyfill => ({
    imports: [`@formatjs/intl-${name}/${file}.js`],
    ...(before && { code: [...before, formatJsImport(`${name}/${file}`), ...after] }),
  });
  return [
    { ...row('polyfill'), without: { [tested]: list } },
    { ...row('polyfill-force'), provides: list },
  ];
}

const formatter = (
  name: string,
  tested: string,
  list: KeyList,
  before: string[],
  ...more: string[]
): KnownPolyfill[] => formatJs(name, tested, list, before, [localeData(name), ...more]);

export const LANGUAGE_POLYFILLS: KnownPolyfill[] = [
  // The language
  {
    imports: ['temporal-polyfill/global', 'temporal-polyfill/full/global'],
    provides: 'Temporal@all Date.toTemporalInstant',
  },
  { imports: ['es5-shim'], provides: common.ES5 },
  {
    imports: ['es6-shim'],
    provides: `${common.ES2015} Reflect !{Map,Set}.@@iterator`,
    without: { 'Map.keys': 'Map.@@iterator', 'Set.keys': 'Set.@@iterator' },
  },
  {
    imports: ['es6-symbol/implement'],
    without: { Symbol: `${common.SYMBOL} !Object.getOwnPropertySymbols` },
  },
  {
    imports: ['es6-map/implement'],
    provides: 'Map@51 !Map.{@@species,@@iterator}',
    without: { 'Map.keys': 'Map.@@iterator' },
  },
  {
    imports: ['es6-set/implement'],
    provides: 'Set@51 !Set.{@@species,@@iterator}',
    without: { 'Set.keys': 'Set.@@iterator' },
  },
  { imports: ['es6-weak-map/implement', 'weakmap-polyfill'], provides: 'WeakMap@51' },
  {
    imports: ['es6-promise/auto', 'es6-promise/dist/es6-promise.auto'],
    installers: ['es6-promise'],
    scripts: ['es6-promise.auto'],
    without: { Promise: `${common.PROMISE} Promise.finally` },
  },
  {
    imports: [
      'promise-polyfill/src/polyfill',
      'promise-polyfill/lib/polyfill',
      'promise-polyfill/dist/polyfill',
    ],
    scripts: ['promise-polyfill'],
    provides: `${common.PROMISE} Promise.{finally,allSettled,any}`,
  },
  // These write to `global`, which only some bundlers define.
  {
    imports: ['native-promise-only', 'lie/polyfill'],
    scripts: ['bluebird'],
    notAdvised: true,
    provides: common.PROMISE,
  },
  {
    imports: ['es6-object-assign/auto', 'object-assign-polyfill'],
    installers: ['es6-object-assign'],
    provides: 'Object.assign',
  },
  { imports: ['array-flat-polyfill'], provides: 'Array.{flat,flatMap}' },
  { imports: ['array-from-polyfill'], provides: 'Array.from' },
  { imports: ['polyfill-array-includes'], provides: 'Array.includes' },
  { imports: ['@ungap/global-this'], provides: 'globalThis' },
  { imports: ['@ungap/with-resolvers'], provides: 'Promise.withResolvers' },
  { imports: ['groupby-polyfill/lib/polyfill.js'], provides: '{Object,Map}.groupBy' },
  { imports: ['string.prototype.startswith'], before: '1', notAdvised: true, provides: 'String.startsWith' },
  { imports: ['string.prototype.endswith'], before: '1', notAdvised: true, provides: 'String.endsWith' },
  { imports: ['unorm'], provides: 'String.normalize' },
  { scripts: ['json3', 'json2'], provides: 'JSON@3' },
  {
    imports: ['proxy-polyfill/proxy.min.js'],
    scripts: ['proxy-polyfill'],
    without: { Proxy: 'Proxy@0 Proxy.{Proxy,revocable} Proxy.handler.{get,set,apply,construct}' },
  },

  // Intl
  ...formatJs('getcanonicallocales', 'Intl.getCanonicalLocales', 'Intl.getCanonicalLocales'),
  ...formatJs('locale', 'Intl.Locale.getWeekInfo', 'Intl.Locale@all'),
  ...formatter('pluralrules', 'Intl.PluralRules', 'Intl.PluralRules@all', LOCALE),
  ...formatter(
    'numberformat',
    'Intl.NumberFormat.formatRange',
    'Intl.NumberFormat@all Number.toLocaleString@all',
    PLURALS,
  ),
  ...formatter(
    'datetimeformat',
    'Intl.DateTimeFormat.formatRange',
    'Intl.DateTimeFormat@all',
    NUMBERS,
    formatJsImport('datetimeformat/add-all-tz'),
  ),
  ...formatter('displaynames', 'Intl.DisplayNames', 'Intl.DisplayNames@all', LOCALE),
  ...formatter('listformat', 'Intl.ListFormat', 'Intl.ListFormat@all', LOCALE),
  ...formatter('relativetimeformat', 'Intl.RelativeTimeFormat', 'Intl.RelativeTimeFormat@all', PLURALS),
  ...formatJs('durationformat', 'Intl.DurationFormat', 'Intl.DurationFormat@all', [
    ...LOCALE,
    formatJsImport('listformat/polyfill'),
    localeData('listformat'),
  ]),
  ...formatJs('segmenter', 'Intl.Segmenter', 'Intl.Segmenter@all Intl.Segments@all'),
  ...formatJs('supportedvaluesof', 'Intl.supportedValuesOf', 'Intl.supportedValuesOf@all'),
  { imports: ['intl-pluralrules'], provides: 'Intl.PluralRules@all' },
  { imports: ['intl'], notAdvised: true, without: { Intl: 'Intl@0 Intl.{DateTimeFormat,NumberFormat}' } },
];
