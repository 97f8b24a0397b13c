import type { KnownPolyfill } from './row.js';
import type { KeyList } from '../key-list.js';
import * as common from './common-keys.js';

const formatJs = (name: string, provides: KeyList): KnownPolyfill => ({
  imports: ['polyfill.js', 'polyfill-force.js'].map((file) => `@formatjs/intl-${name}/${file}`),
  provides,
});

export const LANGUAGE_POLYFILLS: KnownPolyfill[] = [
  // The language
  { imports: ['temporal-polyfill/global'], provides: 'Temporal@all Date.toTemporalInstant' },
  { imports: ['es5-shim'], provides: common.ES5 },
  { imports: ['es6-shim'], provides: `${common.ES2015} Reflect` },
  { imports: ['es6-symbol/implement'], provides: common.SYMBOL },
  { imports: ['es6-map/implement'], provides: 'Map@51' },
  { imports: ['es6-set/implement'], provides: 'Set@51' },
  { imports: ['es6-weak-map/implement', 'weakmap-polyfill'], provides: 'WeakMap@51' },
  {
    imports: ['es6-promise/auto', 'es6-promise/dist/es6-promise.auto'],
    installers: ['es6-promise'],
    scripts: ['es6-promise.auto'],
    provides: `${common.PROMISE} Promise.finally`,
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
  { imports: ['native-promise-only', 'lie/polyfill'], scripts: ['bluebird'], provides: common.PROMISE },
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
  { imports: ['intl'], notAdvised: true, provides: 'Intl@0 Intl.{DateTimeFormat,NumberFormat}' },
];
