import { optionOf, type Command } from '../commands.js';
import { at, Imported, isObject, merged, partsOf, required, spreadOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isAnyFile, type Step, type Transform } from '../step.js';
import { ESNEXT, targetOfEngines, type BuildTarget } from '../target.js';
import { keepNames, shortenAssignments, writePreloadHelper } from '../transforms/additions.js';
import { bundle } from '../transforms/modules.js';
import { MINIFIED_AWAY } from '../transforms/script-lowerings.js';
import { lowerBeforeTreeShaking, lowerSyntax } from '../transforms/scripts.js';
import { compileStyles, lowerStyles } from '../transforms/styles.js';
import { esbuildStyles } from './esbuild.js';
import { appStep } from './frameworks.js';
import { lightningTargetAt } from './lightningcss.js';
import { readLoaders } from './loaders.js';
import { postcssTransforms } from './postcss.js';
import { compact, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';
import { engineTargetAt } from './target-settings.js';
import { legacyBuild } from './vite-legacy.js';
import { FRAMEWORKS, SVELTEKIT, withKitAliases } from './vite-plugins.js';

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

const PREACT_ALIASES = ['react', 'react-dom'].map((name) => ({
  name,
  exact: false,
  target: 'preact/compat',
}));

export function readVite(folder: Folder): Step[] {
  const commands = folder.commands(/^vite$/);
  const command = commands.find(({ args }) => args.includes('build') && !args.includes('--ssr'));
  const file = folder.configNamedBy(command) ?? folder.find(/^vite\.config\.[cm]?[jt]s$/);
  const framework = FRAMEWORKS.find(([name]) => folder.declares(name))?.[1];
  const isUsed =
    commands.length > 0 || (folder.declares('vite') && (framework || folder.names.includes('index.html')));
  if (!file && !isUsed) return [];

  let isForTests = false;
  const step = readStep({ ...viteBase('Vite', file, 'build.target', folder), ...framework }, () => {
    const config = merged(file && folder.read(file, BUILD_ENVIRONMENT), command && flagsOf(command));
    isForTests = !isUsed && isObject(config) && 'test' in config && !('build' in config);
    // Vite+ installs a recent Vite under this name, with a version of its own that starts with 0.
    const step = viteStep(config, Number.parseInt(folder.version('vite') ?? '') || Infinity, folder);
    return framework === SVELTEKIT
      ? { ...step, resolution: () => withKitAliases(step.resolution!(), folder) }
      : step;
  });
  return isForTests ? [] : [step];
}

function flagsOf(command: Command): object | undefined {
  const flags = ['target', 'outDir'].map((name) => [name, optionOf(command, `--${name}`)] as const);
  const given = flags.filter(([, value]) => value !== undefined);
  return given.length > 0 ? { build: Object.fromEntries(given) } : undefined;
}

/** What holds even if the config cannot be read. `setting` is where this tool's config has Vite's target. */
export function viteBase(tool: string, file: string | undefined, setting: string, folder: Folder): Step {
  return {
    ...appStep(tool, file, folder),
    transforms: [bundle('native')],
    readsPages: true,
    skipsClassicScripts: true,
    runs: { postcss: isAnyFile },
    untouched: [folder.resolve(copiedFolderOf(folder))],
    howToTranspile: () =>
      `Set ${setting} in ${tool}'s config to your oldest browsers. It holds for packages too.`,
  };
}

/** `forStyles` is the config of the build that makes the stylesheets, where that is another. */
export function viteStep(
  shared: unknown,
  major: number,
  folder: Folder,
  forStyles?: unknown,
): Partial<Step> & Required<Pick<Step, 'transforms' | 'untouched'>> {
  const client = at(shared, 'environments', 'client');
  const config = isObject(client) ? { ...(shared as object), build: overridden(shared, client) } : shared;
  const styleConfig = forStyles ?? config;
  const [root = ''] = stringsOf(at(config, 'root'));
  const [publicDir = copiedFolderOf(folder)] = stringsOf(at(config, 'publicDir'));
  const plugins = partsOf(at(config, 'plugins')).filter((part) => part instanceof Imported);
  const plugin = plugins.find(({ module }) => module === '@vitejs/plugin-legacy');
  const legacy = plugin && legacyBuild(plugin.args?.[0], folder);
  const targetOf = (each: unknown): BuildTarget =>
    legacy?.modernTarget ?? targetAt(each, 'target', folder) ?? defaultTarget(major, folder);
  const target = targetOf(config);
  const cssTarget = targetAt(styleConfig, 'cssTarget', folder) ?? legacy?.cssTarget ?? targetOf(styleConfig);
  const babel = readLoaders(
    [],
    plugins.filter(({ module }) => /\bbabel\b/.test(module)),
    folder,
  );
  const minify = at(config, 'build', 'minify') ?? true;
  const include = minify === false ? [] : MINIFIED_AWAY;
  const buildsApp = !isObject(at(config, 'build', 'lib'));
  const bundling = at(config, 'build', 'rolldownOptions') ?? at(config, 'build', 'rollupOptions');
  return {
    transforms: compact(
      babel.transforms,
      major >= 8
        ? lowerBeforeTreeShaking('oxc', target, folder.data, { include })
        : lowerSyntax('esbuild', target, folder.data, { include }),
      major >= 6 && buildsApp && writePreloadHelper,
      major >= 8 && (minify === true || minify === 'oxc') && shortenAssignments(target, folder.data),
      major < 8 && at(config, 'esbuild', 'keepNames') === true && keepNames(target, folder.data),
      styleTransforms(styleConfig, cssTarget, major, folder),
      legacy?.transforms,
    ),
    runs: { ...babel.runs, ...(readsPostcssConfig(config) && { postcss: isAnyFile }) },
    buildsApp,
    makesLegacyBundle: legacy?.makesLegacyBundle,
    untouched: [publicDir, ...stringsOf(at(config, 'build', 'outDir'))].map((name) =>
      folder.resolve(root, name),
    ),
    resolution: () => {
      const own = resolutionOf(at(config, 'resolve', 'alias'), at(bundling, 'external'), folder);
      const usesPreact = plugins.some(
        ({ module, args }) =>
          module === '@preact/preset-vite' && at(args?.[0], 'reactAliasesEnabled') !== false,
      );
      return usesPreact ? { ...own, aliases: [...PREACT_ALIASES, ...own.aliases] } : own;
    },
  };
}

/** An environment's list of targets replaces the shared one. */
function overridden(shared: unknown, environment: unknown): object {
  return { ...spreadOf(at(shared, 'build')), ...spreadOf(at(environment, 'build')) };
}

function copiedFolderOf(folder: Folder): string {
  return folder.declares('@sveltejs/kit') ? 'static' : 'public';
}

function readsPostcssConfig(config: unknown): boolean {
  return !isObject(at(config, 'css', 'postcss'));
}

function defaultTarget(major: number, folder: Folder): BuildTarget {
  const [, targets] = DEFAULT_TARGETS.find(([since]) => major >= Number(since))!;
  const target = targetOfEngines(targets.split(' '), folder.data);
  return { ...target, label: `its default target (${target.label})` };
}

function targetAt(config: unknown, key: string, folder: Folder): BuildTarget | undefined {
  const setting = at(config, 'build', key);
  if (setting === 'baseline-widely-available') return undefined;
  if (setting === 'modules') return defaultTarget(6, folder);
  return setting === false ? ESNEXT : engineTargetAt(config, ['build', key], folder);
}

/** Unless Lightning CSS is the transformer, CSS is lowered only by the minifier. */
function styleTransforms(config: unknown, target: BuildTarget, major: number, folder: Folder): Transform[] {
  const minifier = required(config, 'build', 'cssMinify') ?? at(config, 'build', 'minify') !== false;
  const usesLightning = minifier === 'lightningcss' || (minifier === true && major >= 8);
  const edition = target.edition && EDITION_BROWSERS.findLast(([since]) => since <= target.edition!)?.[1];
  const withBrowsers = edition
    ? { ...target, releases: target.releases | targetOfEngines(edition.split(' '), folder.data).releases }
    : target;
  const isTransformer = at(config, 'css', 'transformer') === 'lightningcss';
  const plugins = at(config, 'css', 'postcss', 'plugins');
  return compact(
    isTransformer &&
      compileStyles(
        'lightningcss',
        lightningTargetAt(config, ['css', 'lightningcss', 'targets'], folder) ?? defaultTarget(major, folder),
        folder.data,
      ),
    isTransformer &&
      at(config, 'css', 'lightningcss', 'drafts', 'customMedia') === true &&
      lowerStyles('postcss-preset-env', undefined, folder.data, { include: ['custom-media-queries'] }),
    Array.isArray(plugins) && postcssTransforms(plugins, folder),
    minifier !== false &&
      (usesLightning
        ? compileStyles('lightningcss', withBrowsers, folder.data)
        : esbuildStyles(target, folder, { isOld: major < 6 })),
  );
}
