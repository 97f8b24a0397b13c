import { append } from '../../model/objects.js';
import type { Scan } from '../scan.js';
import { featureTestsIn, isBundle } from './doubt/feature-tests.js';
import { pack, type Import, type ModuleSummary } from './summary.js';
import { exportTerms, importTerms } from './terms/exports.js';
import { ScriptTerms } from './terms/index.js';
import { exportsOf, type CallPath } from './uses/call-paths.js';
import type { Inference } from './uses/inference.js';
import { ownNames } from './uses/own-names.js';
import { defer, deferEmbedded, type Deferred } from './uses/record.js';

/** Writes down what the join needs of a script, so that its tree can be dropped. */
export function summarise(inference: Inference, { occurrences, candidates }: Deferred): ModuleSummary {
  const { script, scan } = inference;
  // A table of its own holds only the terms that other files and the deferred sites need.
  const kept = new ScriptTerms(script, inference.matters);
  const exports = script.isBundle ? [] : exportTerms(kept);
  const exported = kept.finish();
  const imports = importTerms(kept, inference.callPaths);
  if (script.facts.exports.size > 1) noteUsersOf(imports, scan);
  const imported = kept.finish(exported.length);
  const bodyStart = kept.size;
  const sites = occurrences.flatMap((occurrence) => defer(occurrence, inference, kept) ?? []);
  const embedded = deferEmbedded(inference, kept);
  return {
    interface: pack({ exports, reexports: script.facts.reexports, terms: exported }),
    imports: pack({ imports, terms: imported }),
    body: pack({ terms: kept.finish(bodyStart), sites }),
    starts: [exported.length, bodyStart],
    candidates,
    embedded,
    featureTests: featureTestsIn(inference),
    isBundle: isBundle(inference),
    ...ownNames(inference),
    ...(scan.context && { context: scan.context }),
  };
}

/** A framework may keep some exports of a route on the server, and with them what only they import. */
function noteUsersOf(imports: readonly Import[], scan: Scan): void {
  const paths = new Map<string, CallPath[]>();
  for (const [specifier, , , each = []] of imports) for (const path of each) append(paths, specifier, path);
  for (const [specifier, all] of paths) {
    const exports = exportsOf(all);
    if (exports) scan.importedFor(specifier, exports);
  }
}
