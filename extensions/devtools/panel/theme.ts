/** Each browser has one of the two ways to hear of a change. */
const panels = chrome.devtools.panels as {
  themeName: string;
  setThemeChangeHandler?(listener: (theme: string) => void): void;
  onThemeChanged?: { addListener(listener: (theme: string) => void): void };
};

/** The theme is that of DevTools, which need not be the system's. */
export function followTheme(): void {
  const apply = (theme: string): void =>
    void document.documentElement.classList.toggle('dark', theme === 'dark');
  apply(panels.themeName);
  panels.setThemeChangeHandler?.(apply);
  panels.onThemeChanged?.addListener(apply);
}
