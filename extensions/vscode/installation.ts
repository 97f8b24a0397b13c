import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A copy of the command-line tool. */
export interface Installation {
  bin: string;
  version: string;
  isBundled: boolean;
}

/** The copy that Node.js would find from a folder, or else the bundled one. */
export function findInstallation(folder: string | undefined, bundled: string): Installation {
  for (
    let above = folder;
    above !== undefined;
    above = dirname(above) === above ? undefined : dirname(above)
  ) {
    const found = installationIn(join(above, 'node_modules', 'compat-check'), false);
    if (found) return found;
  }
  return installationIn(bundled, true)!;
}

function installationIn(root: string, isBundled: boolean): Installation | undefined {
  try {
    const manifest = readFileSync(join(root, 'package.json'), 'utf8');
    const { bin, version } = JSON.parse(manifest) as { bin: { 'compat-check': string }; version: string };
    return { bin: join(root, bin['compat-check']), version, isBundled };
  } catch {
    // Also while it is being installed. The status bar says which copy runs.
    return undefined;
  }
}
