import { dirname } from '../runtime/index.js';
import type { AnalysedFile } from '../model/analysis.js';
import { isWithin, shownPath } from '../files/paths.js';
import type { Step } from './step.js';
import { NEEDS_COMPILER } from './tools/unknown.js';

/** The usual output folders, and the usual one for files that are served as they are. Below `src`, such a name is the project's own. */
const OUTPUT_FOLDER =
  /^(?:(?!src\/)[^/]+\/)*?(?:dist|build|out|_site|\.next|\.nuxt|\.output|\.svelte-kit|storybook-static)\/|^public\/(?!(?:.*\/)?src\/)/;
const CLASSIC_SCRIPT = /^<script(?![^>]*\btype\s*=\s*["']?module)[^>]*\bsrc\b/i;
const MINIFIED_NAME = /[.-]min\.\w+$/i;

/** Whether a file looks like what ships: it came out of these steps, or is served beside their output. */
export function shipsAsWritten(
  { document: { path, language }, analysis }: AnalysedFile,
  steps: readonly Step[],
): boolean {
  if (path === undefined || MINIFIED_NAME.test(path)) return true;
  if (analysis.links.some(({ kind }) => kind === 'source-map')) return true;
  // The nearest config sorts last.
  const root = steps
    .map(({ file }) => dirname(file))
    .sort()
    .at(-1)!;
  const inProject = shownPath(root, path);
  // A route may be called `build`, and no tool writes TypeScript or a component there.
  const isOutput = OUTPUT_FOLDER.test(inProject) && !NEEDS_COMPILER.test(language);
  if (isOutput || /(?:^|\/)node_modules\//.test(inProject)) return true;
  // An output folder that holds the config holds the source too.
  const folders = steps.flatMap(({ untouched = [], file }) =>
    untouched.filter((folder) => !isWithin(folder, file)),
  );
  return folders.some((folder) => isWithin(folder, path)) || analysis.isMinified;
}

/** The files that a page loads with a `<script src>` that is no module. */
export function classicScriptsAmong(files: readonly AnalysedFile[]): Set<AnalysedFile> {
  const loadedBy = ({ document, analysis, linked }: AnalysedFile): AnalysedFile[] => {
    const classic = analysis.pageScripts.filter(({ start, end }) =>
      CLASSIC_SCRIPT.test(document.text.slice(start, end)),
    );
    const sources = classic.length > 0 ? analysis.links.filter(({ kind }) => kind === 'script') : [];
    return sources
      .filter((link) => classic.some(({ start, end }) => start <= link.start && link.start < end))
      .flatMap(({ target }) => linked.get(target) ?? []);
  };
  return new Set(files.flatMap(loadedBy));
}
