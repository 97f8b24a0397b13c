// Features that a build writes into code which did not have them.
import type { CompatData } from '../../data/compat-data.js';
import { cosmetic } from '../../data/impact/loss.js';
import type { AnalysedFile } from '../../model/analysis.js';
import { withRepeats, type Use } from '../../model/use.js';
import type { Transform } from '../step.js';
import { lacks, type BuildTarget } from '../target.js';

const TOOL_NAMES = { lightningcss: 'Lightning CSS', esbuild: 'esbuild' };
const SET_TARGETS = 'Give the build your oldest browsers as its CSS targets.';
const SET_TARGET = 'Give the build your oldest browsers as its target.';
const UNADJUSTED = cosmetic('the rules that are lost with the query only refine the look');
const STATIC_BLOCK = 'javascript.classes.static.initialization_blocks';

/** The shorter forms that a minifier chooses where its targets have them. `name` is that of the lowering. */
const SHORTER_FORMS = [
  {
    name: 'media-query-ranges',
    feature: 'css.at-rules.media.range_syntax',
    by: ['lightningcss'],
    source: /(?<=@media\b[^{};]{0,200}\(\s{0,9})m(?:in|ax)-(?:width|height|aspect-ratio)(?=\s*:)/gi,
  },
  {
    name: 'media-query-ranges',
    feature: 'css.at-rules.media.range_syntax',
    by: ['lightningcss'],
    // Tailwind writes a `min-width` for each breakpoint there.
    source: /(?<=@import\s{1,9}["'])tailwindcss(?=["'])|(?<=@tailwind\s{1,9})utilities/g,
  },
  {
    name: 'media-query-ranges',
    feature: 'css.at-rules.media.range_syntax',
    by: ['lightningcss'],
    source: /(?<=@media\b[^{};]{0,200}\(\s{0,9})m(?:in|ax)-resolution(?=\s*:)/gi,
  },
  {
    name: 'logical-properties-and-values',
    feature: 'css.properties.inset',
    by: ['lightningcss', 'esbuild'],
    // All four sides, side by side and with plain lengths
    source:
      /(?<=[{;]\s{0,80})(?:(?:top|right|bottom|left)\s*:\s*(?:[-\d.]+[a-z%]*|auto)\s*(?:;\s*|(?=\}))){4}/gi,
  },
];

/**
 * A minifier runs last, so nothing lowers what it writes. The first of the worst places in a file stands for the others,
 * except in a package, of which a site uses only some rules.
 */
export function shortenStyles(
  compiler: keyof typeof TOOL_NAMES,
  target: BuildTarget,
  data: CompatData,
  alwaysLowered: readonly string[] = [],
): Transform {
  const forms = SHORTER_FORMS.filter(
    ({ name, feature, by }) =>
      by.includes(compiler) && !alwaysLowered.includes(name) && !lacks(target, feature, data),
  );
  const generated = { by: TOOL_NAMES[compiler], remedy: SET_TARGETS };
  const writes = ({ document, analysis }: AnalysedFile): Use[] => {
    const { text, isDependency } = document;
    const cosmeticQueries = new Set(analysis.cosmeticQueries);
    return forms.flatMap(({ feature, source }) => {
      const uses = [...text.matchAll(source)].map(({ 0: written, index: start }): Use => {
        const end = start + /^[\w-]+/.exec(written)![0].length;
        const isCosmetic = /^m(?:in|ax)-/i.test(written) && cosmeticQueries.has(text.lastIndexOf('@', start));
        return { feature, start, end, verbatim: true, generated, ...(isCosmetic && UNADJUSTED) };
      });
      if (isDependency) return uses;
      const isCode = ({ start }: Use): boolean => !isInComment(text, start);
      return uses.find((use) => !use.harmless && isCode(use)) ?? uses.find(isCode) ?? [];
    });
  };
  return {
    ...adding('styles', target.releases ? '' : 'minifies CSS for the newest browsers', writes),
    restores: forms.map(({ feature }) => feature),
  };
}

function isInComment(text: string, offset: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  return /^\s*\/\//.test(line) || text.lastIndexOf('/*', offset) > text.lastIndexOf('*/', offset);
}

/** esbuild's `keepNames` sets the name of each class in a static block. */
export function keepNames(target: BuildTarget, data: CompatData): Transform {
  const isKept = (target.edition ?? Infinity) >= 2022 && !lacks(target, STATIC_BLOCK, data);
  const generated = {
    by: "esbuild's keepNames",
    remedy: 'Turn off keepNames, or give the build your oldest browsers as its target.',
  };
  return adding('scripts', 'keeps the names of classes', (file) =>
    isKept
      ? atFirstUse(file, /^javascript\.(?:statements|operators)\.class$/, {
          feature: STATIC_BLOCK,
          syntax: true,
          verbatim: true,
          generated,
        })
      : [],
  );
}

/** Oxc's minifier writes `a ||= b` for the older ways to say it. Browsers got `&&=` and `??=` along with that. */
export function shortenAssignments(target: BuildTarget, data: CompatData): Transform {
  const feature = 'javascript.operators.logical_or_assignment';
  const isKept = (target.edition ?? Infinity) >= 2021 && !lacks(target, feature, data);
  const generated = { by: "Oxc's minifier", remedy: SET_TARGET };
  return adding('scripts', '', ({ analysis: { logicalAssignments }, document }) => {
    if (!isKept || !logicalAssignments) return [];
    const [start, end] = logicalAssignments as [number, number];
    // A package ships in part, so each of its places counts.
    const repeats = document.isDependency ? logicalAssignments.slice(2) : undefined;
    return [{ feature, start, end, repeats, syntax: true, verbatim: true, generated }];
  });
}

/** Vite wraps each `import()` in a helper of its own, which is lowered like the app's code. */
export const writePreloadHelper: Transform = adding('scripts', '', (file) =>
  atFirstUse(file, /^javascript\.operators\.import$/, {
    feature: 'javascript.operators.optional_chaining',
    syntax: true,
    generated: {
      by: "Vite's helper for import()",
      remedy: SET_TARGET,
    },
  }),
);

/** From 2.14 on, Parcel stands in for import maps with a helper that it does not lower. */
export const writeImportMapHelper: Transform = adding('scripts', '', (file) =>
  atFirstUse(file, /^javascript\.operators\.import$/, {
    feature: 'javascript.operators.nullish_coalescing_assignment',
    syntax: true,
    verbatim: true,
    generated: {
      by: "Parcel's helper for import()",
      remedy: 'Use Parcel 2.13, or lower its output once more.',
    },
  }),
);

/** Two releases of webpack's minifier take browsers with `import()` for ES2020, and undo what a loader has lowered. */
export function restoreOperators(target: BuildTarget, data: CompatData): Transform {
  const generated = {
    by: "webpack's minifier",
    remedy: 'Update minimizer-webpack-plugin to 5.16.3 or later.',
  };
  const operators = lacks(target, 'javascript.operators.import', data)
    ? []
    : ['optional_chaining', 'nullish_coalescing'];
  return adding('scripts', '', (file) =>
    operators.flatMap((name) => {
      const feature = `javascript.operators.${name}`;
      const written = { feature, syntax: true, verbatim: true, generated } as const;
      return lacks(target, feature, data) ? atFirstUse(file, new RegExp(`^${feature}`), written) : [];
    }),
  );
}

/** The plugin for `light-dark()` gives a custom property its values in a nested rule. */
export const writeNestedSchemes: Transform = adding('styles', '', (file) =>
  atFirstUse(
    file,
    /^css\.types\.color\.light-dark$/,
    {
      feature: 'css.selectors.nesting',
      generated: {
        by: 'postcss-light-dark-function',
        remedy: 'Add postcss-nesting after it in the PostCSS config.',
      },
    },
    (start) => isInCustomProperty(file.document.text, start),
  ),
);

function isInCustomProperty(text: string, offset: number): boolean {
  const start = Math.max(text.lastIndexOf('{', offset), text.lastIndexOf(';', offset));
  return /^\s*--/m.test(text.slice(start + 1, offset));
}

function adding(on: Transform['on'], action: string, writes: Transform['writes']): Transform {
  return { on, action, done: '', serves: () => false, writes };
}

function atFirstUse(
  { analysis }: AnalysedFile,
  key: RegExp,
  written: Omit<Use, 'start' | 'end'>,
  isWanted: (start: number) => boolean = () => true,
): Use[] {
  const use = analysis.uses
    .filter(({ feature, verbatim }) => !verbatim && key.test(feature))
    .flatMap(withRepeats)
    .find(({ start }) => isWanted(start));
  return use ? [{ ...written, start: use.start, end: use.end }] : [];
}
