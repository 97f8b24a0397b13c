import type { Link, SourceDocument } from '../model/analysis.js';
import { Lines } from '../model/lines.js';
import { remember } from '../model/objects.js';
import type { Problem } from '../model/report.js';
import { isWebUrl } from '../model/web-url.js';
import { listing } from '../model/listing.js';

/** Each kind of thing that is left out: how many its notice names, and the words around them. */
const NOTICES = {
  binary: [5, 'Passed over, as binary data and not code', ''],
  unsupported: [5, 'Linked, but not in a language that can be read', 'Check the built output too.'],
  ignored: [5, 'Linked, but left out by an ignore pattern', ''],
  outside: [3, 'Imported, but not among the inputs, and so not checked', 'Name their folder to check them.'],
  missing: [3, 'Imported, but not found, and so not checked', 'Generate or install them, and check again.'],
  host: [3, 'Not among the inputs, though it runs scripts of its own', 'Name it to check those too.'],
  origin: [30, 'Not fetched, being on another origin', 'To check them, pass --allow-origin.'],
  site: [5, 'Not crawled, being other sites', ''],
  scheme: [5, 'Not read, being neither on the site nor on the web', ''],
  served: [5, 'Links in server templates that lead to no file here', 'Check the running site by its URL.'],
  page: [3, 'The crawl stopped at its limit, and left out', 'To go further, raise --max-pages.'],
} as const;

type OmissionKind = keyof typeof NOTICES;

/** Collects whatever could not be checked, so that each is said once. */
export class Omissions {
  readonly problems: Problem[] = [];
  private readonly names = new Map<OmissionKind, Set<string>>();
  private readonly deadEnds = new Set<string>();
  private readonly lines = new Map<SourceDocument, Lines>();

  add(kind: OmissionKind, name: string): void {
    remember(this.names, kind, () => new Set()).add(name);
  }

  /** A URL that may not be requested. */
  addUrl(url: URL, link: Link): void {
    if (!isWebUrl(url.href)) this.add('scheme', url.protocol === 'data:' ? 'data: URLs' : url.href);
    else if (link.kind === 'page') this.add('site', url.origin);
    else this.add('origin', url.origin + url.pathname);
  }

  unreadable(file: string, message: string): void {
    this.problems.push({ file, line: 1, column: 1, fatal: true, message });
  }

  /** A browser goes on without a file that is not there, and so does the check: this is not fatal. */
  deadLink(from: SourceDocument, link: Link, address: string, reason: string): void {
    if (this.deadEnds.has(address)) return;
    this.deadEnds.add(address);
    const lines = remember(this.lines, from, () => new Lines(from.text));
    this.problems.push({
      file: from.name,
      ...lines.positionOf(link.start),
      fatal: false,
      message: `"${link.target}" was not found (${reason}), so it was not checked. Fix the link, or build the site first.`,
    });
  }

  notices(): string[] {
    return Object.entries(NOTICES).flatMap(([kind, [limit, opening, advice]]) => {
      const names = this.names.get(kind as OmissionKind);
      return names ? [`${opening}: ${listing(names, limit)}. ${advice}`.trimEnd()] : [];
    });
  }
}
