import type { CompatData } from '../data/compat-data.js';
import { NO_ANIMATION } from '../data/impact/properties.js';
import { mergeContexts } from '../detect/scan.js';
import type { AnalysedFile, VariableReads } from '../model/analysis.js';
import type { Use } from '../model/use.js';
import { classGroupsOf, type ClassName } from './class-names.js';
import { generatorOf } from './generators/index.js';
import { COMPUTED, type Library } from './library.js';
import { UtilityAnalyser, utilityOf, type Utility } from './utility.js';

export interface ClassUses {
  uses: Use[];
  /** As in an analysis. */
  unread: string[];
  /** Those of each class. */
  variableReads: Set<VariableReads>;
}

const REMEDY =
  'Use another class, or put this one behind a supports-[…]: variant, beside a class that older browsers understand.';

/** What the classes of one library use in each of these files. Each use stands on its class. */
export function usesOfClasses(
  library: Library,
  files: readonly AnalysedFile[],
  data: CompatData,
): Map<AnalysedFile, ClassUses> {
  const hasAttributify = library.name === 'UnoCSS' && library.hasAttributify;
  const groupsByFile = files.map((file) => classGroupsOf(file, hasAttributify, data));
  const utilities = generate(
    library,
    groupsByFile.flat().flatMap(({ names }) => names),
  );
  const analyser = new UtilityAnalyser(data);
  const generated = { by: library.name, remedy: REMEDY };

  return new Map(
    files.map((file, index) => {
      const found: ClassUses = { uses: [], unread: [], variableReads: new Set() };
      // A string in `:class="…"` is in two lists. The later one, the script's, knows its guards.
      const seen = new Set<number>();
      for (const { names, context, isTransition } of groupsByFile[index]!.toReversed()) {
        const group = names.flatMap(({ readings, start, end }) => {
          const utility = readings.map((name) => utilities.get(name)).find(Boolean);
          return utility ? { utility, start, end } : [];
        });
        const beside = [...new Set(group.map(({ utility }) => utility))];
        for (const { utility, start, end } of group) {
          if (seen.has(start)) continue;
          seen.add(start);
          if (utility.css.includes(COMPUTED)) found.unread.push('config-computed class name');
          const { uses, variableReads } = analyser.analyse(utility, beside);
          if (variableReads) found.variableReads.add(variableReads);
          for (const use of uses)
            found.uses.push({
              ...use,
              ...(context && mergeContexts(context, use)),
              ...(isTransition && NO_ANIMATION),
              start,
              end,
              generated,
            });
        }
      }
      return [file, found];
    }),
  );
}

function generate(library: Library, classNames: ClassName[]): Map<string, Utility | undefined> {
  const names = [...new Set(classNames.flatMap(({ readings }) => readings))];
  const stylesheets = generatorOf(library)(names);
  return new Map(
    names.map((name, index) => [name, stylesheets[index] ? utilityOf(name, stylesheets[index]) : undefined]),
  );
}
