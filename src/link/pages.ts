import type { AnalysedFile, Link, SourceDocument } from '../model/analysis.js';
import { importsAsWorker } from '../model/import-queries.js';

/** A document that a browser opens by itself. Components are not: a build puts them into pages. */
export function isPage({ language }: SourceDocument): boolean {
  return language === 'html' || language === 'template' || language === 'svg';
}

/** A page that a server or a site generator completes. Django, Jekyll and Hugo call theirs `.html`. */
export function isServerTemplate({ language, path, text }: SourceDocument): boolean {
  if (language === 'template') return true;
  return (
    path !== undefined && /\{%|<%|<\?php|\{\{[-\s]*(?:[#>]|define|block|partial|template)|<!--#/.test(text)
  );
}

/** Whether a page is put together with other files before a browser sees it. */
export function isPartOfPage({ document, analysis }: AnalysedFile): boolean {
  if (isServerTemplate(document)) return true;
  return analysis.pageScripts.length === 0 && !/<(?:!doctype html|html|body)\b/i.test(document.text);
}

export function isScriptLink({ kind }: Link): boolean {
  return kind === 'script' || kind === 'import' || kind === 'dynamic-import';
}

/** An import that ends in `worker.js?url` gives a worker's address. */
export function isWorkerLink({ kind, target }: Link): boolean {
  return kind === 'worker' || importsAsWorker(target) || /worker[^/]*\?url\b/.test(target);
}
