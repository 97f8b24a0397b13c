import type { AnalysedFile, Link } from '../model/analysis.js';

/** A file's `import … from` declarations. Unlike a `require()`, each is sure to run, and before the file's own code. */
export function staticImportsOf({ document, analysis }: AnalysedFile): Link[] {
  const isCalled = ({ start }: Link): boolean =>
    /\(\s*['"`]?$/.test(document.text.slice(Math.max(0, start - 20), start));
  return analysis.links.filter((link) => link.kind === 'import' && !isCalled(link));
}
