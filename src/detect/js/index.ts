import type { File } from '@babel/types';
import { lazy } from '../../model/lazy.js';
import { BUNDLE_LENGTH, HUGE_LENGTH } from '../../model/limits.js';
import type { Dialect, Scan } from '../scan.js';
import { featureTestsIn, isBundle } from './doubt/feature-tests.js';
import { lowerExports, lowerImports } from './lower/exports.js';
import { Lowering, UNKNOWN, type Script } from './lower/lowering.js';
import { parseScript } from './parse.js';
import { pack, type Summary } from './summary.js';
import { visitSyntax } from './syntax/index.js';
import { recordOutline } from './tree-shaking/index.js';
import { recordEmbedded } from './uses/embedded.js';
import { recordLanguage } from './uses/language.js';
import { recordLinks } from './uses/links.js';
import { ownNames } from './uses/own-names.js';
import { recordPolyfills } from './uses/polyfills.js';
import { Reader } from './uses/reader.js';
import { defer, deferEmbedded, recordUses } from './uses/record.js';
import { Docs } from './walk/docs.js';
import type { Facts } from './walk/facts.js';
import { Holders } from './walk/holders.js';
import { gatherFacts } from './walk/index.js';

const cssSupports = lazy(() => import('../css/supports.js'));

/** Records what a script uses, and leaves a summary of what depends on other files for `joinScripts`. */
export function visitScript(text: string, dialect: Dialect, scan: Scan): void {
  const supports = supportsReader(text, scan);
  const file = parseScript(text, dialect, scan);
  if (!file) return;
  visitSyntax(file, text, scan);
  recordOutline(file, text, scan);

  const docs = new Docs(file.comments ?? [], text);
  const facts = gatherFacts(file.program, docs);
  const isClassic = isClassicScript(file, facts, scan);
  const isHandler = scan.options.scriptKind === 'handler';
  const script: Script = {
    facts,
    docs,
    holders: new Holders(facts),
    isBundle: text.length > BUNDLE_LENGTH,
    isHuge: text.length > HUGE_LENGTH,
    topThis: isHandler ? ['instance', 'HTMLElement'] : isClassic ? ['global', 'window'] : UNKNOWN,
    supports,
  };

  const reader = new Reader(script, text, scan);
  recordLinks(reader);
  recordLanguage(reader);
  recordPolyfills(reader);
  recordEmbedded(reader);
  const { open, candidates } = recordUses(reader);

  // It holds only the terms that other files and the open sites need, which keeps the summary small.
  const kept = new Lowering(script, reader.matters);
  const exports = script.isBundle ? [] : lowerExports(kept);
  const exported = kept.finish();
  const imports = lowerImports(kept, reader.callPaths);
  const imported = kept.finish(exported.length);
  const bodyStart = kept.size;
  const sites = open.flatMap((occurrence) => defer(occurrence, reader, kept) ?? []);

  const embedded = deferEmbedded(reader, kept);

  const summary: Summary = {
    interface: pack({ exports, reexports: facts.reexports, terms: exported }),
    imports: pack({ imports, terms: imported }),
    body: pack({ terms: kept.finish(bodyStart), sites }),
    starts: [exported.length, bodyStart],
    candidates,
    embedded,
    featureTests: featureTestsIn(reader),
    isBundle: isBundle(reader),
    ...ownNames(reader, isClassic),
    ...(scan.context && { context: scan.context }),
  };
  scan.module(summary);
}

/** Whether the script's top-level names can be globals: nothing shows it to be a module or a component's. */
function isClassicScript({ program }: File, { globals }: Facts, scan: Scan): boolean {
  if (scan.options.scriptKind) return scan.options.scriptKind === 'classic';
  if (
    program.sourceType === 'module' ||
    !/^[jt]s$/.test(scan.fileLanguage) ||
    /\.c[jt]s$/i.test(scan.fileName)
  )
    return false;
  return !globals.some(
    ({ node, place }) => !place.routine.outer && /^(?:require|module|exports)$/.test(node.name),
  );
}

/** The CSS parsers are only loaded for a script that calls `CSS.supports`. */
function supportsReader(text: string, scan: Scan): Script['supports'] {
  if (!text.includes('CSS.supports') && !text.includes('CSS?.supports')) return undefined;
  const { conditionOfSupports } = cssSupports();
  return (query) => conditionOfSupports(query, scan.data);
}
