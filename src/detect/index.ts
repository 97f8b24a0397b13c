import type { CompatData } from '../data/compat-data.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import { areaOfLanguage } from '../model/language.js';
import { lazy, NotLoaded } from '../model/lazy.js';
import { LimitError, tooDeep } from '../model/limits.js';
import { messageOf } from '../model/user-error.js';
import { isMinified } from './minified.js';
import { Scan, type Collector, type Dialect, type Job } from './scan.js';
import { addOtherReads } from './variable-reads.js';

const css = lazy(() => import('./css/index.js'));
const js = lazy(() => import('./js/index.js'));
const glimmer = lazy(() => import('./glimmer/index.js'));
const html = lazy(() => import('./html/index.js'));

function visit(text: string, dialect: Dialect, scan: Scan): void {
  if (/^(?:s?css|less)/.test(dialect)) css().visitStyles(text, dialect, scan);
  else if (/^[jt]sx?$/.test(dialect)) js().visitScript(text, dialect, scan);
  else if (dialect === 'gjs' || dialect === 'gts') glimmer().visitGlimmer(text, dialect, scan);
  else html().visitMarkup(text, dialect, scan);
}

/** From this length on, to read a text again costs more than to load the parsers for what it may embed. */
const LONG_TEXT = 100_000;
/** Markup, broken CSS and a script, which need all of those parsers. */
const PARSER_SAMPLE: SourceDocument = {
  name: 'sample.html',
  language: 'html',
  text: '<style>}</style><script>0</script>',
};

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
    classLists: [],
    unread: [],
    modules: [],
  };
}

/** Finds what one document uses, with the languages inside it. A failure is a problem: it throws only `NotLoaded`. */
export function detect(
  document: SourceDocument,
  data: CompatData,
  dialect: Dialect = document.language,
): Analysis {
  const { name, language, text } = document;
  // After `NotLoaded` the caller starts over, so it had better come before the work.
  if (text.length > LONG_TEXT && areaOfLanguage(language) !== 'css') detect(PARSER_SAMPLE, data);
  const collector: Collector = {
    data,
    name,
    language,
    isDependency: document.isDependency,
    analysis: { ...emptyAnalysis(), length: text.length, isMinified: isMinified(text) },
    jobs: [],
    latest: new Map(),
  };
  collector.jobs.push({ dialect, text, scan: new Scan(collector) });
  // Visitors add jobs for embedded code while this loop runs.
  for (const job of collector.jobs) run(job);
  addOtherReads(text, collector.analysis, document.isDependency);
  return collector.analysis;
}

function run({ dialect, text, scan }: Job): void {
  try {
    visit(text, dialect, scan);
  } catch (error) {
    if (error instanceof NotLoaded) throw error;
    const refusal = error instanceof RangeError && /call stack/.test(error.message) ? tooDeep() : error;
    if (refusal instanceof LimitError) scan.problem(refusal.message, refusal.offset, true);
    else scan.problem(`compat-check failed on this file (${messageOf(error)}). Please report this.`, 0, true);
  }
}
