// The tools that write imports for the names and tags that a file uses without one.
import { readOptional } from '../files/host.js';
import type { Folder } from './folder.js';
import type { Step } from './step.js';

/** Where an app's build may look for such names. */
export interface AutoImporter {
  /** The app's package.json. */
  manifestFile: string;
  /** The packages that the app declares. */
  packages: string[];
  /** Those of them that its bundler's config names. */
  configured: string[];
  /** Absent in any other app than one of Nuxt. */
  nuxtModules: string[] | undefined;
}

const TOOLS =
  /^(?:nuxt|unplugin-(?:auto-import|vue-components)|(?:vite|webpack)-plugin-vuetify|vuetify-loader|@quasar\/(?:app-\w+|vite-plugin)|@nuxt\/ui)$/;

export function autoImporterIn(folder: Folder, steps: readonly Step[]): AutoImporter | undefined {
  const packages = folder.dependencyNames();
  const nuxt = steps.find(({ tool }) => tool === 'Nuxt');
  if (!nuxt && !packages.some((name) => TOOLS.test(name))) return undefined;
  const configs = steps.flatMap(({ file, buildsApp }) =>
    buildsApp && file !== folder.manifestFile ? file : [],
  );
  const text = configs.map((file) => readOptional(file, folder.host)).join();
  const words = new Set(text.replace(/^import\b[^'"]*['"].*/gm, '').match(/[\w@./-]+(?=['"`:])/g));
  return {
    manifestFile: folder.manifestFile,
    packages,
    configured: packages.filter((name) => words.has(name)),
    nuxtModules: nuxt && (nuxt.modules ?? []),
  };
}
