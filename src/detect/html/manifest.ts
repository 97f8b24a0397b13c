import { messageOf } from '../../model/user-error.js';
import type { Scan } from '../scan.js';
import { jsonStrings } from './json.js';

const ROOT = 'manifests.webapp';

/** BCD has keys for members, and for the members and keywords directly in them. */
const MAX_KEY_DEPTH = 1;

export function visitManifest(text: string, scan: Scan): void {
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    // A site generator fills in its tags.
    if (!/\{[{%]/.test(text))
      scan.warn('This manifest is not valid JSON, so browsers pass it over. Correct its syntax.', offset);
  }
  // A browser extension's manifest has the same file name, and some of the same members.
  if (manifest instanceof Object && 'manifest_version' in manifest) return;

  const displayModes = new Set(scan.data.children(`${ROOT}.display`));
  for (const { text: name, isName, path, start, end } of jsonStrings(text)) {
    if (path.length > MAX_KEY_DEPTH || name.includes('.')) continue;
    const [member] = path;
    if (member === undefined) {
      scan.use(`${ROOT}.${name.endsWith('_localized') ? 'localized_members' : name}`, start, end);
    } else if (member === 'display_override' && !isName) {
      const key = `${ROOT}.${displayModes.has(name) ? 'display' : member}.${name}`;
      scan.use(key, start, end, { fallback: true, fallbackReason: 'the next display mode applies' });
    } else if (isName || member === 'display') {
      scan.use(`${ROOT}.${member}.${name}`, start, end);
    }
  }
}
