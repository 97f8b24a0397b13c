import type { Command } from '../commands.js';
import { at, Imported, isObject, itemsOf, OPEN, partsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Step, Transform } from '../step.js';
import { bundle, type DynamicImports } from '../transforms/modules.js';
import type { Compiler } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { babelStep } from './babel.js';
import { entryPolyfills } from './entry-polyfills.js';
import { postcssTransforms } from './postcss.js';
import { compact, readStep } from './reader.js';
import { swcTransforms } from './swc.js';
import { engineAimAt } from './targets.js';

interface Bundler {
  tool: string;
  /** Absent for a task runner, which bundles nothing itself. */
  imports?: DynamicImports;
  /** The compiler that it has built in, and sets up by its own `target`. */
  compiler?: Compiler;
}

/** By the name of their command and config. Most leave lowering to loaders and plugins. */
const BUNDLERS = new Map<string, Bundler>([
  ['webpack', { tool: 'webpack', imports: 'loaded' }],
  ['rspack', { tool: 'Rspack', imports: 'loaded' }],
  ['rsbuild', { tool: 'Rsbuild', imports: 'loaded' }],
  ['rollup', { tool: 'Rollup', imports: 'native' }],
  ['rolldown', { tool: 'Rolldown', imports: 'native' }],
  ['tsup', { tool: 'tsup', imports: 'native', compiler: 'esbuild' }],
  ['tsdown', { tool: 'tsdown', imports: 'native', compiler: 'oxc' }],
  ['microbundle', { tool: 'Microbundle', imports: 'native' }],
  ['browserify', { tool: 'Browserify', imports: 'native' }],
  ['gulp', { tool: 'Gulp' }],
  ['grunt', { tool: 'Grunt' }],
]);

const CONFIG_ARGUMENTS = [
  { production: true, [OPEN]: true },
  { mode: 'production', [OPEN]: true },
];

export function readBundler(folder: Folder): Step[] {
  for (const [name, bundler] of BUNDLERS) {
    const [command] = folder.commands(new RegExp(`^${name}(?:-cli)?$`));
    const file = configOf(name, command, folder);
    if (!file && !command) continue;
    const base = {
      tool: bundler.tool,
      file: file ?? folder.manifestFile,
      transforms: compact(bundler.imports && bundle(bundler.imports)),
    };
    return [readStep(base, () => stepOf(file && folder.read(file, ...CONFIG_ARGUMENTS), bundler, folder))];
  }
  return [];
}

function configOf(name: string, command: Command | undefined, folder: Folder): string | undefined {
  return (
    folder.configNamedBy(command) ??
    folder.find(new RegExp(`^${name}\\.(?:config\\.)?prod\\w*\\..*[jt]s$`)) ??
    folder.find(new RegExp(`^${name}(?:file)?\\.(?:.*\\.)?[cm]?[jt]s$`, 'i'))
  );
}

function stepOf(config: unknown, { compiler }: Bundler, folder: Folder): Partial<Step> {
  const builds = itemsOf(config);
  const aim = compiler && engineAimAt(builds[0], ['target'], folder);
  const compiling = compact(
    aim && lowerSyntax(compiler, aim, folder.data),
    partsOf(config).flatMap((part) => transformsOf(part, folder)),
  );
  const entries = builds
    .map((build) => at(build, 'entry'))
    .flatMap((entry) => (isObject(entry) ? Object.values(entry) : entry));
  const outputs = builds.flatMap((build) => itemsOf(at(build, 'output')));
  return {
    transforms: compact(compiling, entryPolyfills(entries.flat(), folder)),
    unread: compiling.length === 0 ? 'what its loaders and plugins do was not found' : undefined,
    untouched: stringsOf(
      outputs.flatMap((output) => ['path', 'dir', 'file'].map((key) => at(output, key))),
    ).map((path) => folder.resolve(path)),
  };
}

/** What one loader or plugin does, when its options are given in the bundler's config. */
function transformsOf(part: object, folder: Folder): Transform[] {
  const [name = ''] = part instanceof Imported ? [part.module] : stringsOf(at(part, 'loader'));
  const options = part instanceof Imported ? part.args?.[0] : at(part, 'options');
  if (!isObject(options)) return [];
  if (/\bbabel\b/.test(name)) return babelStep(options, folder).transforms;
  if (/\bswc\b/.test(name)) return swcTransforms(options.swc ?? options, folder);
  if (/\bpostcss\b/.test(name))
    return postcssTransforms(at(options.postcssOptions ?? options, 'plugins'), folder);
  const aim = /\besbuild\b/.test(name) ? engineAimAt(options, ['target'], folder) : undefined;
  return compact(aim && lowerSyntax('esbuild', aim, folder.data));
}
