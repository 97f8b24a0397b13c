/* global document */
import { setUpFilters } from './filters.js';
import { setUpFolding } from './folding.js';
import { applySystemTheme, setUpThemeButton } from './theme.js';

// This runs in the head, so the page is folded and themed before its first paint.
document.documentElement.classList.add('scripted');
applySystemTheme();

document.addEventListener('DOMContentLoaded', () => {
  setUpThemeButton();
  setUpFolding(setUpFilters());
});
