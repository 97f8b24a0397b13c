import { basename, join, resolve } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import { isRecord } from '../model/objects.js';
import { compareVersions } from '../model/versions.js';
import { isFile, type Host } from '../files/host.js';
import { shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';
import { resolveTargets, type TargetsSetting } from '../targets/index.js';
import { nearestBrowserslistConfig } from '../targets/nearest-config.js';
import type { Dependencies } from '../files/package-versions.js';
import type { Aim } from './aim.js';
import { type Command, optionOf, commandsOf } from './commands.js';
import { ConfigModules } from './config/module.js';
import { Imported, isObject } from './config/value.js';
import { Unreadable } from './step.js';

export interface BuildContext {
  cwd: string;
  host: Host;
  /** The browserslist environment. */
  env: string | undefined;
  data: CompatData;
}
const FOR_DEVELOPMENT = /\b(?:dev|watch|serve|start|preview|debug|test)\b/;

/** A folder that may hold build configs, with what the readers of those need. */
export class Folder {
  readonly names: readonly string[];
  readonly data: CompatData;
  readonly host: Host;
  private commandLines: { script: string; words: string[] }[] | undefined;

  constructor(
    readonly path: string,
    private readonly context: BuildContext,
    private readonly dependencies: Dependencies,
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

  version(name: string): string | undefined {
    return this.dependencies.version(name, this.path);
  }

  /** Whether a package is older than a version. One whose version is unknown is taken to be the newest. */
  isBefore(name: string, version: string): boolean {
    return compareVersions(this.version(name) ?? version, version) < 0;
  }

  /** Where package.json's scripts run a program. Those for development count only if there is no other. */
  commands(program: RegExp, isWanted: (command: Command) => boolean = () => true): Command[] {
    const scripts = this.manifest?.scripts;
    this.commandLines ??= Object.entries(isRecord(scripts) ? scripts : {}).flatMap(([script, line]) =>
      commandsOf(String(line)).map((words) => ({ script, words })),
    );
    const all = this.commandLines
      .filter(({ words }) => program.test(basename(words[0] ?? '')))
      .map(({ script, words }) => ({ script, args: words.slice(1) }))
      .filter(isWanted);
    const forRelease = all.filter(({ script }) => !FOR_DEVELOPMENT.test(script));
    return forRelease.length > 0 ? forRelease : all;
  }

  /** The config that a command names with `--config`, if it is there. */
  configNamedBy(command: Command | undefined): string | undefined {
    const name = command && optionOf(command, '--config', '-c');
    return name !== undefined && isFile(this.resolve(name), this.host) ? this.resolve(name) : undefined;
  }

  /** A config's value. `args` are what the tool passes to a config that is a function. */
  read(file: string, ...args: unknown[]): unknown {
    if (/\.[cm]?[jt]s$/.test(file)) return new ConfigModules(this.host).configOf(file, args);
    if (/\.ya?ml$/.test(file)) throw new Unreadable('its config is YAML');
    return readJsonFile(file, this.host, this.shown(file));
  }

  shown(file: string): string {
    return shownPath(this.context.cwd, file);
  }

  /** The aim of browserslist queries, or of an object of minimum versions. */
  aimOf(setting: TargetsSetting, label = labelOf(setting)): Aim {
    const context = { source: label, path: this.path, env: this.context.env, host: this.host };
    return { label, releases: resolveTargets(setting, context, this.data).exactReleases };
  }

  /** The aim of the browserslist config that applies here, if there is one. */
  configuredAim(env = this.context.env): Aim | undefined {
    const config = nearestBrowserslistConfig(this.path, { ...this.context, env });
    return config && this.aimOf(config.queries, `the browsers of ${config.source}`);
  }

  /** The aim of a tool that leaves its targets to browserslist. */
  browserslistAim(): Aim {
    return this.configuredAim() ?? this.aimOf('defaults', "browserslist's defaults");
  }

  /** The aim of `browserslist(…)` or of a helper that converts it, such as `browserslistToEsbuild()`. */
  aimOfCall(value: unknown): Aim | undefined {
    if (
      !(value instanceof Imported) ||
      !value.args ||
      !/browserslist/i.test([value.module, ...value.path].join())
    )
      return undefined;
    const [query] = value.args;
    if (query === undefined || query === null) return this.browserslistAim();
    if (query instanceof Imported) return this.aimOfCall(query);
    return [query].flat().every((part) => typeof part === 'string')
      ? this.aimOf(query as string[])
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
