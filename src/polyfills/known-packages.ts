import { LANGUAGE_POLYFILLS } from './packages/language.js';
import { PAGE_POLYFILLS } from './packages/pages.js';
import { API_POLYFILLS } from './packages/web-apis.js';
import type { KnownPolyfill } from './packages/row.js';
import * as common from './packages/common-keys.js';

/** It loads `fetch` before `Symbol`. */
const REACT_APP_FETCH = `${common.FETCH} !Headers.@@iterator`;

/** Where two provide a key, the earlier one is recommended. Ponyfills install nothing, and so have no row. */
export const KNOWN_POLYFILLS: KnownPolyfill[] = [
  ...LANGUAGE_POLYFILLS,
  ...API_POLYFILLS,
  ...PAGE_POLYFILLS,
  // Bundles of several
  {
    imports: ['react-app-polyfill/ie11'],
    provides: `${common.PROMISE} ${common.SYMBOL} Object.assign Array.from`,
    without: { fetch: REACT_APP_FETCH },
  },
  {
    imports: ['react-app-polyfill/ie9'],
    provides: `${common.PROMISE} ${common.SYMBOL} Object.assign Array.from Map@51 Set@51 ${common.ANIMATION_FRAME}`,
    without: { fetch: REACT_APP_FETCH },
  },
];
