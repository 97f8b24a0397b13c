import { __unstable__loadDesignSystem as loadDesignSystem } from 'tailwindcss';
import theme from '../../generated/tailwind-theme.js';
import type { Generator } from '../library.js';

/** The text of Tailwind's theme.css. */
export type Theme = string;

/** A build gives every `color-mix()` a plain fallback and this test, but only for a whole stylesheet. */
const MIXED_COLOR = /^.*: .*color-mix\(.*;$/gm;
const TESTED = '@supports (color: color-mix(in lab, red, red)) { $& }';

/** The stable `compile` gives one stylesheet for all classes. Tailwind's own editor plugins use this API too. */
export async function tailwind4(): Promise<Generator> {
  const system = await loadDesignSystem(theme);
  return (names) => system.candidatesToCss(names).map((css) => css?.replace(MIXED_COLOR, TESTED));
}
