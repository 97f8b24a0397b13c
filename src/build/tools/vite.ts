import { aimOfEngines, type Aim } from '../aim.js';
import { optionOf, type Command } from '../commands.js';
import { at, Imported, merged, partsOf, required, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Step, Transform } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { esbuildStyles } from './esbuild.js';
import { lightningAimAt } from './lightningcss.js';
import { autoprefixer, postcssTransforms } from './postcss.js';
import { compact, readStep } from './reader.js';
import { engineAimAt } from './targets.js';
import { legacyBuild } from './vite-legacy.js';

const BUILD_ENVIRONMENT = {
  command: 'build',
  mode: 'production',
  isSsrBuild: false,
  ssrBuild: false,
  isPreview: false,
};

/** The default `build.target`, from each major version on. */
const DEFAULT_TARGETS: [since: string, targets: string][] = [
  ['8', 'chrome111 edge111 firefox114 safari16.4 ios16.4'],
  ['7', 'chrome107 edge107 firefox104 safari16'],
  ['4', 'es2020 chrome87 edge88 firefox78 safari14'],
  ['3', 'es2020 chrome87 edge88 firefox78 safari13'],
  ['0', 'es2019 chrome87 edge88 firefox78 safari13.1'],
];

/** The browsers that Vite gives Lightning CSS for each edition of ECMAScript. */
const EDITION_BROWSERS: [since: number, targets: string][] = [
  [2015, 'chrome49 edge13 firefox44 safari10'],
  [2017, 'chrome58 edge15 firefox52 safari11'],
  [2018, 'chrome63 firefox58 safari12'],
  [2019, 'chrome73 firefox64 safari12.1'],
  [2020, 'chrome80 firefox80 safari14.1'],
  [2021, 'chrome85 firefox80 safari14.1'],
  [2022, 'chrome94 firefox93 safari16.4'],
  [2023, 'chrome110 safari16.4'],
  [2024, 'chrome119 safari17.4'],
];

/** The frameworks whose own config holds Vite's, under `vite`. */
const HOSTS = [
  { tool: 'Nuxt', config: /^nuxt\.config\.[cm]?[jt]s$/ },
  { tool: 'Astro', config: /^astro\.config\.[cm]?[jt]s$/ },
];

export function readVite(folder: Folder): Step[] {
  for (const { tool, config } of HOSTS) {
    const file = folder.find(config);
    if (file) return [stepOf(tool, file, folder, () => at(folder.read(file), 'vite'))];
  }
  const commands = folder.commands(/^vite$/);
  const command = commands.find(({ args }) => args.includes('build') && !args.includes('--ssr'));
  const file = folder.configNamedBy(command) ?? folder.find(/^vite\.config\.[cm]?[jt]s$/);
  const isUsed = commands.length > 0 || (folder.declares('vite') && folder.names.includes('index.html'));
  if (!file && !isUsed) return [];
  const readConfig = (): unknown =>
    merged(file && folder.read(file, BUILD_ENVIRONMENT), command && flagsOf(command));
  return [stepOf('Vite', file ?? folder.manifestFile, folder, readConfig)];
}

function flagsOf(command: Command): object | undefined {
  const flags = ['target', 'outDir'].map((name) => [name, optionOf(command, `--${name}`)] as const);
  const given = flags.filter(([, value]) => value !== undefined);
  return given.length > 0 ? { build: Object.fromEntries(given) } : undefined;
}

function stepOf(tool: string, file: string, folder: Folder, readConfig: () => unknown): Step {
  const version = folder.version('vite');
  const major = version ? Number.parseInt(version) : Infinity;
  const copied = folder.declares('@sveltejs/kit') ? 'static' : 'public';
  const base = {
    tool,
    file,
    readsPages: true,
    skipsClassicScripts: true,
    compilesAlone: true,
    transforms: [bundle('native')],
    untouched: [folder.resolve(copied)],
  };
  return readStep(base, () => {
    const config = readConfig();
    const [root = ''] = stringsOf(at(config, 'root'));
    const [publicDir = copied] = stringsOf(at(config, 'publicDir'));
    const plugin = partsOf(at(config, 'plugins')).find(
      (part): part is Imported => part instanceof Imported && part.module === '@vitejs/plugin-legacy',
    );
    const legacy = plugin && legacyBuild(plugin.args?.[0], folder);
    // Astro builds for the newest syntax unless it is told otherwise.
    const usual = tool === 'Astro' ? aimOfEngines(['esnext'], folder.data) : defaultAim(major, folder);
    const aim = legacy?.modernAim ?? targetAt(config, 'target', folder) ?? usual;
    const cssAim = targetAt(config, 'cssTarget', folder) ?? legacy?.cssAim ?? aim;
    return {
      transforms: compact(
        lowerSyntax(major >= 8 ? 'oxc' : 'esbuild', aim, folder.data),
        styleTransforms(config, cssAim, major, folder),
        tool === 'Nuxt' && autoprefixer(undefined, folder),
        legacy?.transforms,
      ),
      makesLegacyBundle: legacy?.makesLegacyBundle,
      untouched: [publicDir, ...stringsOf(at(config, 'build', 'outDir'))].map((name) =>
        folder.resolve(root, name),
      ),
    };
  });
}

function defaultAim(major: number, folder: Folder): Aim {
  const [, targets] = DEFAULT_TARGETS.find(([since]) => major >= Number(since))!;
  const aim = aimOfEngines(targets.split(' '), folder.data);
  return { ...aim, label: `its default target (${aim.label})` };
}

function targetAt(config: unknown, key: string, folder: Folder): Aim | undefined {
  const target = at(config, 'build', key);
  if (target === 'baseline-widely-available') return undefined;
  if (target === 'modules') return defaultAim(6, folder);
  return target === false
    ? aimOfEngines(['esnext'], folder.data)
    : engineAimAt(config, ['build', key], folder);
}

/** Unless Lightning CSS is the transformer, CSS is lowered only by the minifier. */
function styleTransforms(config: unknown, aim: Aim, major: number, folder: Folder): Transform[] {
  const minifier = required(config, 'build', 'cssMinify') ?? at(config, 'build', 'minify') !== false;
  const usesLightning = minifier === 'lightningcss' || (minifier === true && major >= 8);
  const edition = aim.edition && EDITION_BROWSERS.findLast(([since]) => since <= aim.edition!)?.[1];
  const withBrowsers = edition
    ? { ...aim, releases: aim.releases | aimOfEngines(edition.split(' '), folder.data).releases }
    : aim;
  const isTransformer = at(config, 'css', 'transformer') === 'lightningcss';
  const plugins = at(config, 'css', 'postcss', 'plugins');
  return compact(
    isTransformer &&
      compileStyles(
        'lightningcss',
        lightningAimAt(config, ['css', 'lightningcss', 'targets'], folder) ?? defaultAim(major, folder),
        folder.data,
      ),
    Array.isArray(plugins) && postcssTransforms(plugins, folder),
    minifier !== false &&
      (usesLightning
        ? compileStyles('lightningcss', withBrowsers, folder.data)
        : esbuildStyles(aim, folder, major < 6)),
  );
}
