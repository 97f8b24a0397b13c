import type { CompatData } from '../data/compat-data.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import { LimitError, tooDeep } from '../model/limits.js';
import { messageOf } from '../model/user-error.js';
import { isMinified } from './minified.js';
import { Scan, type Collector, type Dialect, type Job } from './scan.js';

/** Reads text in one dialect, and records what it finds in the scan. */
export type Visitor = (text: string, dialect: Dialect, scan: Scan) => void | Promise<void>;

let visitors: Partial<Record<'css' | 'js' | 'html', Visitor>> | undefined;

/** Each parser is loaded when a file first needs it. */
async function visitorFor(dialect: Dialect): Promise<Visitor> {
  visitors ??= {};
  if (/^(?:s?css|less)/.test(dialect)) return (visitors.css ??= (await import('./css/index.js')).visitStyles);
  if (/^[jt]sx?$/.test(dialect)) return (visitors.js ??= (await import('./js/index.js')).visitScript);
  return (visitors.html ??= (await import('./html/index.js')).visitMarkup);
}

export function emptyAnalysis(): Analysis {
  return {
    length: 0,
    isMinified: false,
    uses: [],
    links: [],
    pageScripts: [],
    importMaps: [],
    polyfills: [],
    directives: [],
    problems: [],
    modules: [],
  };
}

/** Finds what one document uses, with the languages inside it. Never throws: a failure is a problem. */
export async function detect(document: SourceDocument, data: CompatData): Promise<Analysis> {
  const { name, language, text } = document;
  const collector: Collector = {
    data,
    name,
    language,
    analysis: { ...emptyAnalysis(), length: text.length, isMinified: isMinified(text) },
    jobs: [],
    latest: new Map(),
  };
  collector.jobs.push({ dialect: language, text, scan: new Scan(collector) });
  // Visitors add jobs for embedded code while this loop runs.
  for (const job of collector.jobs) await run(job);
  return collector.analysis;
}

async function run({ dialect, text, scan }: Job): Promise<void> {
  const visit = await visitorFor(dialect);
  try {
    await visit(text, dialect, scan);
  } catch (error) {
    const refusal = error instanceof RangeError && /call stack/.test(error.message) ? tooDeep() : error;
    if (refusal instanceof LimitError) scan.problem(refusal.message, refusal.offset, true);
    else scan.problem(`compat-check failed on this file (${messageOf(error)}). Please report this.`, 0, true);
  }
}
