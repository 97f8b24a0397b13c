import type { KeyList } from '../key-list.js';

/** A row of the tables. `npm run accuracy -- polyfills` holds each against its packages. */
export interface KnownPolyfill {
  /** The specifiers whose import installs it, with any path below them. The first is the one to recommend. */
  imports?: string[];
  /** Packages that only export it, or a function that installs it. They count when bindings are imported. */
  installers?: string[];
  /** Further names of packages, CDN libraries and files that install it when loaded by `<script>`. */
  scripts?: string[];
  /** The first version of the package for which the row does not hold. */
  before?: string;
  /** What it installs wherever that is missing. */
  provides?: KeyList;
  /** What it installs only without another feature: `{ fetch: 'Response.formData' }` leaves a native `fetch` as it is. */
  without?: Record<string, KeyList>;
  /** The code to paste, where a bare import of the first specifier is not enough. */
  code?: string[];
  /** What it needs beside code, as a sentence. */
  steps?: string;
  /** It counts where a project loads it, but is never recommended. */
  notAdvised?: true;
}
