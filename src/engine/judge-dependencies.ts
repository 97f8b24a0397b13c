import type { Builds } from '../build/index.js';
import type { Dependencies, ShippedFile } from '../dependencies/index.js';
import type { PackageCache } from '../dependencies/modules.js';
import { packageRemedy } from '../dependencies/remedy.js';
import { shippedUses } from '../dependencies/uses.js';
import type { JoinMemory } from '../detect/js/join/index.js';
import type { FileJudge, JudgeOptions } from '../judge/file-judge.js';
import type { VariableReaders } from '../judge/variables.js';
import type { Surroundings } from '../judge/verdict.js';
import { mayLeaveInputs } from '../link/context.js';
import type { LinkedFiles } from '../link/index.js';
import type { LoadContext } from '../link/load-contexts.js';
import type { AnalysedFile } from '../model/analysis.js';
import { lazy, loading } from '../model/lazy.js';
import { Lines } from '../model/lines.js';
import { listing } from '../model/listing.js';
import { remember } from '../model/objects.js';
import type { Dependency } from '../model/report.js';
import type { Task } from '../model/task.js';
import type { Project } from '../settings/project.js';

export interface DependencyOptions {
  /** Opens what the host has kept of the work on packages, given the path of one of their files. */
  packageCache?: (
    file: string,
  ) => PackageCache & { joinMemory: (files: readonly AnalysedFile[]) => JoinMemory };
}

const finder = lazy(() => import('../dependencies/index.js'));
const join = lazy(() => import('../detect/js/join/index.js'));

/** Follows the wanted files' imports into packages, where their settings ask for it. */
export function* followDependencies(
  linked: LinkedFiles,
  wanted: readonly AnalysedFile[],
  project: Project,
  builds: Builds,
  { packageCache }: DependencyOptions,
): Task<Dependencies> {
  const entries = wanted.filter(({ document }) => project.settingsFor(document).dependencies === 'auto');
  const followed = new Set(entries);
  const skipped = wanted.flatMap((file) =>
    followed.has(file) ? [] : [...(linked.packageLinks.get(file)?.values() ?? [])],
  );
  const notices =
    skipped.length > 0
      ? [`Imported packages were not checked, as "dependencies" is "none": ${listing(skipped, 5)}.`]
      : [];
  const mayImportPackage = (file: AnalysedFile): boolean =>
    file.judged && (mayLeaveInputs(file, linked.packageLinks) || builds.addsImportsTo(file));
  if (entries.length === 0 || !linked.files.some(mayImportPackage))
    return { files: [], shipped: [], notices };

  const { DependencyFinder } = yield* loading(finder);
  const dependencies = new DependencyFinder(linked, project, builds, (file) => packageCache?.(file));
  const found = yield* loading(() => dependencies.find(entries));
  return { ...found, notices: [...notices, ...found.notices] };
}

/** Judges what the packages ship, each by the settings of the project's file that imports it. */
export function* judgeDependencies(
  { shipped }: Dependencies,
  run: {
    files: readonly AnalysedFile[];
    project: Project;
    fileJudge: FileJudge;
    loadContexts: ReadonlyMap<AnalysedFile, LoadContext>;
    builds: Builds;
    variables: VariableReaders;
  },
  { packageCache, onUses }: DependencyOptions & JudgeOptions,
): Task<void> {
  if (shipped.length === 0) return;
  const { files, project, builds, fileJudge, loadContexts, variables } = run;
  const wanted = [...new Set(shipped.map(({ contents }) => contents.file))];
  const joined = yield* loading(() =>
    join().joinScripts(files, project.data, {
      wanted,
      memory: packageCache?.(wanted[0]!.document.path!).joinMemory(files),
    }),
  );
  const lines = new Map<AnalysedFile, Lines>();
  const dependencyOf = ({ installed, via }: ShippedFile): Dependency => ({
    ...installed,
    via: via.map(({ file, offset }) => ({
      file: file.document.name,
      line: remember(lines, file, () => new Lines(file.document.text)).positionOf(offset).line,
    })),
  });

  for (const each of shipped) {
    const { file } = each.contents;
    const { name } = each.installed;
    const importer = each.via[0]!.file;
    const settings = project.settingsFor(importer.document);
    const build = builds.ofPackageFile(file, importer, each.isCopied);
    const loadContext = loadContexts.get(file);
    const written = file.analysis.uses.concat(joined.get(file) ?? [], build.generated);
    const kept = shippedUses(variables.weigh(written, true), each, project.data, build.keeps);
    const uses = build.rewrite ? kept.map(build.rewrite) : kept;
    onUses?.(file.document.name, uses);
    const surroundings: Surroundings = {
      audience: build.hasLegacyBundle ? undefined : loadContext?.audience,
      covers: [
        ...build.covers,
        ...(loadContext?.covers ?? []),
        ...settings.polyfills,
        ...settings.allowed,
        ...settings.allowedPackages.filter(({ isFor }) => isFor(name)),
      ],
      failOn: settings.failOn,
      doubtOf: build.doubtOf,
    };
    let dependency: Dependency | undefined;
    for (const [finding, use] of fileJudge.judgeInPackage(file, name, uses, surroundings, build.targets)) {
      finding.dependency = dependency ??= dependencyOf(each);
      // What the build wrote is mended in the build.
      if (finding.remedy !== null && !use.generated)
        finding.remedy = packageRemedy(finding, use, dependency, builds.howToTranspile(name, importer));
    }
  }
}
