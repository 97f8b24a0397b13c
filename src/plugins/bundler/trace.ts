// Traces findings in a build's output to its sources, and applies what the project says about those.
import { dirname, normalize } from 'node:path';
import { IgnoreRules } from '../../files/ignore-rules.js';
import { languageOfName } from '../../files/languages.js';
import { packageNameIn } from '../../model/package-name.js';
import { isWithin } from '../../files/paths.js';
import { areaOfLanguage, type Language } from '../../model/language.js';
import { Lines } from '../../model/lines.js';
import type { Finding } from '../../model/report.js';
import type { RunOptions } from '../../node/check.js';
import { openProjectOnDisk } from '../../node/project.js';
import { filesOf } from '../../node/workspace.js';
import { groupBy } from '../../report/group-by.js';
import type { Project } from '../../settings/project.js';
import type { Build } from './build.js';
import { PlaceMatcher } from './match-places.js';
import { readablePaths, usesInSources, type SourceUse } from './sources.js';

/** An emitted file that was checked. */
export interface Output {
  path: string;
  /** As reports show it. */
  name: string;
  language: Language;
  text: string;
  modules: string[] | undefined;
}

/** The findings, each with its source where that is found. A build with nothing to report reads no source. */
export async function traceFindings(
  findings: readonly Finding[],
  outputs: readonly Output[],
  build: Build,
  options: RunOptions,
): Promise<Finding[]> {
  const open = findings.filter(({ severity }) => severity !== 'handled');
  const features = new Set(open.map(({ feature }) => feature));
  const names = new Set(open.map(({ file }) => file));
  const project = openProjectOnDisk(options);
  const sourcesOf = new Map(
    outputs
      .filter(({ name }) => names.has(name))
      .map((output) => [output, sourcesFor(output, build, project)]),
  );
  const paths = readablePaths([...sourcesOf.values()].flat(), project);
  const uses = await usesInSources(paths, features, project, options);

  // Handled findings take part, so that the sources of guarded uses are not taken for those of others.
  const byFile = groupBy(
    findings.filter(({ feature }) => features.has(feature)),
    ({ file }) => file,
  );
  const traced = new Map<Finding, Finding | undefined>();
  for (const output of sourcesOf.keys()) {
    const modules = output.modules && new Set(output.modules.map((path) => normalize(path)));
    const usesOf = (feature: string): SourceUse[] =>
      (uses.get(feature) ?? []).filter(({ path }) => modules?.has(path) ?? true);
    for (const [finding, use] of matchAll(output, byFile.get(output.name)!, usesOf))
      traced.set(finding, withSource(finding, use, output, project));
  }
  return findings.flatMap((finding) => (traced.has(finding) ? (traced.get(finding) ?? []) : finding));
}

/** Vite does not tell which partials a stylesheet took in, so any stylesheet of the project may be a source. */
function sourcesFor({ modules, language }: Output, { sources, files }: Build, project: Project): string[] {
  if (modules) return modules;
  if (language !== 'css') return sources;
  const isStylesheet = (path: string): boolean => areaOfLanguage(languageOfName(path) ?? 'js') === 'css';
  const folders = [...new Set(files.map(({ path }) => dirname(path)))].filter(
    (folder) => !isWithin(folder, project.cwd),
  );
  const own = [...filesOf(project)].filter((path) => !folders.some((folder) => isWithin(folder, path)));
  return [
    ...sources.filter((path) => isStylesheet(path) || !packageNameIn(path)),
    ...own.filter(isStylesheet),
  ];
}

function matchAll(
  output: Output,
  findings: readonly Finding[],
  usesOf: (feature: string) => SourceUse[],
): [Finding, SourceUse][] {
  const lines = new Lines(output.text);
  const matcher = new PlaceMatcher(output.text);
  return [...groupBy(findings, ({ feature }) => feature)].flatMap(([feature, alike]) => {
    const uses = usesOf(feature);
    const byLine = groupBy(uses, ({ file, line }) => `${file}:${line}`);
    // A source map goes first. Its column may be that of the whole statement or declaration.
    const mapped = alike.map(({ original }) => {
      const onLine = (original && byLine.get(`${original.file}:${original.line}`)) ?? [];
      return onLine.find(({ column }) => column >= original!.column) ?? onLine[0];
    });
    // The map of an inlined function may lead to its call, where the feature is not.
    const taken = new Set(mapped);
    const matched = matcher.match(
      alike.flatMap(({ line, column }, i) => (mapped[i] ? [] : lines.startOf(line) + column - 1)),
      uses.filter((use) => !taken.has(use)),
    );
    let next = 0;
    return alike.flatMap((finding, i): [Finding, SourceUse][] => {
      const use = mapped[i] ?? matched[next++];
      return use ? [[finding, use]] : [];
    });
  });
}

/** Undefined if the project does not hold the source to this finding. */
function withSource(finding: Finding, use: SourceUse, output: Output, project: Project): Finding | undefined {
  const { file, line, column, finding: inSource } = use;
  const packageName = packageNameIn(use.path);
  const original = { file, line, column, ...(packageName && { package: packageName }) };
  if (finding.severity === 'handled') return { ...finding, original };

  const { folder, ignore } = project.configFor(dirname(use.path));
  // Many configs ignore node_modules out of habit, and what is bundled from there ships all the same.
  if (!packageName && IgnoreRules.of([{ folder, patterns: ignore }]).ignores(use.path)) return undefined;

  const [own, outputs] = [project.settingsFor(use), project.settingsFor(output)];
  const hasOwnSettings =
    !packageName && (own.targets.releases !== outputs.targets.releases || own.failOn !== outputs.failOn);
  if (!hasOwnSettings && inSource?.handledBy !== 'suppression') return { ...finding, original };
  if (!inSource) return undefined;
  const { file: emitted, line: at, column: from, endLine, endColumn, excerpt } = finding;
  return { ...inSource, file: emitted, line: at, column: from, endLine, endColumn, excerpt, original };
}
