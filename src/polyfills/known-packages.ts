import { LANGUAGE_POLYFILLS } from './packages/language.js';
import { PAGE_POLYFILLS } from './packages/pages.js';
import { API_POLYFILLS } from './packages/web-apis.js';
import type { Provision } from './provision.js';
import * as shared from './shared-provisions.js';

export interface KnownPolyfill {
  /** The specifiers whose import installs it, with any path below them. The first is the one to recommend. */
  imports?: string[];
  /** Packages that only export it, or a function that installs it. They count when bindings are imported. */
  installers?: string[];
  /** Further names of packages, CDN libraries and files that install it when loaded by `<script>`. */
  scripts?: string[];
  provides: Provision;
  /** It also needs a PostCSS plugin, other markup or a `<script>` of its own, so an import is no advice. */
  needsMore?: true;
}

/** Where two provide a key, the earlier one is recommended. Ponyfills install nothing, and so have no row. */
export const KNOWN_POLYFILLS: KnownPolyfill[] = [
  ...LANGUAGE_POLYFILLS,
  ...API_POLYFILLS,
  ...PAGE_POLYFILLS,
  // Bundles of several
  {
    imports: ['react-app-polyfill/ie11'],
    provides: `${shared.PROMISE} ${shared.FETCH} ${shared.SYMBOL} Object.assign Array.from`,
  },
  {
    imports: ['react-app-polyfill/ie9'],
    provides: `${shared.PROMISE} ${shared.FETCH} ${shared.SYMBOL} Object.assign Array.from Map@51 Set@51 ${shared.ANIMATION_FRAME}`,
  },
];
