// What is run: each specifier of each row, and some of the families that have no rows.
import { KNOWN_POLYFILLS } from '../../../src/polyfills/known-packages.js';
import { codeOf, isAdvised, offerOf } from '../../../src/polyfills/offer.js';
import { packageOf } from '../../../src/polyfills/specifier.js';

export interface Entry {
  specifier: string;
  /** A package of versions.json, or `name@version`. */
  pinned: string;
  version?: string;
  code: string;
  /** Runs first, to make the browser fail a test of the polyfill's own that no deletion reaches. */
  prepare: string;
  /** It tests how a native feature behaves, so deleting members does not pass for an older release. */
  testsBehaviour: boolean;
}

const FAMILIES = [
  'core-js/actual',
  'array-includes/auto',
  'array.prototype.findlast/auto',
  'object.groupby/auto',
  'string.prototype.startswith/auto',
  'mdn-polyfills/Node.prototype.append',
  'mdn-polyfills/Element.prototype.closest',
];

/** For the rows that hold only before some version. */
const OLD_VERSIONS: Record<string, string> = {
  'web-streams-polyfill': '3.3.3',
  'string.prototype.startswith': '0.2.0',
  'string.prototype.endswith': '0.2.0',
};

/** How an installer is called, as `polyfill`, where the row has no code for it. Default: `polyfill.polyfill()`. */
const CALLS: Record<string, string> = {
  '@oddbird/popover-polyfill/fn': 'polyfill.apply()',
  'invokers-polyfill/fn': 'polyfill.apply()',
  '@oddbird/css-anchor-positioning/fn': 'polyfill.default()',
  'template-polyfill': 'polyfill.default()',
  'resize-observer': 'polyfill.install()',
  'element-closest': 'polyfill.default(window)',
};

const NO_SMOOTH_SCROLLING = `Object.defineProperty(document.documentElement, 'style', { value: {} })`;

const AS_IN_WEBPACK = 'window.global = window';

const PREPARATIONS: Record<string, string> = {
  'smoothscroll-polyfill': NO_SMOOTH_SCROLLING,
  'seamless-scroll-polyfill': NO_SMOOTH_SCROLLING,
  'scroll-behavior-polyfill': NO_SMOOTH_SCROLLING,
  'native-promise-only': AS_IN_WEBPACK,
  'css.escape': AS_IN_WEBPACK,
  'scroll-timeline-polyfill': 'CSS.supports = () => false',
  lie: AS_IN_WEBPACK,
  intl: AS_IN_WEBPACK,
};

/** The specifiers that are not run, by reason. None of them is advice. */
export const NOT_RUN: Record<string, string[]> = {
  'Every Chromium that we can run has the feature, in markup or CSS, where it cannot be deleted': [
    'css-vars-ponyfill',
    'datalist-polyfill',
    'date-input-polyfill',
    'details-element-polyfill',
    'details-polyfill',
    'html5shiv',
    'ie11-custom-properties',
    'loading-attribute-polyfill',
    'nodep-date-input-polyfill',
    'object-fit-images',
    'objectFitPolyfill',
    'picturefill',
    'respimage',
    'smoothscroll-anchor-polyfill',
    'stickyfilljs',
    'es-module-shims',
  ],
  'esbuild cannot bundle its current version for a browser': ['isomorphic-unfetch'],
};

export function entries(): Entry[] {
  const entryOf = (specifier: string, code: string, version?: string): Entry => ({
    specifier,
    pinned: version ? `${packageOf(specifier)}@${version}` : packageOf(specifier),
    version,
    code,
    prepare: PREPARATIONS[packageOf(specifier)] ?? '',
    testsBehaviour: /^@formatjs\/intl-(?:number|datetime)format\/polyfill\.js$/.test(specifier),
  });
  const ofRows = KNOWN_POLYFILLS.flatMap((row) => {
    const { imports = [], installers = [], before } = row;
    return [...imports, ...installers].map((specifier, i) => {
      const called = `import * as polyfill from '${specifier}'; ${CALLS[specifier] ?? 'polyfill.polyfill()'}`;
      const plain = imports.includes(specifier) ? `import '${specifier}';` : called;
      // What we advise is run as it is printed.
      const code = i === 0 && isAdvised(row) ? codeOf(offerOf(row)).join('\n') : plain;
      return entryOf(specifier, code, before && OLD_VERSIONS[specifier]);
    });
  });
  return [...ofRows, ...FAMILIES.map((specifier) => entryOf(specifier, `import '${specifier}';`))];
}
