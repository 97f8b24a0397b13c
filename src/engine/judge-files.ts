import type { CompatData } from '../data/compat-data.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Polyfill } from '../model/cover.js';
import { areaOfLanguage } from '../model/language.js';
import { BUNDLE_LENGTH } from '../model/limits.js';
import type { Finding, Problem } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import { withRepeats, type Use } from '../model/use.js';
import { createBuildReader } from '../build/index.js';
import { findPolyfills } from '../polyfills/find.js';
import type { Demands } from '../judge/demands.js';
import type { Gathered } from '../link/gather.js';
import { placeFiles } from '../link/placement.js';
import type { AnalysisStore } from '../node/cache/store.js';
import { FileJudge, type JudgeOptions } from '../judge/file-judge.js';
import type { Project } from '../settings/project.js';

/** All that a run found, before it is shaped into a report. */
export interface Judgement {
  /** Every file that was read, the unjudged ones too. */
  files: AnalysedFile[];
  targets: Targets[];
  findings: Finding[];
  demands: Demands;
  polyfills: Polyfill[];
  assumptions: string[];
  notices: string[];
  problems: Problem[];
}

/** Holds every use against its file's targets, with all that may make up for it. */
export async function judgeFiles(
  gathered: Gathered,
  project: Project,
  options: JudgeOptions & { store?: AnalysisStore },
  data: CompatData,
): Promise<Judgement> {
  const { files } = gathered;
  const wanted = files.filter(
    ({ judged, document }) => judged && options.focus?.has(document.name) !== false,
  );
  const joined = await joinedUses(files, wanted, options.store, data);
  const readBuild = createBuildReader({ cwd: project.cwd, env: options.env, data }, files);
  const polyfills = findPolyfills(files, data, (file) =>
    readBuild(file, project.settingsFor(file.document).build),
  );
  const placements = placeFiles(files, polyfills);
  const fileJudge = new FileJudge(project, options, data);
  const assumptions = new Set<string>();

  for (const file of wanted) {
    const settings = project.settingsFor(file.document);
    const placement = placements.get(file);
    const build = readBuild(file, settings.build);
    for (const assumption of build.assumptions) assumptions.add(assumption);
    const covers = [
      ...build.covers,
      ...(placement?.covers ?? []),
      ...settings.polyfills,
      ...settings.allowed,
    ];
    const uses = file.analysis.uses.concat(joined.get(file) ?? []);
    options.onUses?.(file.document.name, uses.flatMap(withRepeats));
    // A legacy bundle takes the code of modules to the browsers that have none.
    const audience = build.hasLegacyBundle ? undefined : placement?.audience;
    const findings = fileJudge.judge(
      file,
      uses,
      { audience, covers, failOn: settings.failOn },
      settings.targets,
    );
    if (findings.length > 0) await gathered.addOriginalPlaces(file, findings);
  }

  return {
    files,
    targets: [...fileJudge.makers.keys()],
    findings: fileJudge.findings,
    demands: fileJudge.demands,
    polyfills: [...polyfills.values()].flat(),
    assumptions: [...assumptions],
    notices: [...gathered.notices, ...noticesOfBundles(wanted), ...fileJudge.finish()],
    problems: [...gathered.problems, ...fileJudge.problems],
  };
}

async function joinedUses(
  files: readonly AnalysedFile[],
  wanted: readonly AnalysedFile[],
  store: AnalysisStore | undefined,
  data: CompatData,
): Promise<Map<AnalysedFile, Use[]>> {
  if (wanted.every(({ analysis }) => analysis.modules.length === 0)) return new Map();
  const { joinScripts } = await import('../detect/js/join.js');
  const memory = store && (await import('../node/cache/join-memory.js')).joinMemoryOf(store, files);
  return joinScripts(files, data, { wanted, memory });
}

function noticesOfBundles(files: readonly AnalysedFile[]): string[] {
  return files
    .filter(
      ({ document, analysis }) => areaOfLanguage(document.language) === 'js' && analysis.modules.length > 0,
    )
    .filter(({ analysis }) => analysis.length > BUNDLE_LENGTH)
    .map(({ document }) => `${document.name} is so long that types and guards were followed less far in it.`);
}
