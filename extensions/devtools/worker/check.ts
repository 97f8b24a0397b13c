import { CompatData } from '../../../src/data/compat-data.js';
import { CORRECTIONS } from '../../../src/data/corrections/index.js';
import { detect } from '../../../src/detect/index.js';
import { checkInputs } from '../../../src/engine/index.js';
import { memoryHost } from '../../../src/files/memory-host.js';
import { NO_BUNDLER } from '../../../src/link/import-resolver.js';
import { linkFiles } from '../../../src/link/index.js';
import type { Analyse } from '../../../src/link/inputs.js';
import { LinkResolver } from '../../../src/link/link-resolver.js';
import { isPage } from '../../../src/link/pages.js';
import type { Analysis, Link } from '../../../src/model/analysis.js';
import type { Language } from '../../../src/model/language.js';
import { loading } from '../../../src/model/lazy.js';
import { listing } from '../../../src/model/listing.js';
import type { Report } from '../../../src/model/report.js';
import type { Targets } from '../../../src/model/targets.js';
import { runAsync } from '../../../src/model/task.js';
import { isWebUrl } from '../../../src/model/web-url.js';
import { openProject, type Project } from '../../../src/settings/project.js';
import { resolveTargets } from '../../../src/targets/index.js';
import { targetsOf } from '../../../src/targets/target-list.js';
import type { CheckRequest, FileName, ScannedFile } from '../model.js';

/** Set by the bundler. */
declare const TOOL_VERSION: string;

/** The links that a browser follows by itself, with what they lead to. */
const LOADED_AS = new Map<Link['kind'], Language>([
  ['script', 'js'],
  ['import', 'js'],
  ['dynamic-import', 'js'],
  ['worker', 'js'],
  ['stylesheet', 'css'],
  ['manifest', 'manifest'],
]);

const compatData = fetch('bcd-index.bin').then(
  async (response) => new CompatData(new Uint8Array(await response.arrayBuffer()), CORRECTIONS),
);

/** By name. With these, other targets or a switched-off file need no parsing. */
const analyses = new Map<string, { text: string; analysis: Analysis }>();

function analyserOf({ data }: Project): Analyse {
  return function* (documents) {
    const results: Analysis[] = [];
    for (const document of documents) {
      const { name, text } = document;
      if (analyses.get(name)?.text !== text)
        analyses.set(name, { text, analysis: yield* loading(() => detect(document, data)) });
      results.push(analyses.get(name)!.analysis);
    }
    return results;
  };
}

/** A page has no config, and is built already. */
async function emptyProject(): Promise<Project> {
  return openProject({ cwd: '/', build: 'none' }, memoryHost(), await compatData);
}

/** What these files link to and is not among them: what they need, and what they may import later. */
export async function absentFiles(documents: ScannedFile[]): Promise<Record<'needed' | 'lazy', FileName[]>> {
  const project = await emptyProject();
  const names = new Set(documents.map(({ name }) => name));
  for (const name of analyses.keys()) if (!names.has(name)) analyses.delete(name);

  const { files } = await runAsync(linkFiles({ documents }, project, { analyse: analyserOf(project) }));
  const resolver = new LinkResolver(project.cwd, project.host, new Set(), () => NO_BUNDLER);
  const top = files.find(({ document }) => document === documents[0]);
  const absent = { needed: [] as FileName[], lazy: [] as FileName[] };
  for (const file of files) {
    const context = resolver.contextOf(isPage(file.document) || !top ? file : top);
    if (!context || !isWebUrl(file.document.name)) continue;
    for (const link of file.analysis.links) {
      const language = LOADED_AS.get(link.kind);
      // A `require` that is left in a browser's script is never followed.
      if (!language || link.isRequired || file.linked.has(link.target)) continue;
      const destination = resolver.resolve(link, file.document, context);
      const url = destination?.type === 'remote' ? destination.candidates[0] : undefined;
      const isData = language === 'js' && /\.(?:json|wasm|css)$/.test(url?.pathname ?? '');
      if (!url || !isWebUrl(url.href) || isData) continue;
      absent[link.kind === 'dynamic-import' ? 'lazy' : 'needed'].push({
        name: url.href.replace(/#.*/, ''),
        language,
      });
    }
  }
  return absent;
}

function targetsFor({ targets }: CheckRequest, { cwd, host, data }: Project): Targets {
  if (typeof targets === 'string')
    return resolveTargets(targets, { source: 'the panel', path: cwd, host }, data);
  const versions = [{ ...targets, follows: false, newest: false }];
  return targetsOf({ versions, unchecked: [] }, 'the chosen version', data);
}

export async function check(request: CheckRequest): Promise<Report> {
  const { scan, switchedOff } = request;
  const opened = await emptyProject();
  const targets = targetsFor(request, opened);
  const project: Project = { ...opened, settingsFor: (file) => ({ ...opened.settingsFor(file), targets }) };

  const documents = scan.files.filter(({ name }) => !switchedOff.has(name));
  const leftOut = scan.files.flatMap(({ name }) => (switchedOff.has(name) ? name : []));
  const notices = [...scan.notices];
  if (leftOut.length > 0) notices.push(`Switched off in the panel: ${listing(leftOut, Infinity)}.`);
  const found = {
    roots: [],
    named: [],
    walked: [],
    skipped: new Set<string>(),
    jsonFiles: new Set<string>(),
    problems: scan.problems,
    notices,
  };
  const options = { version: TOOL_VERSION, details: true, analyse: analyserOf(project) };
  const report = await runAsync(checkInputs({ documents, found }, project, options));
  return { ...report, assumptions: [...scan.assumptions, ...report.assumptions] };
}
