import { featureTestsIn, isBundle } from './doubt/feature-tests.js';
import { pack, type ModuleSummary } from './summary.js';
import { exportTerms, importTerms } from './terms/exports.js';
import { ScriptTerms } from './terms/index.js';
import { noteUsersOf } from './uses/import-users.js';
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
  if (script.facts.exports.size > 0 && !scan.isDependency) noteUsersOf(imports, inference);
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
