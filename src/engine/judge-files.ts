import { Builds } from '../build/index.js';
import type { CompatData } from '../data/compat-data.js';
import type { JoinMemory, JoinOptions } from '../detect/js/join/index.js';
import type { Demands } from '../judge/demands.js';
import { FileJudge, type JudgeOptions } from '../judge/file-judge.js';
import { VariableReaders } from '../judge/variables.js';
import type { LinkedFiles } from '../link/index.js';
import { loadContextsOf } from '../link/load-contexts.js';
import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Polyfill } from '../model/cover.js';
import { areaOfLanguage } from '../model/language.js';
import { lazy, loading } from '../model/lazy.js';
import { BUNDLE_LENGTH } from '../model/limits.js';
import { listing } from '../model/listing.js';
import type { Finding, Problem } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import type { Task } from '../model/task.js';
import { withRepeats, type Use } from '../model/use.js';
import { findPolyfills } from '../polyfills/find.js';
import type { Project } from '../settings/project.js';
import { findUtilities } from '../utilities/index.js';
import { FloorJudge } from './floors.js';
import { followDependencies, judgeDependencies, type DependencyOptions } from './judge-dependencies.js';
import { noticesOfUnread } from './unread.js';

/** All that a run found, before it is shaped into a report. */
export interface Judgement {
  /** Every file that was read, the unjudged ones too. */
  files: AnalysedFile[];
  /** Those in which a framework's floor is placed, such as package.json. */
  floorDocuments: SourceDocument[];
  targets: Targets[];
  findings: Finding[];
  demands: Demands;
  polyfills: Polyfill[];
  assumptions: string[];
  notices: string[];
  problems: Problem[];
}

export interface JudgeFilesOptions extends JudgeOptions, DependencyOptions {
  /** What a cache has kept of the join of these files. */
  joinMemory?: (files: readonly AnalysedFile[]) => JoinMemory;
}

const join = lazy(() => import('../detect/js/join/index.js'));

/** Holds every use against its file's targets, with all that may make up for it. */
export function* judgeFiles(
  linked: LinkedFiles,
  project: Project,
  options: JudgeFilesOptions,
): Task<Judgement> {
  const { files } = linked;
  const wanted = files.filter(
    ({ judged, document }) => judged && options.focus?.has(document.name) !== false,
  );
  const builds = new Builds(project, files, linked.roots);
  const fileJudge = new FileJudge(project, options);
  const mattersIn = (file: AnalysedFile): ((use: Use) => boolean) => {
    const builder = fileJudge.builderFor(builds.targetsFor(file));
    return (use) => builder.mayFallShort(use);
  };
  const joined = yield* joinedUses(files, wanted, options, project.data, {
    mattersIn,
    areApart: (a, b) => builds.workspace.areApart(a, b),
  });
  const dependencies = yield* followDependencies(linked, wanted, project, builds, options);
  const all = [...files, ...dependencies.files];
  const polyfills = findPolyfills(all, project, (file) =>
    file.document.isDependency
      ? {}
      : { ...builds.of(file), isServerCode: builds.serverRoleOf(file) !== undefined },
  );
  const loadContexts = loadContextsOf(all, polyfills, project.host);
  // A class in any file may read a variable of the wanted ones.
  const withClasses =
    options.focus && wanted.some(setsVariables) ? files.filter(({ judged }) => judged) : wanted;
  const utilities = yield* loading(() =>
    findUtilities(all, withClasses, project, (file) => builds.ofUtilityClasses(file).covers),
  );
  const variables = new VariableReaders(
    all
      .filter((file) => file.document.isDependency || !builds.isUnused(file))
      .flatMap((file) => [file.analysis.variableReads, ...(utilities.get(file)?.variableReads ?? [])]),
  );
  const floors = new FloorJudge(fileJudge, project.data);
  const assumptions = new Set<string>();

  for (const file of wanted) {
    const settings = project.settingsFor(file.document);
    const loadContext = loadContexts.get(file);
    const build = builds.of(file);
    for (const assumption of build.assumptions) assumptions.add(assumption);
    const classes = utilities.get(file);
    if (classes?.uses.length) assumptions.add(classes.assumption);
    const covers = [
      ...build.covers,
      ...(classes?.covers ?? []),
      ...(loadContext?.covers ?? []),
      ...settings.polyfills,
      ...settings.allowed,
    ];
    const uses = variables.weigh(file.analysis.uses.concat(joined.get(file) ?? [], classes?.uses ?? []));
    options.onUses?.(file.document.name, uses.flatMap(withRepeats));
    // A legacy bundle takes the code of modules to the browsers that have none.
    const audience = build.hasLegacyBundle ? undefined : loadContext?.audience;
    const surroundings = { audience, covers, failOn: settings.failOn, doubtOf: build.doubtOf };
    const written = [...build.generated, ...floors.add(file, build.floors, surroundings, build.targets)];
    const findings = fileJudge.judge(
      withProblemsExcused(file, builds),
      (build.rewrite ? uses.map(build.rewrite) : uses).concat(written),
      surroundings,
      build.targets,
    );
    yield* linked.addOriginalPlaces(file, findings);
  }
  yield* judgeDependencies(
    dependencies,
    { files: all, project, builds, fileJudge, loadContexts, variables },
    options,
  );

  return {
    files: all,
    floorDocuments: [...floors.judged].map(({ document }) => document),
    targets: [...fileJudge.builders.keys()],
    findings: fileJudge.findings,
    demands: fileJudge.demands,
    polyfills: [...polyfills.values()].flat(),
    assumptions: [...assumptions],
    notices: [
      ...project.notices,
      ...linked.notices,
      ...noticesOfUnread(wanted, utilities),
      ...noticesOfBundles(wanted),
      ...noticesOfAdditions(wanted, builds),
      ...dependencies.notices,
      ...fileJudge.finish(linked.hasFolders && !options.focus && dependencies.notices.length === 0),
    ],
    problems: [...linked.problems, ...fileJudge.problems],
  };
}

function setsVariables({ analysis }: AnalysedFile): boolean {
  return analysis.uses.some(({ variable }) => variable);
}

/** What cannot be read in a file that no browser loads hides nothing, so it does not fail the run. */
function withProblemsExcused(file: AnalysedFile, builds: Builds): AnalysedFile {
  const { analysis } = file;
  if (!analysis.problems.some(({ fatal }) => fatal) || builds.mayShip(file)) return file;
  const problems = analysis.problems.map(({ offset, message }) => ({
    offset,
    message: `${message} No browser loads this file.`,
    fatal: false,
  }));
  return { ...file, analysis: { ...analysis, problems } };
}

function* joinedUses(
  files: readonly AnalysedFile[],
  wanted: readonly AnalysedFile[],
  { joinMemory, problemsOnly }: JudgeFilesOptions,
  data: CompatData,
  { mattersIn, areApart }: JoinOptions,
): Task<Map<AnalysedFile, Use[]>> {
  if (wanted.every(({ analysis }) => analysis.modules.length === 0)) return new Map();
  return yield* loading(() =>
    join().joinScripts(files, data, {
      wanted,
      memory: joinMemory?.(files),
      areApart,
      ...(problemsOnly && { mattersIn }),
    }),
  );
}

/** Unlike a missing package, this is so in every run, and does not keep old suppressions from being pruned. */
function noticesOfAdditions(files: readonly AnalysedFile[], builds: Builds): string[] {
  const names = files.flatMap((file) => builds.additionsFor(file)?.unchecked ?? []);
  return names.length > 0
    ? [`Added by your build, and not checked: ${listing(names)}. Check the built output too.`]
    : [];
}

function noticesOfBundles(files: readonly AnalysedFile[]): string[] {
  const names = files
    .filter(
      ({ document, analysis }) => areaOfLanguage(document.language) === 'js' && analysis.modules.length > 0,
    )
    .filter(({ analysis }) => analysis.length > BUNDLE_LENGTH)
    .map(({ document }) => document.name);
  return names.length > 0
    ? [`So long that types and guards were followed less far: ${listing(names, 5)}.`]
    : [];
}
