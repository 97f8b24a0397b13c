import { readOptional } from '../../files/host.js';
import { isWithin } from '../../files/paths.js';
import type { Command } from '../commands.js';
import { at, Imported, isObject, itemsOf, OPEN, partsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isOwnFile, type Step } from '../step.js';
import { bundle, type DynamicImports } from '../transforms/modules.js';
import type { Compiler } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { importsModule } from './build-files.js';
import { encoreBabel } from './encore.js';
import { entryPolyfills } from './entry-polyfills.js';
import { readLoaders } from './loaders.js';
import { compact, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';
import { engineTargetAt } from './target-settings.js';
import { webpackOutput } from './webpack.js';

interface Bundler {
  tool: string;
  /** Absent for a task runner, which bundles nothing itself. */
  imports?: DynamicImports;
  /** The compiler that it has built in, and sets up by its own `target`. */
  compiler?: Compiler;
  /** Its config is not read, or it has defaults that are not known. */
  isOpaque?: boolean;
  /** Its config, where that is not named after it. */
  config?: RegExp;
  /** The packages that it leaves out of every bundle. */
  external?: RegExp;
  /** The folder that it builds, where there is one. A server's templates load the project's other scripts as they are. */
  sources?: string;
  /** What is known of an opaque config all the same. */
  read?: (config: string, folder: Folder) => Partial<Step> | undefined;
}

/** WordPress loads these itself. */
const IN_WORDPRESS =
  /^(?:@wordpress\/(?!(?:admin-ui|dataviews|fields|grid|icons|interface|kebab-case|style-runtime|ui|undo-manager|views)\b)|(?:jquery|lodash(?:-es)?|moment|react(?:-dom(?:\/client)?)?)$)/;

/** By the name of their command and config. Most leave lowering to loaders and plugins. */
const BUNDLERS = new Map<string, Bundler>([
  ['webpack', { tool: 'webpack', imports: 'loaded' }],
  ['rspack', { tool: 'Rspack', imports: 'loaded' }],
  ['rollup', { tool: 'Rollup', imports: 'native' }],
  ['rolldown', { tool: 'Rolldown', imports: 'native' }],
  ['tsup', { tool: 'tsup', imports: 'native', compiler: 'esbuild', isOpaque: true }],
  ['tsdown', { tool: 'tsdown', imports: 'native', compiler: 'oxc', isOpaque: true }],
  ['microbundle', { tool: 'Microbundle', imports: 'native', isOpaque: true }],
  ['browserify', { tool: 'Browserify', imports: 'native', isOpaque: true }],
  [
    'encore',
    {
      tool: 'Webpack Encore',
      imports: 'loaded',
      isOpaque: true,
      config: /^webpack\.config\.[cm]?js$/,
      sources: 'assets',
      read: encoreBabel,
    },
  ],
  ['mix', { tool: 'Laravel Mix', imports: 'loaded', isOpaque: true, config: /^webpack\.mix\.c?js$/ }],
  [
    'wp-scripts',
    { tool: '@wordpress/scripts', imports: 'loaded', isOpaque: true, external: IN_WORDPRESS, sources: 'src' },
  ],
  ['gulp', { tool: 'Gulp', isOpaque: true }],
  ['grunt', { tool: 'Grunt', isOpaque: true }],
]);

const CONFIG_ARGUMENTS = [
  { production: true, [OPEN]: true },
  { mode: 'production', [OPEN]: true },
];

export const BUNDLER_NAMES = [...BUNDLERS.keys()];

export function readBundler(name: string, folder: Folder): Step[] {
  const bundler = BUNDLERS.get(name)!;
  const [command] = folder.commands(new RegExp(`^${name}(?:-cli)?$`));
  const file = configOf(name, command, folder) ?? (command && bundler.config && folder.find(bundler.config));
  if (!file && !command) return [];
  const sources =
    bundler.sources && folder.names.includes(bundler.sources) && folder.resolve(bundler.sources);
  const base = {
    tool: bundler.tool,
    file: file ?? folder.manifestFile,
    transforms: compact(bundler.imports && bundle(bundler.imports)),
    ...(sources && { matches: (path: string) => !isOwnFile(path) || isWithin(sources, path) }),
  };
  const step = readStep(base, () => ({
    ...stepOf(file && folder.read(file, ...CONFIG_ARGUMENTS), bundler, folder),
    ...(file && bundler.read?.(file, folder)),
  }));
  // A plugin of the project's own may call PostCSS, in a hook that only a build runs.
  const plugin = folder.configsRead().find((config) => importsModule(config, 'postcss', folder.host));
  const unread = 'the build calls it from code of its own';
  const steps = file && !bundler.imports ? [...bundlerRunBy(file, folder), step] : [step];
  return plugin
    ? [...steps, { tool: 'PostCSS', file: plugin, transforms: [], unread, only: 'styles' }]
    : steps;
}

/** A task runner bundles with the bundler that its file names, if that has a config of its own. */
function bundlerRunBy(tasks: string, folder: Folder): Step[] {
  const text = readOptional(tasks, folder.host) ?? '';
  const name = BUNDLER_NAMES.find((each) => BUNDLERS.get(each)!.imports && text.includes(`${each}.config`));
  return name ? readBundler(name, folder) : [];
}

function configOf(name: string, command: Command | undefined, folder: Folder): string | undefined {
  return (
    folder.configNamedBy(command) ??
    folder.find(new RegExp(`^${name}\\.(?:config\\.)?prod\\w*\\..*[jt]s$`)) ??
    folder.find(new RegExp(`^${name}\\.config\\.[cm]?[jt]s$`)) ??
    folder.find(new RegExp(`^${name}(?:file\\.(?:babel\\.)?|\\..+\\.)[cm]?[jt]s$`, 'i'))
  );
}

function stepOf(
  config: unknown,
  { tool, imports, compiler, isOpaque, external }: Bundler,
  folder: Folder,
): Partial<Step> {
  // A second build, for the server, says nothing of what browsers get.
  const builds = itemsOf(config).filter(
    (build) => compiler || !/^(?:async-)?node|^electron-main/.test(stringsOf(at(build, 'target')).join()),
  );
  const all = (...path: string[]): unknown[] => builds.flatMap((build) => itemsOf(at(build, ...path)));
  const hasRules = imports === 'loaded';
  // Where a call wraps the config, what is given to it still counts.
  const wrapped = builds
    .filter((build) => build instanceof Imported)
    .flatMap(partsOf)
    .filter(isObject);
  const rules = [...all('module', 'rules'), ...wrapped.flatMap((part) => itemsOf(part.rules))];
  const loading = hasRules ? readLoaders(rules, [], folder) : readLoaders([], all('plugins'), folder);
  const isOpen = isOpaque || loading.isOpen;

  const target = compiler && engineTargetAt(builds[0], ['target'], folder);
  const compiling = compact(target && lowerSyntax(compiler, target, folder.data), loading.transforms);
  const entries = all('entry').flatMap((entry) => (isObject(entry) ? Object.values(entry) : entry));
  const own = tool === 'webpack' ? webpackOutput(builds[0], folder) : undefined;
  const isExplained = !isOpen || compiling.some(({ on }) => on === 'scripts');
  return {
    transforms: compact(compiling, entryPolyfills(entries.flat(), folder), own?.transforms),
    entries: stringsOf(entries.flat()),
    floor: own?.floor,
    unread: isExplained ? undefined : 'what its loaders and plugins do was not found',
    runs: isOpaque ? undefined : loading.runs,
    buildsApp: hasRules && stringsOf(all('output', 'library')).length === 0,
    untouched: stringsOf(
      all('output').flatMap((output) => ['path', 'dir', 'file'].map((key) => at(output, key))),
    ).map((path) => folder.resolve(path)),
    resolution: () =>
      resolutionOf(
        at(builds[0], 'resolve', 'alias'),
        [...all('externals'), ...all('external'), external],
        folder,
      ),
    howToTranspile: (name) =>
      hasRules
        ? `Let the rule for babel-loader or swc-loader include node_modules/${name}. Babel then needs babel.config.json, not .babelrc.`
        : `Let the plugin that compiles your scripts include node_modules/${name}.`,
  };
}
