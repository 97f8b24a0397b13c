import type { CompatData } from '../../../data/compat-data.js';
import { lastSegment } from '../../../model/key-parts.js';
import { remember } from '../../../model/objects.js';
import type { MemberRow, Signature, Spec } from './table.js';
import { inherits, isLeafTarget, keyOfType, lineageOf, own, productOf, rowOf, typeOfKey } from './types.js';

/** A BCD key as the code writes it. */
export interface Feature {
  key: string;
  spelling?: string;
}

/** A global, or a member of a platform type. One that BCD does not list has no `key`. */
export interface Member extends Partial<Feature> {
  /** The standard name. */
  name: string;
  /** An attribute's type. */
  type?: Spec;
  /** A method's overloads. */
  calls?: Signature[];
}

/** `self` is one of these outside a page, and a script does not say where it runs. */
const OTHER_GLOBAL_SCOPES = [
  'DedicatedWorkerGlobalScope',
  'ServiceWorkerGlobalScope',
  'SharedWorkerGlobalScope',
  'AudioWorkletGlobalScope',
  'PaintWorkletGlobalScope',
];
/** Built-ins that BCD lists and no global names. */
const UNNAMED = /^(?:TypedArray|AsyncIterator|(?:Async)?Generator(?:Function)?|AsyncFunction)$/;
/** Members that BCD files under another name. */
const BCD_NAMES = new Map([
  ['__proto__', 'proto'],
  ...['defineGetter', 'defineSetter', 'lookupGetter', 'lookupSetter'].map(
    (name) => [`__${name}__`, name] as const,
  ),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => [`$${digit}`, 'n'] as const),
]);
const RENAMED = new Set(BCD_NAMES.values());

export const VENDOR_NAME = /^(?:webkit|WebKit|moz|Moz|ms|MS|o)[A-Z]/;

const SCRIPT_KEY = /^(?:api\.|javascript\.builtins|webassembly\.api)/;

const platforms = new WeakMap<CompatData, Platform>();

/** Finds the BCD key and the type of a name, by joining the generated table with the installed BCD. */
export class Platform {
  /** By the key that a prefixed or alternative name would have. */
  private readonly respelled = new Map<string, Required<Feature>>();
  private readonly members = new Map<string, Map<string, Member | undefined>>();
  private readonly unevenNames = new Map<string, boolean>();
  private readonly respelledByName = new Map<string, Feature[]>();
  private readonly featuresByName = new Map<string, readonly Feature[]>();

  static of(data: CompatData): Platform {
    let platform = platforms.get(data);
    if (!platform) platforms.set(data, (platform = new Platform(data)));
    return platform;
  }

  private constructor(readonly data: CompatData) {
    for (const [key, spellings] of data.spellings) {
      if (key.startsWith('css.')) continue;
      const [, parent, name, suffix = ''] =
        /^((?:api|javascript\.builtins).*)\.(.+?)(_event|_context)?$/.exec(key) ?? [];
      for (const { kind, text } of name ? spellings : []) {
        const prefixed =
          text + (suffix || text.endsWith('_') ? name : name![0]!.toUpperCase() + name!.slice(1));
        const written = kind === 'name' ? text : prefixed;
        const alias = `${parent}.${suffix ? written.toLowerCase() : written}${suffix}`;
        this.respelled.set(alias, { key, spelling: text });
        if (VENDOR_NAME.test(written) || kind === 'prefix') this.addRespelled(alias, { key, spelling: text });
      }
    }
  }

  /** The feature that a derived key stands for: itself, or the one that it is another spelling of. */
  feature(key: string): Feature | undefined {
    return this.data.has(key) ? { key } : this.respelled.get(key);
  }

  /** Every feature whose key ends in this name. */
  named(name: string): readonly Feature[] {
    let features = this.featuresByName.get(name);
    if (!features) {
      const keys = this.data.endingIn(name).concat(this.data.endingIn(`${name}_static`));
      const plain: Feature[] = keys.filter((key) => SCRIPT_KEY.test(key)).map((key) => ({ key }));
      this.featuresByName.set(name, (features = plain.concat(this.respelledByName.get(name) ?? [])));
    }
    return features;
  }

  /** Whether some key could come of reading a member with this name. */
  knowsName(name: string): boolean {
    return (
      this.named(name).length > 0 || BCD_NAMES.has(name) || (name.startsWith('on') && /^on[a-zM]/.test(name))
    );
  }

  /** Whether a member with this name is missing from some browser. */
  isUnevenlySupported(name: string): boolean {
    let isUneven = this.unevenNames.get(name);
    if (isUneven === undefined) {
      const features = name.startsWith('on')
        ? [...this.named(name), ...this.named(`${name.slice(2)}_event`)]
        : this.named(name);
      this.unevenNames.set(
        name,
        (isUneven = features.some(({ key, spelling }) => spelling ?? !this.data.isUniversal(key))),
      );
    }
    return isUneven;
  }

  /** Whether every browser has each of the members with this name. */
  isUniversal(name: string): boolean {
    return this.named(name).length > 0 && !this.isUnevenlySupported(name);
  }

  global(name: string): Member | undefined {
    return this.cached('', name, () => this.findGlobal(name));
  }

  instanceMember(type: string, name: string): Member | undefined {
    if (type === 'Window') return this.global(name);
    return this.cached(type, name, () => this.findMember(type, name) ?? this.findMember('Object', name));
  }

  staticMember(type: string, name: string): Member | undefined {
    return this.cached(`typeof ${type}`, name, () => this.findStatic(type, name));
  }

  /** The key of an event heard on a target, which it may have bubbled to. */
  event(target: string, event: string): Feature | undefined {
    const sources = isLeafTarget(target) || target === 'EventTarget' ? [] : ['HTMLElement', 'Document'];
    if (target === 'Window') sources.push(...OTHER_GLOBAL_SCOPES);
    else if (inherits(target, 'Element')) sources.pop();
    for (const type of [target, ...sources].flatMap(lineageOf)) {
      const plain = `api.${type}.${event}_event`;
      const feature = this.feature(plain) ?? this.respelled.get(`api.${type}.${event.toLowerCase()}_event`);
      if (feature) return feature;
    }
    return undefined;
  }

  private addRespelled(alias: string, feature: Feature): void {
    const name = alias.slice(
      alias.lastIndexOf('.') + 1,
      alias.endsWith('_static') ? -'_static'.length : undefined,
    );
    remember(this.respelledByName, name, (): Feature[] => []).push(feature);
  }

  private cached(owner: string, name: string, find: () => Member | undefined): Member | undefined {
    let members = this.members.get(owner);
    if (!members) this.members.set(owner, (members = new Map<string, Member | undefined>()));
    const known = members.get(name);
    if (known !== undefined || members.has(name)) return known;
    const member = find();
    members.set(name, member);
    return member;
  }

  private findGlobal(name: string): Member | undefined {
    if (UNNAMED.test(name) || name.includes('.')) return undefined;
    const product = productOf(name);
    if (product) return { name, key: `api.${product}.${name}`, type: ['typeof', product] };
    // BCD's `Iterator` dates the prototype, which is years older than the global.
    if (name === 'Iterator')
      return { name, key: 'javascript.builtins.Iterator.Iterator', type: ['typeof', name] };
    if (name === 'globalThis') return { name, key: 'javascript.builtins.globalThis', type: 'Window' };

    const builtIn = `javascript.builtins.${name}`;
    const alias = this.respelled.get(`api.${name}`);
    const feature =
      [keyOfType(name), builtIn].map((key) => ({ key })).find(({ key }) => this.data.has(key)) ??
      (VENDOR_NAME.test(name) ? alias : undefined);
    const plain = feature ? typeOfKey(feature.key) : name;
    if (/^[A-Z]|^console$/.test(plain) && !/^(?:NaN|Infinity)$/.test(plain)) {
      const isGlobal = feature ?? (rowOf(plain) && !rowOf(plain)?.hidden);
      return isGlobal ? { name: plain, ...feature, type: ['typeof', plain] } : undefined;
    }
    const member = ['Window', ...OTHER_GLOBAL_SCOPES, 'Object'].reduce<Member | undefined>(
      (found, scope) => found ?? this.findMember(scope, plain),
      undefined,
    );
    if (member?.spelling && !VENDOR_NAME.test(name) && !own(rowOf('Window')?.members, name)) return undefined;
    if (!feature) return member;
    return { ...(member ?? describe(plain, own(rowOf('globalThis')?.statics, plain))), ...feature };
  }

  private findMember(type: string, written: string): Member | undefined {
    if (written.startsWith('on')) {
      const event = this.event(type, written.slice(2));
      if (event) return { name: written, ...event, type: ['|', ['=>', '?'], 'void'] };
    }
    const lineage = lineageOf(type);
    const feature = this.firstFeature(lineage, written, '');
    const name = feature?.spelling ? lastSegment(feature.key) : written;
    const row = declared(lineage, 'members', name);
    // BCD's keys for built-ins do not tell `Object.keys` from a method of every object.
    const isBuiltIn = keyOfType(type).startsWith('javascript.');
    if (!row && ((isBuiltIn && declared(lineage, 'statics', name)) || /^[A-Z]/.test(name))) return undefined;
    return row || feature ? { ...describe(name, row), ...feature } : undefined;
  }

  private findStatic(type: string, name: string): Member | undefined {
    const nested = `${type}.${name}`;
    const nestedKey = `${keyOfType(type)}.${name}`;
    const isNamespace = /^(?:Intl|Temporal|WebAssembly)$/.test(type);
    if (isNamespace && /^[A-Z]/.test(name) && this.data.has(nestedKey)) {
      return { name, key: nestedKey, type: ['typeof', nested] };
    }
    const lineage = lineageOf(type);
    const row = declared(lineage, 'statics', name);
    const isBuiltIn = keyOfType(type).startsWith('javascript.');
    if (isBuiltIn && !row && declared(lineage, 'members', name)) return undefined;
    const feature = this.firstFeature(lineage, name, isBuiltIn ? '' : '_static');
    return row || feature ? { ...describe(name, row), ...feature } : undefined;
  }

  private firstFeature(lineage: readonly string[], name: string, suffix: string): Feature | undefined {
    if (RENAMED.has(name) || name.includes('.')) return undefined;
    const keys = lineage.map((type) => `${keyOfType(type)}.${BCD_NAMES.get(name) ?? name}${suffix}`);
    const plain = keys.find((key) => this.data.has(key));
    return plain ? { key: plain } : keys.map((key) => this.respelled.get(key)).find(Boolean);
  }
}

/** The key that says when a type became an `EventTarget`, if this is one of the methods that came with that. */
export function listenerInheritance(type: string, method: string, platform: Platform): Feature | undefined {
  return method.endsWith('EventListener')
    ? platform.feature(`api.${type}.EventTarget_inheritance`)
    : undefined;
}

function declared(
  lineage: readonly string[],
  side: 'members' | 'statics',
  name: string,
): MemberRow | undefined {
  for (const type of lineage) {
    for (const owner of [type, ...(rowOf(type)?.mixins ?? [])]) {
      const row = own(rowOf(owner)?.[side], name);
      if (row) return row;
    }
  }
  return undefined;
}

function describe(name: string, row: MemberRow | undefined): Member {
  if (row === undefined) return { name };
  return typeof row === 'object' && 'calls' in row ? { name, calls: row.calls } : { name, type: row };
}
