// Finds the components of an app that nothing imports, as most of a UI kit's are. Its bundler never loads them.
import { readOptional } from '../files/host.js';
import { shownPath } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { remember } from '../model/objects.js';
import { packageNameOf } from '../model/package-name.js';
import { dirname, join } from '../runtime/index.js';
import type { Folder } from './folder.js';
import { nameOf, type ImportGraph } from './import-graph.js';

/** A router may load whatever is below `pages` or `routes`, and a package's assets may be served as they are. */
const IN_COMPONENTS = /^(?!(?:.*\/)?(?:pages|routes|public|static)\/)(?:.*\/)?components\//i;

/** These load components from files that are not read, by a name, or for another app. */
const LOADS_COMPONENTS =
  /mdx|mdsvex|markdoc|nextra|docusaurus|v(?:ite|ue)press|federation|(?:unplugin|plugin).*(?:components|markdown)|^@dcloudio\/|^(?:astro|@nuxt\/ui|ember-source|@react-router\/dev|react-native(?:-web)?|react-on-rails)$/;

const OWN_SCRIPT = /^\.\.?\/(?:.*\/)?(?:[^./?]+|[^/?]+\.(?:[cm]?[jt]sx?|gen|coffee))$/;

/** `appOf` gives a file's package, if the run has all that may import the file. */
export function findUnusedComponents(
  graph: ImportGraph,
  appOf: (file: AnalysedFile) => Folder | undefined,
): Set<AnalysedFile> {
  const components = new Map<AnalysedFile, Folder>();
  const apps = new Map<Folder, boolean>();
  for (const file of graph.files) {
    const app = /components/i.test(file.document.name) && needsImporter(file, graph) && appOf(file);
    if (!app || !IN_COMPONENTS.test(shownPath(app.path, file.document.path!))) continue;
    if (remember(apps, app, () => onlyImports(app))) components.set(file, app);
  }
  if (components.size === 0) return new Set();

  const patterns = graph.files.flatMap(patternsOf);
  const configs = new Map<Folder, string>();
  const starts = graph.files.filter((file) => {
    const app = components.get(file);
    if (!app) return true;
    const path = file.document.path!;
    const mayBeNamed = graph.unresolvedLike(path).some((target) => !app.declares(packageNameOf(target)));
    const isEntry = remember(configs, app, () => configTextOf(app)).includes(`/${nameOf(path)}`);
    return mayBeNamed || isEntry || patterns.some((pattern) => path.includes(pattern));
  });
  const loaded = graph.below(starts, () => true);
  // Where no component is seen to load, they are loaded in some other way.
  const seen = new Set([...components].flatMap(([file, app]) => (loaded.has(file) ? app : [])));
  for (const file of loaded) if (importsUnread(file)) seen.delete(appOf(file)!);
  return new Set([...components].flatMap(([file, app]) => (seen.has(app) && !loaded.has(file) ? file : [])));
}

/** A config may name a component as an entry, or as what an alias stands for. */
function configTextOf(app: Folder): string {
  return app
    .configsRead()
    .map((path) => readOptional(path, app.host))
    .join('\n');
}

/** Any other file may be an entry of the build. */
function needsImporter(file: AnalysedFile, graph: ImportGraph): boolean {
  const { path, language } = file.document;
  if (!path || !file.judged) return false;
  if (language === 'vue' || language === 'svelte' || graph.importersOf(file).length > 0) return true;
  const outline = file.analysis.outlines?.[0];
  return /\.[jt]sx$|\bindex\.[jt]s$/.test(path) && Boolean(outline?.exports?.size || outline?.stars?.length);
}

/** A script that is yet to be generated, or is in another language, may import any component. */
function importsUnread({ analysis, linked }: AnalysedFile): boolean {
  return analysis.links.some(
    ({ kind, target }) =>
      /^(?:dynamic-)?import$/.test(kind) && !linked.has(target) && OWN_SCRIPT.test(target),
  );
}

/** Whether imports are the only way in which an app loads components. */
export function onlyImports(app: Folder): boolean {
  const isPublished =
    app.manifest?.private !== true && (app.manifest?.exports ?? app.manifest?.files) !== undefined;
  return !isPublished && !app.dependencyNames().some((name) => LOADS_COMPONENTS.test(name));
}

/** What the path of each file holds that one of a script's patterns may match. An alias is left off. */
export function patternsOf({ document: { path }, analysis }: AnalysedFile): string[] {
  return (analysis.importPatterns ?? []).map((start) =>
    path && start.startsWith('.') ? join(dirname(path), start) : join('/', ...start.split('/').slice(1)),
  );
}
