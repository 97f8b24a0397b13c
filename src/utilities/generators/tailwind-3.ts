import { createGenerator } from '../../generated/tailwind-3.js';
import type { Generator } from '../library.js';

/** The base styles are read from a file, and belong to no class. */
const FIXED = { content: [], corePlugins: { preflight: false } };

export function tailwind3(config: object): Generator {
  let cssOf: (name: string) => string;
  try {
    cssOf = createGenerator({ ...config, ...FIXED });
  } catch {
    // Without its computed parts, a config may be invalid.
    cssOf = createGenerator(FIXED);
  }
  return (names) =>
    names.map((name) => {
      try {
        return cssOf(name);
      } catch {
        // A malformed arbitrary variant, such as `[@]:flex`. The build fails on it too.
        return undefined;
      }
    });
}
