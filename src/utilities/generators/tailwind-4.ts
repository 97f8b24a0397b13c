import { __unstable__loadDesignSystem as loadDesignSystem } from 'tailwindcss';
import theme from '../../generated/tailwind-theme.js';
import { NotLoaded } from '../../model/lazy.js';
import type { Generator } from '../library.js';

/** The text of Tailwind's theme.css. */
export type Theme = string;

/** A build gives every `color-mix()` a plain fallback and this test, but only for a whole stylesheet. */
const MIXED_COLOR = /^.*: .*color-mix\(.*;$/gm;
const TESTED = '@supports (color: color-mix(in lab, red, red)) { $& }';

/**
 * The stable `compile` gives one stylesheet for all classes. Tailwind's own editor plugins use this API too.
 * A class reads a variable of the project's theme by name, so any value will do.
 */
export function tailwind4(variables: readonly string[]): Generator {
  const own = variables.filter((name) => !theme.includes(`${name}:`)).map((name) => `${name}: 1rem;`);
  let system: Awaited<ReturnType<typeof loadDesignSystem>> | undefined;
  const loading = loadDesignSystem(`${theme}@theme { ${own.join(' ')} }`).then((loaded) => (system = loaded));
  return (names) => {
    if (!system) throw new NotLoaded(loading);
    return system.candidatesToCss(names).map((css) => css?.replace(MIXED_COLOR, TESTED));
  };
}
