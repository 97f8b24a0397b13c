import type { KnownPolyfill } from '../known-packages.js';
import type { Provision } from '../provision.js';
import * as shared from '../shared-provisions.js';

const formatJs = (name: string, provides: Provision): KnownPolyfill => ({
  imports: ['polyfill.js', 'polyfill-force.js'].map((file) => `@formatjs/intl-${name}/${file}`),
  provides,
});

export const LANGUAGE_POLYFILLS: KnownPolyfill[] = [
  // The language
  { imports: ['temporal-polyfill/global'], provides: 'Temporal@all Date.toTemporalInstant' },
  { imports: ['es5-shim'], provides: shared.ES5 },
  { imports: ['es6-shim'], provides: `${shared.ES2015} Reflect` },
  { imports: ['es6-symbol/implement'], provides: shared.SYMBOL },
  { imports: ['es6-map/implement'], provides: 'Map@51' },
  { imports: ['es6-set/implement'], provides: 'Set@51' },
  { imports: ['es6-weak-map/implement', 'weakmap-polyfill'], provides: 'WeakMap@51' },
  {
    imports: ['es6-promise/auto', 'es6-promise/dist/es6-promise.auto'],
    installers: ['es6-promise'],
    scripts: ['es6-promise.auto'],
    provides: `${shared.PROMISE} Promise.finally`,
  },
  {
    imports: [
      'promise-polyfill/src/polyfill',
      'promise-polyfill/lib/polyfill',
      'promise-polyfill/dist/polyfill',
    ],
    scripts: ['promise-polyfill'],
    provides: `${shared.PROMISE} Promise.{finally,allSettled,any}`,
  },
  { imports: ['native-promise-only', 'lie/polyfill'], scripts: ['bluebird'], provides: shared.PROMISE },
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
  { imports: ['unorm'], provides: 'String.normalize' },
  { imports: ['json3'], scripts: ['json2'], provides: 'JSON@3' },
  {
    imports: ['proxy-polyfill/proxy.min.js'],
    scripts: ['proxy-polyfill'],
    provides: 'Proxy@0 Proxy.{Proxy,revocable} Proxy.handler.{get,set,apply,construct}',
  },

  // Intl
  formatJs('datetimeformat', 'Intl.DateTimeFormat@all'),
  formatJs('displaynames', 'Intl.DisplayNames@all'),
  formatJs('durationformat', 'Intl.DurationFormat@all'),
  formatJs('getcanonicallocales', 'Intl.getCanonicalLocales'),
  formatJs('listformat', 'Intl.ListFormat@all'),
  formatJs('locale', 'Intl.Locale@all'),
  formatJs('numberformat', 'Intl.NumberFormat@all Number.toLocaleString@all'),
  formatJs('pluralrules', 'Intl.PluralRules@all'),
  formatJs('relativetimeformat', 'Intl.RelativeTimeFormat@all'),
  formatJs('segmenter', 'Intl.Segmenter@all Intl.Segments@all'),
  formatJs('supportedvaluesof', 'Intl.supportedValuesOf@all'),
  { imports: ['intl-pluralrules'], provides: 'Intl.PluralRules@all' },
  { imports: ['intl'], needsMore: true, provides: 'Intl@0 Intl.{DateTimeFormat,NumberFormat}' },
];
