import { dirname } from '../runtime/index.js';
import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { areaOfFeature, areaOfLanguage, type Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import { listOf } from '../model/words.js';
import { shownPath } from '../files/paths.js';
import { classicScriptsAmong, shipsAsWritten } from './built-output.js';
import { BuildFinder } from './discover.js';
import type { BuildContext } from './folder.js';
import { BUILD_EXAMPLE, type BuildSetting, type DescribedBuild } from './setting.js';
import { type Step, type Transform, isActive } from './step.js';
import { describedSteps } from './tools/described.js';
import { nodeStep, serverStep } from './tools/server-code.js';
import { styleLibrarySteps } from './tools/style-libraries.js';

interface BuildCredit {
  covers: Cover[];
  /** One line each, naming the file that it comes from. The same line may come with many files. */
  assumptions: string[];
  /** Browsers without modules get this code too, though its page loads it as a module. */
  hasLegacyBundle?: boolean;
  /** Whether the file's imports of core-js still provide a key after the build. Default: they do. */
  keepsOfCoreJs?: (key: string) => boolean;
}

/** Says what the project's build will do to a file. */
export type BuildReader = (file: AnalysedFile, setting: BuildSetting) => BuildCredit;

const NO_CREDIT: BuildCredit = { covers: [], assumptions: [] };
const AS_WRITTEN: BuildCredit = {
  covers: [],
  assumptions: ['Built output, and files that the build only copies, are judged as written.'],
};
const COMPONENTS: readonly Language[] = ['vue', 'svelte', 'astro'];
const KINDS = { js: 'scripts', css: 'styles', html: 'pages' } as const;

/** A reader serves one run, of these files, and reads each config once. */
export function createBuildReader(context: BuildContext, files: readonly AnalysedFile[]): BuildReader {
  const finder = new BuildFinder(context);
  const described = new Map<DescribedBuild, Step[]>();
  const classicScripts = classicScriptsAmong(files);

  return (file, setting) => {
    const { path } = file.document;
    if (setting === 'none' || path === undefined) return NO_CREDIT;
    const inNode = nodeStep(file);
    if (inNode) return creditFor(inNode, inNode.file, file);

    const isFound = setting === 'auto';
    const configured = isFound
      ? finder.stepsIn(dirname(path))
      : remember(described, setting, () => describedSteps(setting, finder.folder(context.cwd)));
    const active = configured.filter(isActive);
    const root = isFound ? innermostFolderOf(active) : context.cwd;
    const isLeftAlone = classicScripts.has(file) && active.some((step) => step.skipsClassicScripts);
    if (isLeftAlone || (root !== undefined && shipsAsWritten(file, path, active, root))) return AS_WRITTEN;

    const forServer = serverStep(path, active);
    const steps = forServer ? [forServer] : active.filter(({ reaches }) => reaches?.(path) !== false);
    const sourceOf = (step: Step): string =>
      isFound ? shownPath(context.cwd, step.file) : '"build" in the config';
    const credits = [
      ...steps.map((step) =>
        creditFor(step, sourceOf(step), file, (transform) =>
          appliesTo(file.document.language, transform, step),
        ),
      ),
      ...styleLibrarySteps(file, () => finder.folder(dirname(path))).map((step) =>
        creditFor(step, step.file, file),
      ),
    ];
    return {
      covers: credits.flatMap(({ covers }) => covers),
      assumptions: credits.flatMap(({ assumptions }) => assumptions),
      hasLegacyBundle: active.some((step) => step.makesLegacyBundle),
      keepsOfCoreJs: steps.find((step) => step.keepsOfCoreJs)?.keepsOfCoreJs,
    };
  };
}

/** The steps' configs all lie above one file, so the last folder in order is the nearest to it. */
function innermostFolderOf(steps: readonly Step[]): string | undefined {
  return steps
    .map((step) => dirname(step.file))
    .sort()
    .at(-1);
}

function creditFor(
  step: Step,
  source: string,
  { document }: AnalysedFile,
  applies: (transform: Transform) => boolean = () => true,
): BuildCredit {
  const transforms = step.transforms.filter(applies);
  return {
    covers: transforms.map((transform) => coverOf(transform, `${step.tool} (${source})`, document)),
    assumptions: transforms.length > 0 || step.unread ? [`${source}: ${describe(step)}`] : [],
  };
}

/** Stylesheet tools never see the CSS in a script, and only some tools look into pages. */
function appliesTo(language: Language, { on }: Transform, step: Step): boolean {
  if (COMPONENTS.includes(language)) return true;
  return language === 'html'
    ? step.readsPages === true
    : on !== 'pages' && on === KINDS[areaOfLanguage(language)];
}

function coverOf(transform: Transform, by: string, document: SourceDocument): Cover {
  return {
    by: 'build',
    reason: `${transform.done} by ${by}`,
    serves: (use) =>
      !use.verbatim && KINDS[areaOfFeature(use.feature)] === transform.on && transform.serves(use, document),
  };
}

/** "Vite lowers syntax and lowers CSS for es2018, and bundles …": each aim is named once. */
function describe({ tool, transforms, unread }: Step): string {
  const byAim = new Map<string, Set<string>>();
  for (const { deed } of transforms) {
    const [, action, aim] = /^(.*?)( for .*|)$/s.exec(deed)!;
    remember(byAim, aim || action!, () => new Set<string>()).add(action!);
  }
  const deeds = [...byAim].map(
    ([aim, actions]) => listOf([...actions]) + (aim.startsWith(' for ') ? aim : ''),
  );
  if (!unread) return `${tool} ${deeds.join('; ')}.`;
  const credited =
    deeds.length > 0
      ? `${tool} ${deeds.join('; ')}, but ${unread}, so no more is credited`
      : `${tool} is not credited, as ${unread}`;
  return `${credited}. To describe the build, set "build" in compat-check.config.json, as in ${BUILD_EXAMPLE}.`;
}
