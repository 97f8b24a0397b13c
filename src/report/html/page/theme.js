/* global document, matchMedia */
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function setDark(isDark) {
  document.documentElement.classList.toggle('dark', isDark);
  document.getElementById('theme')?.setAttribute('aria-pressed', isDark);
}

export function applySystemTheme() {
  setDark(systemIsDark.matches);
}

export function setUpThemeButton() {
  applySystemTheme();
  systemIsDark.addEventListener('change', applySystemTheme);
  document
    .getElementById('theme')
    .addEventListener('click', () => setDark(!document.documentElement.classList.contains('dark')));
}
