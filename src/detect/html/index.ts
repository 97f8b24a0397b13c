import { lazy } from '../../model/lazy.js';
import type { Dialect, Scan } from '../scan.js';

const manifest = lazy(() => import('./manifest.js'));
const vue = lazy(() => import('./component/vue.js'));
const svelte = lazy(() => import('./component/svelte.js'));
const astro = lazy(() => import('./component/astro.js'));
const page = lazy(() => import('./page/page.js'));

/** Reads a page, an SVG image, a server template, a component or a web app manifest. */
export function visitMarkup(text: string, dialect: Dialect, scan: Scan): void {
  switch (dialect) {
    case 'manifest':
      return manifest().visitManifest(text, scan);
    case 'vue':
      return vue().visitVue(text, scan);
    case 'svelte':
      return svelte().visitSvelte(text, scan);
    case 'astro':
      return astro().visitAstro(text, scan);
    default:
      return page().visitPage(text, dialect, scan);
  }
}
