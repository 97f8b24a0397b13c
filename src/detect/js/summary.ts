import type { Use, UseContext } from '../../model/use.js';
import type { FeatureTest } from './doubt/feature-tests.js';
import type { Ref, Term } from './terms/term.js';
import type { CallPath, Catch, Exception } from './uses/call-paths.js';
import type { Candidate, UseSite } from './uses/site.js';

/** A site whose meaning, or whose guard, depends on an import. */
export interface DeferredSite {
  site: UseSite;
  /** The term that is true where the site is reached. */
  reachability?: Ref;
  paths?: readonly CallPath[];
  caught?: Catch;
}

/** The uses in the strings and JSX at one place, whose guard or callers depend on other files. */
export interface DeferredUses {
  uses: Use[];
  reachability: Ref;
  paths: readonly CallPath[];
}

/** All that the scripts which import this one can learn of it. Many edits leave it as it was. */
export interface ModuleInterface {
  exports: [name: string, value: Ref][];
  /** The specifiers of `export *`. */
  reexports: string[];
  /** The start of the script's table. None of these refers to a later term. */
  terms: Term[];
}

/** All that the scripts which this one imports can learn of it. */
export interface Imports {
  imports: Import[];
  /** The table, from the end of the interface's terms. */
  terms: Term[];
}

/** What concerns the script alone. */
export interface Body {
  /** The rest of the table. */
  terms: Term[];
  sites: DeferredSite[];
}

/** What a script takes from another, with the term that is true where it may run that. `*` stands for everything. */
export type Import = [
  specifier: string,
  name: string,
  reachability: Ref,
  paths?: readonly CallPath[],
  /** The exceptions that every call of it catches. */
  caught?: Exception[],
];

/** JSON in UTF-8, which is cheap to pass between threads and to cache, and is not read unless it is needed. */
export type Packed<T> = Uint8Array & { holds?: T };

/** What one script leaves for `joinScripts`. */
export interface ModuleSummary {
  interface: Packed<ModuleInterface>;
  imports: Packed<Imports>;
  body: Packed<Body>;
  /** Where the terms of the imports start in the table, and those of the body. */
  starts: [imports: Ref, body: Ref];
  /** What surrounds the script, and so each of the sites. */
  context?: UseContext;
  candidates: Candidate[];
  embedded: DeferredUses[];
  featureTests: FeatureTest[];
  /** It holds many packages, so the tests of other files say nothing of it. */
  isBundle: boolean;
  /** The platform's member names that the script defines too, in the form of `Candidate.guess`. */
  definedNames: string[];
  /** The platform's global names that the script takes for itself if it runs as a classic script. */
  declaredGlobals: string[];
  /** Those that it takes however it runs. */
  claimedGlobals: string[];
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export function pack<T>(part: T): Packed<T> {
  return encoder.encode(JSON.stringify(part));
}

export function unpack<T>(bytes: Packed<T>): T {
  return JSON.parse(decoder.decode(bytes)) as T;
}
