// The code of packages that an app's build ships, though no import in the source leads to it.
import { autoImporterIn, type AutoImporter } from './auto-importers.js';
import { configImportsIn, type ConfigImports } from './config-imports.js';
import type { Folder } from './folder.js';
import type { Step } from './step.js';

export interface Additions {
  configs: ConfigImports[];
  autoImporter: AutoImporter | undefined;
  /** What cannot be followed, in words. */
  unchecked: string[];
}

/** Packages that bring in code by rules of their own, and what that is. */
const UNFOLLOWED: [packages: RegExp, what: string][] = [
  [
    /^(?:@docusaurus\/core|@astrojs\/starlight|vitepress|vuepress|gatsby|@rspress\/core)$/,
    'the theme and plugins of',
  ],
  [/^(?:@symfony\/stimulus-bridge|vite-plugin-symfony)$/, 'the packages in controllers.json, for'],
  [/^(?:daisyui|flyonui)$/, 'the components of'],
];

export function additionsIn(folder: Folder, steps: readonly Step[]): Additions | undefined {
  const configs = configImportsIn(folder, steps);
  const autoImporter = autoImporterIn(folder, steps);
  const unchecked = folder
    .dependencyNames()
    .flatMap((name) =>
      UNFOLLOWED.filter(([packages]) => packages.test(name)).map(([, what]) => `${what} ${name}`),
    );
  unchecked.push(...configs.flatMap(({ unfollowed }) => unfollowed));
  if (autoImporter?.nuxtModules?.length) unchecked.push("the code that Nuxt's modules generate");
  return autoImporter || configs.length + unchecked.length > 0
    ? { configs, autoImporter, unchecked }
    : undefined;
}
