// Checks the sources of a build, to learn where they use each feature and what their authors have suppressed.
import { isAbsolute, normalize, resolve } from 'node:path';
import { readOptional } from '../../files/host.js';
import { languageOfName } from '../../files/languages.js';
import { Lines } from '../../model/lines.js';
import { append } from '../../model/objects.js';
import type { Finding } from '../../model/report.js';
import { runCheck, type RunOptions } from '../../node/check.js';
import { statOf } from '../../node/disk.js';
import type { Project } from '../../settings/project.js';
import type { TextPosition } from './match-places.js';

/** A use of a feature in a source file. */
export interface SourceUse extends TextPosition {
  path: string;
  /** As reports show it. */
  file: string;
  line: number;
  column: number;
  /** Absent if the source's own targets all have the feature. */
  finding: Finding | undefined;
}

/** Leaves out virtual modules, folders, and what is not code. */
export function readablePaths(paths: Iterable<string>, project: Project): string[] {
  return [...new Set(paths)]
    .filter((path) => isAbsolute(path) && (project.configuredLanguage(path) ?? languageOfName(path)))
    .filter((path) => statOf(path)?.isFile())
    .map((path) => normalize(path));
}

/** The uses of these features in these files, by feature. */
export async function usesInSources(
  paths: readonly string[],
  features: ReadonlySet<string>,
  project: Project,
  options: RunOptions,
): Promise<Map<string, SourceUse[]>> {
  const uses = new Map<string, SourceUse[]>();
  if (paths.length === 0) return uses;
  const byPlace = new Map<string, SourceUse>();
  const idOf = (feature: string, { file, line, column }: Pick<Finding, 'file' | 'line' | 'column'>): string =>
    `${feature} ${file}:${line}:${column}`;

  const { findings } = await runCheck({
    ...options,
    paths,
    onUses(file, all) {
      const path = resolve(project.cwd, file);
      const wanted = all.filter(({ feature }) => features.has(feature)).sort((a, b) => a.start - b.start);
      const text = wanted.length > 0 ? readOptional(path, project.host) : undefined;
      if (text === undefined) return;
      const lines = new Lines(text);
      for (const { feature, start } of wanted) {
        const use = { path, file, text, offset: start, ...lines.positionOf(start), finding: undefined };
        if (byPlace.has(idOf(feature, use))) continue;
        byPlace.set(idOf(feature, use), use);
        append(uses, feature, use);
      }
    },
  });
  for (const finding of findings) {
    const use = byPlace.get(idOf(finding.feature, finding));
    if (use) use.finding = finding;
  }
  return uses;
}
