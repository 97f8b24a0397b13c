// The files of packages from which a build may import a name by itself.
import type { AutoImporter } from '../build/auto-importers.js';
import type { Host } from '../files/host.js';
import type { Package, Packages } from '../files/packages.js';
import { shownPath } from '../files/paths.js';
import { isRecord } from '../model/objects.js';
import { dirname, join } from '../runtime/index.js';

export interface Provider {
  packageName: string;
  path: string;
}

export interface Providers {
  /** Modules whose exports need no import. The first that has a name provides it. */
  modules: Provider[];
  /** Files that are a component of their own name. */
  components: Provider[];
  /** Nuxt's plugins, which run on every page. */
  plugins: Provider[];
}

const NOT_FOR_BROWSERS = /(?:^|[/.-])(?:server|ssr|nitro|dev|devtools|d)[/.]/;

/**
 * The app runs, so a name that it does not declare comes from somewhere. The tools' presets and resolvers all lead to
 * libraries for Vue, or to what the config names, and so those are searched without reading the settings.
 */
export function providersOf(
  { manifestFile, packages: declared, configured, nuxtModules }: AutoImporter,
  host: Host,
  packages: Packages,
): Providers {
  const entryOf = (packageName: string, subpath = '', from = manifestFile): Provider[] => {
    const found = host.resolve(packageName + subpath, from, 'import');
    return typeof found === 'object' ? [{ packageName, path: found.path }] : [];
  };
  const installed = (names: string[], from?: string): Package[] =>
    names
      .flatMap((name) => entryOf(name, '', from))
      .flatMap(({ path }) => packages.around(dirname(path)) ?? []);
  const needsOf = ({ folder, manifest }: Package, field: string): Package[] =>
    installed(namesIn(manifest[field]), join(folder, 'package.json'));

  const modules = new Set(installed(nuxtModules ?? []).filter(isNuxtModule));
  const ofModules: Package[] = [];
  // A set's iteration takes in what is added on the way.
  for (const module of modules) {
    const dependencies = needsOf(module, 'dependencies');
    ofModules.push(...needsOf(module, 'peerDependencies'), ...dependencies);
    for (const other of dependencies.filter(isNuxtModule)) modules.add(other);
  }
  const runtime = [...modules].flatMap(({ folder, manifest }) =>
    filesBelow(join(folder, 'dist/runtime'), host).flatMap((path) => {
      const place = shownPath(join(folder, 'dist/runtime'), path);
      return NOT_FOR_BROWSERS.test(place) ? [] : { packageName: String(manifest.name), path, place };
    }),
  );
  const libraries = [...new Set([...installed(declared), ...ofModules])]
    .filter((each) => isForVue(each) && !isNuxtModule(each))
    .flatMap(({ folder, manifest }) =>
      ['', '/components'].flatMap((subpath) =>
        entryOf(String(manifest.name), subpath, join(folder, 'package.json')),
      ),
    );
  return {
    modules: [
      ...(nuxtModules ? entryOf('nuxt', '/app') : []),
      ...runtime.filter(({ place }) => /^composables(?:\/[^/]+)?\.m?js$/.test(place)),
      ...entryOf('vue'),
      ...configured.filter((name) => !nuxtModules?.includes(name)).flatMap((name) => entryOf(name)),
      ...libraries,
    ],
    components: runtime.filter(({ place }) => place.startsWith('components/')),
    plugins: runtime.filter(({ place }) => /^(?:plugins\/[^/]+|[^/]*plugin[^/]*)\.m?js$/.test(place)),
  };
}

/** Quasar declares no peers. */
function isForVue({ manifest }: Package): boolean {
  return manifest.name === 'quasar' || namesIn(manifest.peerDependencies).includes('vue');
}

function isNuxtModule({ manifest }: Package): boolean {
  return manifest.name !== 'nuxt' && namesIn(manifest.dependencies).includes('@nuxt/kit');
}

function namesIn(dependencies: unknown): string[] {
  return isRecord(dependencies) ? Object.keys(dependencies) : [];
}

/** A folder's own files come before those of its folders. */
function filesBelow(folder: string, host: Host): string[] {
  const names = host.namesIn(folder).sort();
  return [
    ...names.filter((name) => /\.(?:m?js|vue)$/.test(name)).map((name) => join(folder, name)),
    ...names.filter((name) => !name.includes('.')).flatMap((name) => filesBelow(join(folder, name), host)),
  ];
}
