import type { UseContext } from '../../model/use.js';
import type { Ref, Term } from './lower/terms.js';
import type { Candidate, Site } from './uses/site.js';

/** A site whose meaning, or whose guard, depends on an import. */
export interface OpenSite {
  site: Site;
  /** The term that is true where the site is reached. */
  reach?: Ref;
  /** Why a failure there would do no harm in any browser. */
  excuse?: string;
}

/** The bulk of a summary. */
export interface OpenPart {
  terms: Term[];
  sites: OpenSite[];
}

/** What one script leaves for `joinScripts`. */
export interface Summary {
  /** An `OpenPart` as JSON in UTF-8, which is cheap to pass between threads and to cache, and is not read unless it is needed. */
  open: Uint8Array;
  exports: [name: string, value: Ref][];
  /** What it takes from other scripts, with the term that is true where it may run that. `*` stands for everything. */
  imports: [specifier: string, name: string, reach: Ref][];
  /** The specifiers of `export *`. */
  reexports: string[];
  /** What surrounds the script, and so each of the sites. */
  context?: UseContext;
  candidates: Candidate[];
  /** The platform's member names that the script defines too, in the form of `Candidate.guess`. */
  definedNames: string[];
  /** The platform's global names that the script takes for itself if it runs as a classic script. */
  declaredGlobals: string[];
  /** Those that it takes however it runs. */
  claimedGlobals: string[];
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export function packOpenPart(part: OpenPart): Uint8Array {
  return encoder.encode(JSON.stringify(part));
}

export function unpackOpenPart(bytes: Uint8Array): OpenPart {
  return JSON.parse(decoder.decode(bytes)) as OpenPart;
}
