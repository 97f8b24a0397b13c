import type { CompatData } from '../data/compat-data.js';
import type { Link } from '../model/analysis.js';
import { compareVersions } from '../model/versions.js';
import { coreJsKeys } from './core-js.js';
import { KNOWN_POLYFILLS } from './known-packages.js';
import type { KnownPolyfill } from './packages/row.js';
import { providedBy, type Provided } from './row-keys.js';
import { builtinKey } from './loose-names.js';
import { SERVICE_ALIASES, serviceKeys } from './polyfill-service.js';
import { keysOf } from './key-list.js';
import { packageOf, sourceOf, withoutExtension, type Source } from './specifier.js';

/** Packages and files that are an entry point of core-js under another name. */
const CORE_JS_ALIASES = new Map<string, { path: string; version?: string }>([
  ['@babel/polyfill', { path: 'shim', version: '2' }],
  ['babel-polyfill', { path: 'shim', version: '2' }],
  ['core-js-bundle', { path: 'full' }],
  ['react-app-polyfill/stable', { path: 'stable' }],
]);

/** Paths in a polyfill's package that export it or go with it, and install nothing. */
const INSTALLS_NOTHING =
  /ponyfill(?!\/)|\/(?:fn|pure|implementation|should-polyfill|locale-data\/.*|package\.json)$|\.s?css$/;

const BY_SPECIFIER = new Map<string, { polyfill: KnownPolyfill; needsCall: boolean }>();
const BY_SCRIPT_NAME = new Map<string, KnownPolyfill>();
for (const polyfill of KNOWN_POLYFILLS) {
  const { imports = [], installers = [], scripts = [] } = polyfill;
  for (const specifier of [...imports, ...installers]) {
    const isPackage = packageOf(specifier) === specifier;
    const needsCall = installers.includes(specifier);
    BY_SPECIFIER.set(isPackage ? specifier : withoutExtension(specifier), { polyfill, needsCall });
    // Without its scope, a name such as `@webcomponents/template` could be anyone's file.
    if (isPackage && !polyfill.before && /^[^@]|polyfill/.test(specifier))
      BY_SCRIPT_NAME.set(withoutExtension(specifier.replace(/^@.*\//, '')).toLowerCase(), polyfill);
  }
  for (const name of scripts) BY_SCRIPT_NAME.set(name, polyfill);
}

type LoadingLink = Pick<Link, 'kind' | 'target' | 'hasBindings'>;
/** Gives a package's version in the project. */
type VersionOf = (name: string) => string | undefined;

/** What a link's target provides. It has no features unless it is a polyfill. */
export function polyfillLoadedBy(link: LoadingLink, versionOf: VersionOf, data: CompatData): Provided {
  const isScript = link.kind === 'script';
  const fromService = serviceKeys(link.target, data);
  if (fromService) return { features: fromService };

  const source = sourceOf(link.target, isScript);
  const isInstalled = !/^(?:https?:)?\/\//.test(link.target) && source.specifier !== undefined;
  const versionLoaded = (name: string): string | undefined =>
    source.version ?? (isInstalled ? versionOf(name) : undefined);
  const coreJs = coreJsEntryOf(source);
  if (coreJs)
    return { features: coreJsKeys(coreJs.path, coreJs.version ?? versionLoaded(coreJs.package), data) };

  // A script defines its globals, and whoever adds one to a page goes on to call it.
  const mayBeCalled = link.kind !== 'import' || link.hasBindings === true;
  const inVersion = (row: KnownPolyfill | undefined): KnownPolyfill | undefined => {
    if (!row?.before) return row;
    const version = versionLoaded(packageOf(source.specifier!));
    return version !== undefined && compareVersions(version, row.before) < 0 ? row : undefined;
  };
  const polyfill =
    (source.specifier && inVersion(polyfillAt(source.specifier, mayBeCalled))) ||
    ((isScript || (!source.specifier && !link.hasBindings)) && polyfillNamed(source.names));
  if (polyfill) return providedBy(polyfill, data);
  return { features: source.specifier ? keysOfSingleShim(source.specifier, data) : [] };
}

/** The keys that a link's target provides in at least some browsers. */
export function keysLoadedBy(link: LoadingLink, versionOf: VersionOf, data: CompatData): string[] {
  return polyfillLoadedBy(link, versionOf, data).features;
}

function coreJsEntryOf({
  specifier,
  names,
}: Source): { package: string; path: string; version?: string } | undefined {
  if (specifier === undefined) {
    const name = names.find((candidate) => candidate === 'core-js' || CORE_JS_ALIASES.has(candidate));
    return name === undefined ? undefined : { package: name, path: '', ...CORE_JS_ALIASES.get(name) };
  }
  const name = packageOf(specifier);
  if (name === 'core-js') return { package: name, path: specifier.slice('core-js/'.length) };
  const alias = CORE_JS_ALIASES.get(specifier) ?? CORE_JS_ALIASES.get(name);
  return alias && { package: name === 'core-js-bundle' ? name : 'core-js', ...alias };
}

/** The row with the longest specifier that is this one, or a folder of it. */
function polyfillAt(specifier: string, mayBeCalled: boolean): KnownPolyfill | undefined {
  for (let path = specifier; ; path = path.slice(0, path.lastIndexOf('/'))) {
    const row = BY_SPECIFIER.get(path);
    if (row) {
      const installs =
        (mayBeCalled || !row.needsCall) && !INSTALLS_NOTHING.test(specifier.slice(path.length));
      return installs ? row.polyfill : undefined;
    }
    if (!path.includes('/')) return undefined;
  }
}

function polyfillNamed(names: readonly string[]): KnownPolyfill | undefined {
  return names.map((name) => BY_SCRIPT_NAME.get(name)).find(Boolean);
}

/** Families with one entry point for each feature, named after it. */
function keysOfSingleShim(specifier: string, data: CompatData): string[] {
  const fromMdn = /^mdn-polyfills\/([\w.]+)$/.exec(specifier)?.[1];
  if (fromMdn)
    return keysOf(SERVICE_ALIASES.get(fromMdn) ?? fromMdn.replace(/^Node\b/, '{Node,Element}'), data);

  // The es-shims packages, as in `array.prototype.at/auto`.
  const name = /^([a-z.-]+)\/(?:auto|shim)$/.exec(specifier)?.[1];
  const key =
    name &&
    builtinKey(
      name.replace(/^(?:es-)?(array|object|string|math|number|promise)-/, '$1.').replace(/^es-/, ''),
      data,
    );
  return key ? keysOf(key, data) : [];
}
