import { dirname, join, resolve } from '../../runtime/index.js';
import { isFile, type Host } from '../../files/host.js';
import { foldersToRepositoryRoot } from '../../files/paths.js';
import { targetOfEngines } from '../target.js';
import { optionOf, type Command } from '../commands.js';
import { at, isObject, itemsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { Unreadable, type Step, type Transform, isActive } from '../step.js';
import { convertModules } from '../transforms/modules.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { pathMatcher } from './file-filters.js';
import { compact, readStep } from './reader.js';

/** A tsconfig with those that it extends, its paths made absolute. */
interface Tsconfig {
  options: Record<string, unknown>;
  files?: string[];
  include?: string[];
  exclude?: string[];
  /** A config that it extends, and that is not there. */
  missing?: string;
}

type Run = Pick<Command, 'args'>;

const TSC = /^(?:tsc|vue-tsc|tsgo)$/;

/** These emit through TypeScript in a bundler, while `tsc` itself may only check. */
const LOADERS = ['ts-loader', '@rollup/plugin-typescript', 'rollup-plugin-typescript2', 'gulp-typescript'];

const assignFields: Transform = {
  on: 'scripts',
  action: 'turns class fields into assignments',
  done: 'lowered',
  serves: ({ feature }) => feature === 'javascript.classes.public_class_fields',
};

export function readTypescript(folder: Folder): Step[] {
  if (!folder.find(/^tsconfig.*\.json$/)) return [];
  const commands = folder.commands(TSC);
  const emitting = folder.commands(
    TSC,
    ({ args }) => !args.some((flag) => /^--(?:noEmit|emitDeclarationOnly)$/i.test(flag)),
  );
  if (commands.length > 0 && emitting.length === 0 && !hasLoader(folder)) return [];

  const runs: Run[] = emitting.length > 0 ? emitting : [{ args: [] }];
  const projects = new Map(runs.map((run) => [configAt(folder.resolve(projectOf(run)), folder.host), run]));
  const steps: Step[] = [];
  for (const [file, run] of projects) {
    if (file === undefined) continue;
    const step = readStep({ tool: 'TypeScript', file }, () => {
      for (const reference of itemsOf(at(folder.read(file), 'references'))) {
        projects.set(configAt(resolve(dirname(file), ...stringsOf(at(reference, 'path'))), folder.host), run);
      }
      return emission(load(file, folder, []), file, run, folder);
    });
    if (isActive(step)) steps.push(step);
  }
  // A nearer tsconfig that emits nothing still hides those above it.
  return steps.length > 0 ? steps : [{ tool: 'TypeScript', file: folder.path, transforms: [] }];
}

function hasLoader(folder: Folder): boolean {
  return LOADERS.some((name) => folder.declares(name));
}

/** The path that a run names; empty if it names none, as in `tsc -b --force`. */
function projectOf(run: Run): string {
  const path = optionOf(run, '-p', '--project', '-b', '--build') ?? '';
  return path.startsWith('-') ? '' : path;
}

function emission(config: Tsconfig, file: string, run: Run, folder: Folder): Partial<Step> {
  const { options, files, missing } = config;
  if ((options.noEmit === true || options.emitDeclarationOnly === true) && !hasLoader(folder)) return {};
  const [stated] = stringsOf(optionOf(run, '-t', '--target') ?? options.target);
  if (!stated && missing) throw new Unreadable(`it extends ${missing}, which is not there`);

  const [module = ''] = stringsOf(optionOf(run, '-m', '--module') ?? options.module).map((name) =>
    name.toLowerCase(),
  );
  const target = targetOfEngines([stated ?? defaultTarget(module, folder)], folder.data);
  const isConverted = module ? /^(?:commonjs|amd|umd|system)$/.test(module) : target.edition === 2009;
  const isListed = pathMatcher(files ?? [], folder.path);
  const isIncluded = pathMatcher(config.include ?? (files ? [] : [dirname(file)]), folder.path);
  const isExcluded = pathMatcher(config.exclude ?? [], folder.path);
  // With only `files`, the rest is compiled because those import it.
  const isImported = !config.include && Boolean(files?.length);
  const compiled = options.allowJs === true ? /\.[cm]?[jt]sx?$/i : /\.[cm]?tsx?$/i;
  return {
    transforms: compact(
      lowerSyntax('typescript', target, folder.data),
      options.useDefineForClassFields === false && (target.edition ?? Infinity) >= 2022 && assignFields,
      isConverted && convertModules,
    ),
    matches: (path) =>
      compiled.test(path) && (isListed(path) || (!isExcluded(path) && (isImported || isIncluded(path)))),
    untouched: stringsOf(options.outDir),
  };
}

function defaultTarget(module: string, folder: Folder): string {
  if (module.startsWith('node')) return module === 'nodenext' ? 'esnext' : 'es2022';
  return folder.isBefore('typescript', '6') ? 'es5' : 'es2025';
}

function load(file: string, folder: Folder, extending: readonly string[]): Tsconfig {
  if (extending.includes(file)) throw new Unreadable('it extends itself');
  const json = folder.read(file);
  const absolute = (path: string): string =>
    resolve(dirname(file), path.replace('${configDir}', dirname(extending[0] ?? file)));
  const options = at(json, 'compilerOptions');
  const own: Tsconfig = { options: isObject(options) ? { ...options } : {} };
  if (typeof own.options.outDir === 'string') own.options.outDir = absolute(own.options.outDir);
  for (const key of ['files', 'include', 'exclude'] as const) {
    if (at(json, key)) own[key] = stringsOf(at(json, key)).map(absolute);
  }

  const parents = stringsOf(at(json, 'extends')).map((name): Tsconfig => {
    const places = /^[./]/.test(name)
      ? [absolute(name)]
      : foldersToRepositoryRoot(dirname(file), folder.host).map((above) => join(above, 'node_modules', name));
    const parent = places.map((place) => configAt(place, folder.host)).find(Boolean);
    return parent ? load(parent, folder, [...extending, file]) : { options: {}, missing: name };
  });
  return [...parents, own].reduce((base, next) => ({
    ...base,
    ...next,
    options: { ...base.options, ...next.options },
  }));
}

function configAt(path: string, host: Host): string | undefined {
  return [path, `${path}.json`, join(path, 'tsconfig.json')].find((file) => isFile(file, host));
}
