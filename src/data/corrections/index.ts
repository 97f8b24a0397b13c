import type { Correction } from './correction.js';
import { CSS_CORRECTIONS } from './css.js';
import { MARKUP_CORRECTIONS } from './markup.js';
import { SCRIPT_CORRECTIONS } from './scripts.js';

/** Every place where a verdict departs from BCD. */
export const CORRECTIONS: Correction[] = [...CSS_CORRECTIONS, ...MARKUP_CORRECTIONS, ...SCRIPT_CORRECTIONS];
