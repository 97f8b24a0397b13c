import { LANGUAGE_POLYFILLS } from './packages/language.js';
import { PAGE_POLYFILLS } from './packages/pages.js';
import { API_POLYFILLS } from './packages/web-apis.js';
import type { KnownPolyfill } from './packages/row.js';
import * as common from './packages/common-keys.js';

/** Where two provide a key, the earlier one is recommended. Ponyfills install nothing, and so have no row. */
export const KNOWN_POLYFILLS: KnownPolyfill[] = [
  ...LANGUAGE_POLYFILLS,
  ...API_POLYFILLS,
  ...PAGE_POLYFILLS,
  // Bundles of several
  {
    imports: ['react-app-polyfill/ie11'],
    provides: `${common.PROMISE} ${common.FETCH} ${common.SYMBOL} Object.assign Array.from`,
  },
  {
    imports: ['react-app-polyfill/ie9'],
    provides: `${common.PROMISE} ${common.FETCH} ${common.SYMBOL} Object.assign Array.from Map@51 Set@51 ${common.ANIMATION_FRAME}`,
  },
];
