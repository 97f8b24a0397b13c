import { CHROMIUMS } from './chromium.js';
import { FIREFOXES } from './firefox.js';
import type { OldBrowser } from './visit.js';

/** The judges of our verdicts. */
export const BROWSERS: OldBrowser[] = [...CHROMIUMS, ...FIREFOXES];
