import { lazy } from '../../model/lazy.js';
import { remember } from '../../model/objects.js';
import type { Generator, Library } from '../library.js';

const tailwind4 = lazy(async () => (await import('./tailwind-4.js')).tailwind4());
const tailwind3 = lazy(() => import('./tailwind-3.js'));
const unoCss = lazy(() => import('./unocss.js'));

/** Setting one up is slow, and UnoCSS's must outlast the step that is repeated while it works. */
const generators = new Map<string, Generator>();

export function generatorOf(library: Library): Generator {
  return remember(generators, JSON.stringify(library), () => {
    if (library.name === 'UnoCSS') return unoCss().unoCss(library);
    return library.name === 'Tailwind CSS 4' ? tailwind4() : tailwind3().tailwind3(library.config);
  });
}
