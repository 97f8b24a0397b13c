import { lazy } from '../../model/lazy.js';
import { remember } from '../../model/objects.js';
import type { Generator, Library } from '../library.js';

const tailwind4 = lazy(() => import('./tailwind-4.js'));
const tailwind3 = lazy(() => import('./tailwind-3.js'));
const unoCss = lazy(() => import('./unocss.js'));

/** Setting one up is slow, and UnoCSS's must outlast the step that is repeated while it works. */
const generators = new Map<string, Generator>();
/** In an editor, each edit of a theme makes another. */
const MAX_GENERATORS = 64;

export function generatorOf(library: Library): Generator {
  if (generators.size > MAX_GENERATORS) generators.delete(generators.keys().next().value!);
  return remember(generators, JSON.stringify(library), () => {
    if (library.name === 'UnoCSS') return unoCss().unoCss(library);
    return library.name === 'Tailwind CSS 4'
      ? tailwind4().tailwind4(library.theme)
      : tailwind3().tailwind3(library.config);
  });
}
