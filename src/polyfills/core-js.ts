import type { CompatData } from '../data/compat-data.js';
import table from '../generated/core-js.js';
import { compareVersions } from '../model/versions.js';
import { IRREGULAR_MODULES, keyListOfModule } from './core-js-modules.js';
import { squash } from './loose-names.js';
import { keysOf } from './key-list.js';

export interface CoreJsTable {
  modules: [name: string, since: string][];
  /** By path below `core-js/`: positions in `modules`. */
  entries: Record<string, number[]>;
}

type Module = CoreJsTable['modules'][number];

/** What core-js 3.0 had and core-js 2 did not. */
const NEW_IN_3 =
  /^esnext\.|^web\.(?:url|queue|dom-collections\.for-each)|^es\.(?:array\.flat$|object\.from-entries|symbol\.description)/;
/** What core-js 2 filed under `es7` rather than `es6`. */
const ES7 =
  /\.(?:array\.includes|flat-map|pad-|trim-|match-all|async-iterator|object\.(?:values|entries|get-own-property-descriptors|\w+-[gs]etter)|finally)/;

/** The keys that `core-js/<path>` provides in a version of core-js, by default the newest that is known. */
export function coreJsKeys(path: string, version: string | undefined, data: CompatData): string[] {
  return keysOfModules(coreJsModules(path, version), data);
}

export function keysOfModules(modules: readonly string[], data: CompatData): string[] {
  return [...new Set(modules.flatMap((name) => keysOf(keyListOfModule(name, data), data)))];
}

/** The modules that `core-js/<path>` loads. */
export function coreJsModules(path: string, version: string | undefined): string[] {
  const entry = path.replace(/\.js$/, '').replace(/(?:^|\/)index$/, '');
  const isVersion2 = version
    ? compareVersions(version, '3') < 0
    : /^(?:fn|es[567]|shim|client|modules\/es[67])\b/.test(entry);
  if (isVersion2) return modulesInVersion2(entry).map(([name]) => name);
  const isThere = ([, since]: Module): boolean => !version || compareVersions(since, version) <= 0;
  return modulesAt(entry)
    .filter(isThere)
    .map(([name]) => name);
}

function modulesAt(entry: string): Module[] {
  if (entry.startsWith('modules/')) return table().modules.filter(([name]) => `modules/${name}` === entry);
  const path = entry.replace(/^(?:features\b|$)/, 'full');
  return Object.hasOwn(table().entries, path)
    ? table().entries[path]!.map((position) => table().modules[position]!)
    : [];
}

/** core-js-compat knows nothing of version 2, whose paths are mapped to their successors. */
function modulesInVersion2(entry: string): Module[] {
  const successor = entry
    .replace(/^(?:shim|client\/(?:shim|core)(?:\.min)?|)$/, 'stable')
    .replace(/^fn\b/, 'stable')
    .replace(/^es[567]\b/, 'es')
    .replace(/^modules\/es[67]\./, 'modules/es.')
    .replace(/web\.dom\.iterable$/, 'web.dom-collections.iterator')
    .replace(/trim([./-])left$/, 'trim$1start')
    .replace(/trim([./-])right$/, 'trim$1end');
  const edition = /^es([567])\b/.exec(entry)?.[1];
  return modulesAt(successor).filter(
    ([name, since]) =>
      since === '3.0' && !NEW_IN_3.test(name) && (!edition || ES7.test(name) === (edition === '7')),
  );
}

let searchable: { name: string; squashed: string; words: string[] | undefined }[] | undefined;

function modulesMentioning(owner: string, wanted: readonly string[]): string[] {
  searchable ??= table().modules.map(([name]) => ({
    name,
    squashed: squash(name),
    words: IRREGULAR_MODULES.get(name)?.split(/\W+/),
  }));
  const ownerName = squash(owner);
  return searchable
    .filter(
      ({ squashed, words }) => squashed.includes(ownerName) || words?.some((word) => wanted.includes(word)),
    )
    .map(({ name }) => name);
}

/** The narrowest entry point of today's core-js that provides a key. */
export function coreJsEntryFor(key: string, data: CompatData): string | undefined {
  // A regex literal is the usual way to write these, and nothing can make one parse.
  if (/regular_expressions|RegExp\.(?:dotAll|sticky)/.test(key)) return undefined;
  const [owner = '', member = owner] = key
    .replace(/^(?:javascript\.builtins|api(?:\.Window)?)\./, '')
    .split('.');
  const words = [owner, member.replace(/^@@|_static$/g, '')];
  // The module that is named after the member is tried first, since working out what one provides takes time.
  const rank = (name: string): number =>
    name.startsWith('esnext') ? 2 : Number(!squash(name).endsWith(squash(owner + member)));
  const module = modulesMentioning(owner, words)
    .sort((a, b) => rank(a) - rank(b))
    .find((name) => keysOfModules([name], data).includes(key));
  if (module === undefined) return undefined;

  const path = module.replace(/^\w+\.|\.constructor$|\.v2$|-alternative$/g, '').replaceAll('.', '/');
  const entries = [path, path.replace(/\/[^/]+$/, '')].flatMap((tail) => [`actual/${tail}`, `full/${tail}`]);
  return entries.find((entry) => coreJsModules(entry, undefined).includes(module)) ?? `modules/${module}`;
}
