// A build resolves `> 0.2%` with the caniuse-lite that the project has locked, which is mostly older than ours.
import type { Stats } from 'browserslist';
import { readOptional, type Host } from '../files/host.js';
import { foldersToRepositoryRoot } from '../files/paths.js';
import { parseJsonObject } from '../files/read-json.js';
import { isRecord } from '../model/objects.js';
import { join } from '../runtime/index.js';

/** pnpm hoists what a project does not name itself into the second. */
const PLACES = ['node_modules', 'node_modules/.pnpm/node_modules'];

/** The share of each browser version in the caniuse-lite that is installed for a folder. */
export function installedUsage(folder: string, host: Host): Stats | undefined {
  for (const above of foldersToRepositoryRoot(folder, host)) {
    for (const place of PLACES) {
      const read = (name: string): Record<string, unknown> | undefined =>
        tableIn(readOptional(join(above, place, 'caniuse-lite/data', `${name}.js`), host));
      const agents = read('agents');
      const [browsers, versions] = agents ? [read('browsers'), read('browserVersions')] : [];
      if (!agents || !browsers || !versions) continue;
      // Browsers and versions have short codes, and `A` holds a browser's shares.
      const sharesOf = (agent: unknown): unknown =>
        decoded(isRecord(agent) && isRecord(agent.A) ? agent.A : {}, versions, Number);
      return decoded(agents, browsers, sharesOf) as Stats;
    }
  }
  return undefined;
}

/** Each file is one object literal, with keys that need no quotes. */
function tableIn(source: string | undefined): Record<string, unknown> | undefined {
  return parseJsonObject(/\{.*\}/s.exec(source ?? '')?.[0].replace(/([{,])(\w+):/g, '$1"$2":'));
}

function decoded(table: object, names: Record<string, unknown>, decode: (value: unknown) => unknown): object {
  return Object.fromEntries(
    Object.entries(table).map(([code, value]) => [String(names[code]), decode(value)]),
  );
}
