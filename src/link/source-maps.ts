import { wait, type Task } from '../model/task.js';
import { pathToFileURL } from '../runtime/index.js';
import { AnyMap, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { AnalysedFile } from '../model/analysis.js';
import { MAX_FILE_BYTES } from '../model/limits.js';
import type { Finding } from '../model/report.js';
import { isWebUrl } from '../model/web-url.js';
import { decodeText } from '../files/decode.js';
import { readOptional } from '../files/host.js';
import { parseUrl } from './origins.js';
import { packageNameIn } from '../model/package-name.js';
import { shownPath } from '../files/paths.js';
import { addressOf, decodePercents, filePathOf } from './addresses.js';
import type { LinkContext } from './context.js';

/** A map holds the sources too, so it is several times the size of its bundle. */
const MAX_MAP_BYTES = 4 * MAX_FILE_BYTES;

/** A map's text, and the address that its sources are relative to. */
interface MapSource {
  text: string | undefined;
  base: URL | undefined;
}

/** Gives findings their places in the sources of a built file. A missing or broken map gives none. */
export function* applySourceMap(
  file: AnalysedFile,
  target: string,
  findings: Finding[],
  context: LinkContext,
): Task<void> {
  const source = yield* readMap(file, target, context);
  if (source) placeFindings(findings, source, context.cwd);
}

/** The same, with a map that is already at hand. */
export function placeFindings(findings: Finding[], source: MapSource, cwd: string): void {
  if (!source.text) return;
  try {
    // Some servers put `)]}'` first, so that the map cannot be loaded as a script.
    const map = new AnyMap(source.text.replace(/^\)\]\}.*/, ''));
    for (const finding of findings) {
      const original = originalOf(finding, map, source.base, cwd);
      if (original) finding.original = original;
    }
  } catch {
    // The findings keep their places in the built file, which is all that a broken map costs.
  }
}

function* readMap(file: AnalysedFile, target: string, context: LinkContext): Task<MapSource | undefined> {
  const { resolver, host, remote } = context;
  if (target.startsWith('data:')) return { text: decodeDataUrl(target), base: addressOf(file.document) };

  const page = resolver.contextOf(file);
  const link = { kind: 'source-map', target, start: 0, end: 0 } as const;
  const destination = page && resolver.resolve(link, file.document, page);
  if (destination?.type === 'file') {
    return {
      text: readOptional(destination.path, host, MAX_MAP_BYTES),
      base: pathToFileURL(destination.path),
    };
  }
  const url = destination?.type === 'remote' && destination.candidates[0];
  if (!url || !remote?.origins.allows(url)) return undefined;
  const result = yield* wait(remote.client.get(url, { maxBytes: MAX_MAP_BYTES }));
  return result.outcome === 'downloaded' ? { text: decodeText(result.bytes), base: result.url } : undefined;
}

function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = decodePercents(url.slice(comma + 1));
  return /;base64$/i.test(url.slice(0, comma)) ? decodeText(bytesOfBase64(data)) : data;
}

/** None if it is not Base64. */
function bytesOfBase64(data: string): Uint8Array {
  try {
    return Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

function originalOf(
  finding: Finding,
  map: TraceMap,
  base: URL | undefined,
  cwd: string,
): Finding['original'] {
  const place = originalPositionFor(map, { line: finding.line, column: finding.column - 1 });
  // A map may have null for a source that it does not know.
  if (place.source === null || !map.sources[map.resolvedSources.indexOf(place.source)]) return undefined;
  const file = sourceName(place.source, base, cwd);
  const packageName = packageNameIn(file);
  return { file, line: place.line, column: place.column + 1, ...(packageName && { package: packageName }) };
}

function sourceName(source: string, base: URL | undefined, cwd: string): string {
  const name = source.replaceAll('\\', '/');
  // `webpack://shop/./src/cart.js` is a path in the project that was built.
  const inProject = /^(?!https?:|file:)[\w-]+:\/\/(?:@[^/]+\/)?[^/]*\/(?:\.\/|\[project\]\/)?(.*)/.exec(
    name,
  )?.[1];
  if (inProject !== undefined) return inProject;
  // Tools write a file's name as it is, so `#` starts no fragment.
  const url = parseUrl(name.replaceAll('#', '%23'), base);
  if (!url) return name;
  if (isWebUrl(url.href)) return decodePercents(url.href);
  const path = base?.protocol === 'file:' && filePathOf(url);
  return path ? shownPath(cwd, path) : name;
}
