import type { CompatData } from '../data/compat-data.js';
import { keysOf, type KeyList } from './key-list.js';
import * as common from './packages/common-keys.js';

const DEFAULT = `${common.ES5} ${common.DOM_MUTATION} ${common.CLASS_LIST} ${common.CUSTOM_EVENT} ${common.PROMISE}
  ${common.URL_AND_PARAMS} ${common.ANIMATION_FRAME} ${common.HTML5_ELEMENTS} Array.{from,of,fill} Map@51 Set@51
  Element.{closest,matches} {Element,DocumentFragment}.replaceChildren Event.Event Node.{contains,isSameNode}
  Number.isNaN Object.assign String.{endsWith,includes,startsWith} atob btoa Document.visibilityState Location.origin`;

/** The service's aliases, and its features that provide more than the one key that they name. */
const ALIASES: [names: string[], provides: KeyList][] = [
  [['default'], DEFAULT],
  [
    ['es5'],
    `${common.ES5} Object.{create,defineProperty,defineProperties,freeze,getOwnPropertyDescriptor,getOwnPropertyNames,getPrototypeOf}`,
  ],
  [
    ['es6', 'es2015'],
    `${common.ES2015} ${common.SYMBOL} WeakMap@51 WeakSet@51 Function.name@0 {Array,String,TypedArray}.@@iterator Array.sort@all`,
  ],
  [['es7', 'es2016'], 'Array.includes String.{padStart,padEnd}'],
  [['es2017'], common.ES2017],
  [['es2018'], 'Promise.finally Symbol.asyncIterator'],
  [['es2019'], 'Array.{flat,flatMap} Object.fromEntries String.{trimStart,trimEnd}'],
  [['es2020'], 'Promise.allSettled String.matchAll Symbol.matchAll RegExp.@@matchAll'],
  [['es2021'], 'AggregateError Promise.any String.replaceAll'],
  [['es2022'], '{Array,String,TypedArray}.at Object.hasOwn Error.cause Error.Error.options_cause_parameter'],
  [['es2023'], '{Array,TypedArray}.{findLast,findLastIndex,toReversed,toSorted,with} Array.toSpliced'],
  [
    ['blissfuljs'],
    `${common.CLASS_LIST} ${common.PROMISE} ${common.URL_AND_PARAMS} Array.from Element.{closest,matches} String.{endsWith,startsWith,trim} WeakMap@51`,
  ],
  [['AbortController'], `${common.ABORT} ${common.FETCH_SIGNAL}`],
  [['CustomEvent'], common.CUSTOM_EVENT],
  [['DOMTokenList', 'Element.prototype.classList'], common.CLASS_LIST],
  [['Error.cause'], 'Error.cause Error.Error.options_cause_parameter'],
  [['Event'], 'Event.Event'],
  [['fetch'], `${common.FETCH} ${common.PROMISE}`],
  [['HTMLElement.prototype.inert', 'Element.prototype.inert'], common.INERT],
  [['HTMLPictureElement'], common.PICTURE],
  [['HTMLTemplateElement'], common.TEMPLATE],
  [['html5shiv', '~html5-elements'], common.HTML5_ELEMENTS],
  [['IntersectionObserver', 'IntersectionObserverEntry'], common.INTERSECTION_OBSERVER],
  [['Intl'], 'Intl@0 Intl.{DateTimeFormat,NumberFormat,PluralRules,Locale}@106 Intl.getCanonicalLocales'],
  [['Map'], 'Map@51'],
  [['MediaQueryList.prototype.addEventListener'], 'MediaQueryList.{change_event,EventTarget_inheritance}'],
  [['MutationObserver'], common.MUTATION_OBSERVER],
  [['Number.Epsilon'], 'Number.EPSILON'],
  [['Promise'], common.PROMISE],
  [['requestAnimationFrame'], common.ANIMATION_FRAME],
  [['requestIdleCallback'], common.IDLE_CALLBACK],
  [['ResizeObserver'], common.RESIZE_OBSERVER_BOXES],
  [['Set'], 'Set@51'],
  [['setImmediate'], common.IMMEDIATE],
  [
    ['smoothscroll', 'scroll', 'scrollBy', 'scrollIntoView', 'Element.prototype.scrollIntoView'],
    common.SMOOTH_SCROLL,
  ],
  [['Symbol'], 'Symbol@0 Symbol.{Symbol,for,keyFor,toString,valueOf} Object.getOwnPropertySymbols'],
  [['TextEncoder', 'TextDecoder'], common.TEXT_ENCODING],
  [['URL', 'URLSearchParams'], common.URL_AND_PARAMS],
  [
    ['UserTiming'],
    'Performance.{mark,measure,clearMarks,clearMeasures,getEntries,getEntriesByName,getEntriesByType}',
  ],
  [['WeakMap'], 'WeakMap@51'],
  [['WeakSet'], 'WeakSet@51'],
  [['WebAnimations', 'Element.prototype.animate'], common.WEB_ANIMATIONS],
];

export const SERVICE_ALIASES: ReadonlyMap<string, KeyList> = new Map(
  ALIASES.flatMap(([names, provides]) => names.map((name) => [name, provides] as const)),
);

/** Known by its path, since the service has many hosts and teams run their own. */
const SERVICE_URL =
  /\/v[23]\/polyfill(?:\.min)?\.js(?:\?([^#]*))?(?:#|$)|\/polyfill(?:\.min)?\.js\?([^#]*\bfeatures=[^#]*)/;

/** The keys that a polyfill-service URL asks for; undefined for any other URL. */
export function serviceKeys(url: string, data: CompatData): string[] | undefined {
  const match = SERVICE_URL.exec(url);
  if (!match) return undefined;
  const query = new URLSearchParams(match[1] ?? match[2]);
  const keysIn = (list: string): string[] => list.split(',').flatMap((name) => keysOfFeature(name, data));
  const excluded = new Set(keysIn(query.get('excludes') ?? ''));
  return [...new Set(keysIn(query.get('features') || 'default'))].filter((key) => !excluded.has(key));
}

function keysOfFeature(written: string, data: CompatData): string[] {
  // As in `fetch|gated`, `Intl.PluralRules.~locale.en` and `default-3.6`.
  const name = written.trim().replace(/\|.*|\.~.*|(?<=^default)-.*/, '');
  const known = SERVICE_ALIASES.get(name);
  if (known !== undefined) return keysOf(known, data);
  const list = name.startsWith('Intl.') ? `${name}@106` : name;
  return /^[\w.@]+$/.test(name) ? keysOf(list, data).filter((key) => /^(?:api|javascript)\./.test(key)) : [];
}
