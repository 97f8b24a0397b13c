import { dirname } from 'node:path';
import type { AnalysedFile } from '../../model/analysis.js';
import type { Cover } from '../../model/cover.js';
import { areaOfFeature, areaOfLanguage, type Language } from '../../model/language.js';
import { remember } from '../../model/objects.js';
import { listOf } from '../../model/words.js';
import { shownPath } from '../../sources/paths.js';
import { shipsAsWritten } from './built-output.js';
import { BuildFinder } from './discover.js';
import type { BuildContext } from './folder.js';
import { BUILD_EXAMPLE, type BuildSetting, type DescribedBuild } from './setting.js';
import type { Step, Transform } from './step.js';
import { describedSteps } from './tools/described.js';
import { styleLibrarySteps } from './tools/style-libraries.js';

interface BuildCredit {
  covers: Cover[];
  /** One line each, naming the file that it comes from. The same line may come with many files. */
  assumptions: string[];
  /** Browsers without modules get this code too, though its page loads it as a module. */
  hasLegacyBundle?: boolean;
}

/** Says what the project's build will do to a file. */
export type BuildReader = (file: AnalysedFile, setting: BuildSetting) => Promise<BuildCredit>;

const NO_CREDIT: BuildCredit = { covers: [], assumptions: [] };
const AS_WRITTEN: BuildCredit = {
  covers: [],
  assumptions: ['Built output, and files that the build only copies, are judged as written.'],
};
const COMPONENTS: readonly Language[] = ['vue', 'svelte', 'astro'];
const KINDS = { js: 'scripts', css: 'styles', html: 'pages' } as const;

/** A reader serves one run, and reads each config once. */
export function createBuildReader(context: BuildContext): BuildReader {
  const finder = new BuildFinder(context);
  const described = new Map<DescribedBuild, Step[]>();

  const creditOf = (file: AnalysedFile, setting: BuildSetting): BuildCredit => {
    const { path, language, text } = file.document;
    if (setting === 'none' || path === undefined) return NO_CREDIT;
    const configured =
      setting === 'auto'
        ? finder.stepsIn(dirname(path))
        : remember(described, setting, () => describedSteps(setting, finder.folder(context.cwd)));
    const active = configured.filter((step) => step.transforms.length > 0 || step.unread);
    const root =
      setting === 'auto'
        ? active
            .map((step) => dirname(step.file))
            .sort()
            .at(-1)
        : context.cwd;
    if (root !== undefined && shipsAsWritten(file, path, active, root)) return AS_WRITTEN;

    const hasLegacyBundle = active.some((step) => step.makesLegacyBundle);
    const credit: BuildCredit = { covers: [], assumptions: [], hasLegacyBundle };
    const add = (step: Step, transforms: Transform[], source: string): void => {
      credit.covers.push(
        ...transforms.map((transform) => coverOf(transform, `${step.tool} (${source})`, text)),
      );
      if (transforms.length > 0 || step.unread) credit.assumptions.push(`${source}: ${describe(step)}`);
    };
    for (const step of active.filter(({ reaches }) => reaches?.(path) !== false)) {
      const source = setting === 'auto' ? shownPath(context.cwd, step.file) : '"build" in the config';
      add(
        step,
        step.transforms.filter((transform) => appliesTo(language, transform, step)),
        source,
      );
    }
    for (const step of styleLibrarySteps(file, () => finder.folder(dirname(path))))
      add(step, step.transforms, step.file);
    return credit;
  };
  return (file, setting) => Promise.resolve().then(() => creditOf(file, setting));
}

/** Stylesheet tools never see the CSS in a script, and only some tools look into pages. */
function appliesTo(language: Language, { on }: Transform, step: Step): boolean {
  if (COMPONENTS.includes(language)) return true;
  return language === 'html'
    ? step.readsPages === true
    : on !== 'pages' && on === KINDS[areaOfLanguage(language)];
}

function coverOf(transform: Transform, by: string, text: string): Cover {
  return {
    by: 'build',
    reason: `${transform.done} by ${by}`,
    serves: (use) =>
      !use.verbatim && KINDS[areaOfFeature(use.feature)] === transform.on && transform.serves(use, text),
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
