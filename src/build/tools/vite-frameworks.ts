// The frameworks whose own config holds Vite's.
import { at, Imported, isObject, itemsOf, merged, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { runtimeImports } from '../runtimes.js';
import type { Floor, Step } from '../step.js';
import { postcssTransforms } from './postcss.js';
import { readStep } from './reader.js';
import { resolutionOf } from './resolution.js';
import { viteBase, viteStep } from './vite.js';

/** The major version of Vite that a framework depends on, from each of its own versions on. */
type ViteMajors = [since: string, vite: number][];

const IN_NUXT: ViteMajors = [
  ['4.5', 8],
  ['3.18', 7],
  ['3.15', 6],
  ['3.9', 5],
  ['3.1', 4],
  ['0', 3],
];
const IN_ASTRO: ViteMajors = [
  ['7', 8],
  ['6', 7],
  ['5', 6],
  ['4', 5],
  ['0', 4],
];
const IN_QUASAR: ViteMajors = [
  ['2.5', 8],
  ['2.4', 7],
  ['2', 6],
  ['0', 2],
];
const QUASAR_TARGETS: [since: string, targets: string | string[]][] = [
  ['2.5', 'baseline-widely-available'],
  ['2', ['es2022', 'firefox115', 'chrome115', 'safari14']],
  ['0', ['es2019', 'edge88', 'firefox78', 'chrome87', 'safari13.1']],
];
const QUASAR_ALIASES = {
  src: './src',
  ...Object.fromEntries(
    ['boot', 'components', 'layouts', 'pages', 'stores'].map((name) => [name, `./src/${name}`]),
  ),
};

const NUXT = {
  server: /^(?:(?:src|layers\/[^/]+)\/)?(?:server\/|modules\/(?!.*\/runtime\/(?!server\/)))|\.server\.[jt]s$/,
  // Nuxt imports these by itself.
  browser:
    /(?:^|\/)(?:composables|utils|shared|stores|plugins|middleware|components|pages|layouts|runtime)\//,
};
const NUXT_FLOOR: Floor = {
  by: 'Nuxt',
  features: { globalThis: { feature: 'javascript.builtins.globalThis', impact: 'fatal' } },
  browsers: 'browsers from 2019 on',
  wayOut: 'load a polyfill for globalThis before it',
  origin: 'nuxt',
};
/** Nuxt reads the state of a rendered page with devalue, most of which is for types that few apps send. */
const NUXT_FLOOR_WITH_DEVALUE: Floor = {
  ...NUXT_FLOOR,
  features: {
    ...NUXT_FLOOR.features,
    'Object.hasOwn()': { feature: 'javascript.builtins.Object.hasOwn', impact: 'fatal' },
  },
  browsers: 'browsers from 2022 on',
  wayOut: 'load polyfills for those before it',
};
// A name that starts with _ makes no route.
const ASTRO = {
  server: /^src\/(?:pages\/(?!(?:.*\/)?_).*|middleware(?:\/.*)?|actions\/.*)\.[jt]s$/,
  // Content loaders and MDX call these, and neither is read. Other folders may hold an island.
  mostlyServer: /^src\/(?:lib|utils?|helpers|data)\/.*\.[jt]s$/,
};
const ASTRO_RENDERER = /^@astrojs\/(?:react|preact|vue|svelte|solid-js)$/;
const ASTRO_MODULES: Step['virtualModules'] = [
  ['astro:transitions', 'astro/components/ClientRouter.astro'],
  ['astro:transitions/client', 'astro/dist/virtual-modules/transitions-router.js'],
  ['astro:prefetch', 'astro/dist/virtual-modules/prefetch.js'],
  ['astro:actions', 'astro/dist/actions/runtime/entrypoints/client.js'],
  // Up to Astro 5
  ['astro:actions', 'astro/dist/actions/runtime/virtual.js'],
  ['virtual:astro:actions/runtime', 'astro/dist/actions/runtime/client.js'],
];

export function readNuxt(folder: Folder): Step[] {
  const file = folder.find(/^nuxt\.config\.[cm]?[jt]s$/);
  if (!file && folder.commands(/^nux[ti]$/).length === 0) return [];
  const base = {
    ...viteBase('Nuxt', file, 'vite.build.target', folder),
    conventions: NUXT,
    floor: NUXT_FLOOR,
    runtime: runtimeImports('nuxt/app', 'createNuxtApp applyPlugins'),
  };
  const step = readStep(base, () => {
    const config = file && folder.read(file);
    const vite = viteStep(at(config, 'vite'), byVersion('nuxt', IN_NUXT, folder), folder);
    const plugins = at(config, 'postcss', 'plugins');
    const aliases = [at(config, 'alias'), at(config, 'vite', 'resolve', 'alias')].filter(isObject);
    return {
      ...vite,
      ...(at(config, 'ssr') !== false &&
        folder.isKnownSince('devalue', '5.6.1') && { floor: NUXT_FLOOR_WITH_DEVALUE }),
      transforms: [...postcssTransforms(merged({ autoprefixer: {} }, plugins), folder), ...vite.transforms],
      entries: stringsOf(at(config, 'css')),
      modules: itemsOf(at(config, 'modules')).flatMap((each) => stringsOf(each)[0] ?? []),
      // It hands Vite its own PostCSS options, so no PostCSS config is read.
      runs: {},
      resolution: () => resolutionOf(aliases.reduce<unknown>(merged, {}), undefined, folder),
    };
  });
  return [step];
}

export function readAstro(folder: Folder): Step[] {
  const file = folder.find(/^astro\.config\.[cm]?[jt]s$/);
  if (!file && folder.commands(/^astro$/).length === 0) return [];
  const isFixed = !folder.isBefore('astro', '6');
  const base: Step = {
    ...viteBase('Astro', file, 'vite.build.target', folder),
    conventions: ASTRO,
    virtualModules: ASTRO_MODULES,
    ...(isFixed && {
      howToTranspile: () =>
        "Set vite.build.target in Astro's config to a list, as in ['safari15']. It ignores a string.",
    }),
  };
  const step = readStep(base, () => {
    const config = file && folder.read(file);
    const own = merged({ build: { target: 'esnext' } }, at(config, 'vite'));
    // Astro sets `esnext` for the client. That replaces a string, but is only added to a list.
    const isReplaced = isFixed && !Array.isArray(at(config, 'vite', 'build', 'target'));
    const vite = merged(
      own,
      isReplaced ? { environments: { client: { build: { target: 'esnext' } } } } : undefined,
    );
    const step = viteStep(vite, byVersion('astro', IN_ASTRO, folder), folder, own);
    const outputs = stringsOf([at(config, 'outDir'), at(config, 'publicDir')]).map((path) =>
      folder.resolve(path),
    );
    // An integration's client starts the islands of its framework.
    const entries = itemsOf(at(config, 'integrations')).flatMap((each) =>
      each instanceof Imported && ASTRO_RENDERER.test(each.module) ? `${each.module}/client.js` : [],
    );
    return { ...step, entries, untouched: [...step.untouched, ...outputs] };
  });
  return [step];
}

export function readQuasar(folder: Folder): Step[] {
  const cli = '@quasar/app-vite';
  const file = folder.declares(cli) && folder.find(/^quasar\.config\.[cm]?[jt]s$/);
  if (!file) return [];
  const base = {
    ...viteBase('Quasar', file, 'build.target.browser', folder),
    entries: ['quasar/dist/quasar.css'],
  };
  const step = readStep(base, () => {
    const build = at(folder.read(file), 'build');
    const target = at(build, 'target', 'browser') ?? byVersion(cli, QUASAR_TARGETS, folder);
    const config = {
      build: { target },
      resolve: { alias: merged(folder.isBefore(cli, '3') ? QUASAR_ALIASES : {}, at(build, 'alias')) },
    };
    return viteStep(config, byVersion(cli, IN_QUASAR, folder), folder);
  });
  return [step];
}

/** An installed Vite may be Vitest's, so the framework's version decides. */
function byVersion<T>(framework: string, values: [since: string, value: T][], folder: Folder): T {
  return values.find(([since]) => !folder.isBefore(framework, since))![1];
}
