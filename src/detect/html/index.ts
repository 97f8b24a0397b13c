import type { Dialect, Scan } from '../scan.js';

/** Reads a page, an SVG image, a server template, a component or a web app manifest. */
export async function visitMarkup(text: string, dialect: Dialect, scan: Scan): Promise<void> {
  switch (dialect) {
    case 'manifest':
      return (await import('./manifest.js')).visitManifest(text, scan);
    case 'vue':
      return (await import('./component/vue.js')).visitVue(text, scan);
    case 'svelte':
      return (await import('./component/svelte.js')).visitSvelte(text, scan);
    case 'astro':
      return (await import('./component/astro.js')).visitAstro(text, scan);
    default:
      return (await import('./page/page.js')).visitPage(text, dialect, scan);
  }
}
