import { join, resolve } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import { compareVersions } from '../model/versions.js';
import { isFile, type Host } from '../files/host.js';
import { shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';
import { resolveTargets, type TargetsSetting } from '../targets/index.js';
import { nearestBrowserslistConfig } from '../targets/nearest-config.js';
import type { Dependencies } from '../files/package-versions.js';
import type { BuildTarget } from './target.js';
import { type Command, commandsIn, optionOf, PURPOSE } from './commands.js';
import { ConfigModules } from './config/module.js';
import { Imported, isObject } from './config/value.js';
import { Unreadable } from './step.js';
import { installedUsage } from './usage-data.js';

export interface BuildContext {
  cwd: string;
  host: Host;
  /** The browserslist environment. */
  env: string | undefined;
  data: CompatData;
}

/** A folder that may hold build configs, with what the readers of those need. */
export class Folder {
  readonly names: readonly string[];
  readonly data: CompatData;
  readonly host: Host;
  private allCommands: Command[] | undefined;

  constructor(
    readonly path: string,
    private readonly context: BuildContext,
    private readonly dependencies: Dependencies,
    private readonly configFiles: Set<string>,
  ) {
    this.data = context.data;
    this.host = context.host;
    this.names = context.host.namesIn(path).sort();
  }

  get manifest(): Record<string, unknown> | undefined {
    return this.names.includes('package.json') ? this.dependencies.manifest(this.path) : undefined;
  }

  get manifestFile(): string {
    return join(this.path, 'package.json');
  }

  /** The path of the first file whose name matches. */
  find(pattern: RegExp): string | undefined {
    const name = this.names.find((candidate) => pattern.test(candidate));
    return name && join(this.path, name);
  }

  resolve(...paths: string[]): string {
    return resolve(this.path, ...paths);
  }

  declares(name: string): boolean {
    return this.manifest !== undefined && this.dependencies.declaredRange(name, this.path) !== undefined;
  }

  dependencyNames(): string[] {
    return this.dependencies.declaredNames(this.path);
  }

  version(name: string): string | undefined {
    return this.dependencies.version(name, this.path);
  }

  /** Whether a package is known to be at a version or later, by its installed copy or the lock file. */
  isKnownSince(name: string, version: string): boolean {
    return compareVersions(this.dependencies.exactVersion(name, this.path) ?? '0', version) >= 0;
  }

  /** Whether a package is older than a version. One whose version is unknown is taken to be the newest. */
  isBefore(name: string, version: string): boolean {
    return compareVersions(this.version(name) ?? version, version) < 0;
  }

  /** Where package.json's scripts run a program. Those for development and tests count only if there is no other. */
  commands(program: RegExp, isWanted: (command: Command) => boolean = () => true): Command[] {
    this.allCommands ??= commandsIn(this.manifest?.scripts);
    const all = this.allCommands.filter((command) => program.test(command.program) && isWanted(command));
    const forRelease = all.filter(({ purpose }) => purpose < PURPOSE.development);
    return forRelease.length > 0 ? forRelease : all;
  }

  /** The project's own scripts that package.json runs with Node.js or the like. */
  scriptFiles(): string[] {
    this.allCommands ??= commandsIn(this.manifest?.scripts);
    return this.allCommands
      .filter(({ program }) => /^(?:node|nodemon|tsx|ts-node|jiti|esno|bun|electron)$/.test(program))
      .flatMap(({ args }) =>
        args[0] === 'build' ? [] : (args.find((name) => /\.[cm]?[jt]s$/.test(name)) ?? []),
      )
      .map((name) => this.resolve(name));
  }

  /** The config that a command names with `--config`, if it is there. */
  configNamedBy(command: Command | undefined): string | undefined {
    const name = command && optionOf(command, '--config', '-c');
    return name !== undefined && isFile(this.resolve(name), this.host) ? this.resolve(name) : undefined;
  }

  /** A config's value. `args` are what the tool passes to a config that is a function. */
  read(file: string, ...args: unknown[]): unknown {
    if (/\.[cm]?[jt]s$/.test(file)) return this.modules().configOf(file, args);
    if (/\.ya?ml$/.test(file)) throw new Unreadable('its config is YAML');
    return readJsonFile(file, this.host, this.shown(file));
  }

  /** The configs in and below this folder that have been read, with the local files that they import. */
  configsRead(): string[] {
    return [...this.configFiles].filter((file) => !shownPath(this.path, file).startsWith('..'));
  }

  modules(): ConfigModules {
    return new ConfigModules(this.host, this.configFiles);
  }

  shown(file: string): string {
    return shownPath(this.context.cwd, file);
  }

  /** The target of browserslist queries, or of an object of minimum versions. */
  targetOf(setting: TargetsSetting, label = labelOf(setting)): BuildTarget {
    const { path, host } = this;
    const context = {
      source: label,
      path,
      env: this.context.env,
      host,
      usage: () => installedUsage(path, host),
    };
    const { releases, exactReleases, unchecked } = resolveTargets(setting, context, this.data);
    return {
      label,
      releases: exactReleases,
      standIns: releases & ~exactReleases,
      hasOperaMini: unchecked.some((name) => name.startsWith('op_mini')),
    };
  }

  /** The target of the browserslist config that applies here, if there is one. */
  configuredTarget(env = this.context.env): BuildTarget | undefined {
    const config = nearestBrowserslistConfig(this.path, { ...this.context, env });
    return config && this.targetOf(config.queries, `the browsers of ${config.source}`);
  }

  /** The target of a tool that leaves its targets to browserslist. */
  browserslistTarget(): BuildTarget {
    return this.configuredTarget() ?? this.targetOf('defaults', "browserslist's defaults");
  }

  /** The target of `browserslist(…)` or of a helper that converts it, such as `browserslistToEsbuild()`. */
  targetOfCall(value: unknown): BuildTarget | undefined {
    if (
      !(value instanceof Imported) ||
      !value.args ||
      !/browserslist/i.test([value.module, ...value.path].join())
    )
      return undefined;
    const [query] = value.args;
    if (query === undefined || query === null) return this.browserslistTarget();
    if (query instanceof Imported) return this.targetOfCall(query);
    return [query].flat().every((part) => typeof part === 'string')
      ? this.targetOf(query as string[])
      : undefined;
  }
}

function labelOf(setting: TargetsSetting): string {
  if (!isObject(setting)) return [setting].flat().join(', ');
  return Object.entries(setting)
    .map(([name, value]) =>
      name === 'browsers' ? String(value) : value === true ? name : `${name} ${String(value)}`,
    )
    .join(', ');
}
