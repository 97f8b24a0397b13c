import type { Scan } from '../../scan.js';
import type { Script } from '../walk/script.js';
import { recordEmbedded } from './embedded.js';
import { Inference } from './inference.js';
import { recordLanguage } from './language.js';
import { recordLinks } from './links.js';
import { recordPolyfills } from './polyfills.js';
import { recordSites, type Deferred } from './record.js';

/** Records what a script loads, polyfills, embeds and uses. What depends on other files is deferred. */
export function recordUses(
  script: Script,
  text: string,
  scan: Scan,
): { inference: Inference; deferred: Deferred } {
  const inference = new Inference(script, text, scan);
  recordLinks(inference);
  recordLanguage(inference);
  recordPolyfills(inference);
  recordEmbedded(inference);
  return { inference, deferred: recordSites(inference) };
}
