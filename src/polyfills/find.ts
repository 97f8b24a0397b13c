import type { Host } from '../files/host.js';
import { dirname } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import { isInDeadBranch, type AnalysedFile, type Link } from '../model/analysis.js';
import { IS_SERVER } from '../model/condition.js';
import type { Polyfill } from '../model/cover.js';
import { remember } from '../model/objects.js';
import { Dependencies } from '../files/package-versions.js';
import { polyfillLoadedBy } from './recognise.js';
import type { Provided } from './row-keys.js';
import { packageOf } from './specifier.js';

const RUNS_CODE = new Set<Link['kind']>(['script', 'import', 'dynamic-import']);

/** The polyfills that each file loads (by import or URL) or defines itself. */
export function findPolyfills(
  files: readonly AnalysedFile[],
  { host, data }: { host: Host; data: CompatData },
  buildOf: (file: AnalysedFile) => { keepsOfCoreJs?: (key: string) => boolean; isServerCode?: boolean },
): Map<AnalysedFile, Polyfill[]> {
  const dependencies = new Dependencies(host);
  const known = new Map<string, Provided>();

  const polyfillsOf = (file: AnalysedFile): Polyfill[] => {
    const { document, analysis } = file;
    const folder = document.path && dirname(document.path);
    const versionOf = (name: string): string | undefined => folder && dependencies.version(name, folder);
    const onServer = (): Pick<Polyfill, 'audience'> =>
      buildOf(file).isServerCode ? { audience: IS_SERVER } : {};
    const loaded = analysis.links
      .filter((link) => RUNS_CODE.has(link.kind))
      .map((link) => {
        const id = `${link.kind} ${link.hasBindings} ${link.target} ${folder}`;
        const { features: provided, onlyWithout } = remember(known, id, () =>
          polyfillLoadedBy(link, versionOf, data),
        );
        const isKept = packageOf(link.target) === 'core-js' ? buildOf(file).keepsOfCoreJs : undefined;
        const kept = isKept ? provided.filter(isKept) : provided;
        const features = kept.length > 0 && isInDeadBranch(link, file) ? [] : kept;
        // A server component's `<script>` runs in the browser, but what it imports does not.
        const limit = features.length > 0 && link.kind !== 'script' && onServer();
        return {
          source: link.target,
          file: document.name,
          offset: link.start,
          features,
          onlyWithout,
          ...limit,
        };
      });
    const own = analysis.polyfills.map(({ start, features, audience }) => ({
      file: document.name,
      offset: start,
      features,
      audience,
      ...onServer(),
    }));
    return [...loaded, ...own]
      .filter(({ features }) => features.length > 0)
      .sort((a, b) => a.offset - b.offset);
  };
  return new Map(files.map((file) => [file, polyfillsOf(file)]));
}
