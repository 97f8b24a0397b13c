import type { AnalysedFile } from '../../model/analysis.js';
import { anyOf } from '../../model/condition.js';
import type { Folder } from '../folder.js';
import type { Floor, Step, Transform } from '../step.js';
import { compileStyles } from '../transforms/styles.js';

export const TAILWIND = 'Tailwind CSS';

const PACKAGES = ['vite', 'postcss', 'cli', 'webpack'].map((name) => `@tailwindcss/${name}`);
/** Tailwind 4 fixes these, whatever the project's targets are. */
const TARGETS = { chrome: '111', firefox: '128', safari: '16.4', ios: '16.4' };
const EXCEPTIONS = {
  include: ['nesting-rules', 'media-query-ranges'],
  exclude: ['logical-properties-and-values', 'dir-pseudo-class', 'light-dark-function'],
};
/** It passes over a stylesheet that has none of these. */
const DIRECTIVE = /@(?:import\s+["']tailwindcss|(?:reference|theme|variant|config|plugin|apply|tailwind)\b)/;

/** From 4.1 on it writes `@media not all and (…)`, also where Lightning CSS made a `not (…)` of `<` or `>`. */
const rewriteNegations: Transform = {
  on: 'styles',
  action: '',
  done: 'lowered',
  serves: ({ feature, start, generated }, { text }) =>
    feature === 'css.at-rules.media.or_syntax' &&
    (generated !== undefined || text.startsWith('@media not (', start - '@media '.length)),
};

const rewriteRanges: Transform = {
  on: 'styles',
  action: 'rewrites range media queries',
  done: 'lowered',
  serves: ({ feature }) => feature === 'css.at-rules.media.range_syntax',
};

const guardColorMix: Transform = {
  on: 'styles',
  action: 'writes fallbacks for color-mix()',
  done: 'given a fallback',
  serves: ({ feature }) => feature === 'css.types.color.color-mix',
};

export function readTailwind(folder: Folder): Step[] {
  const hasPlugin = PACKAGES.some((name) => folder.declares(name));
  const isInstalled = hasPlugin || (folder.declares('tailwindcss') && !folder.isBefore('tailwindcss', '4'));
  return isInstalled ? [tailwindStep(folder, folder.manifestFile)] : [];
}

export function importsTailwind4({ document, analysis }: AnalysedFile): boolean {
  return analysis.tailwind === 4 && document.language === 'css' && document.path !== undefined;
}

/** `file` is the one that shows that Tailwind 4 is in use. */
export function tailwindStep(folder: Folder, file: string): Step {
  const lacksFallbacks = folder.isBefore('tailwindcss', '4.1');
  const transforms = compileStyles('lightningcss', folder.targetOf(TARGETS), folder.data, EXCEPTIONS);
  return {
    tool: TAILWIND,
    file,
    transforms: [...transforms, rewriteRanges, ...(lacksFallbacks ? [] : [guardColorMix, rewriteNegations])],
    needsText: DIRECTIVE,
    floor: floorOf(lacksFallbacks),
  };
}

/** From 4.1 on, it writes fallbacks for `color-mix()`, and for `@property` in Safari and Firefox. */
function floorOf(lacksFallbacks: boolean): Floor {
  const hasFallback = anyOf(
    ...['safari', 'safari_ios', 'webview_ios', 'firefox', 'firefox_android'].map((browser) => ({ browser })),
  );
  return {
    by: 'Tailwind CSS 4',
    features: {
      '@layer': { feature: 'css.at-rules.layer', impact: 'fatal' },
      'oklch()': { feature: 'css.types.color.oklch', impact: 'layout' },
      '@property': {
        feature: 'css.at-rules.property',
        impact: 'layout',
        ...(!lacksFallbacks && { fallback: hasFallback, fallbackReason: 'Tailwind CSS writes a fallback' }),
      },
      ...(lacksFallbacks && { 'color-mix()': { feature: 'css.types.color.color-mix', impact: 'layout' } }),
    },
    browsers: 'Chrome 111, Firefox 128 and Safari 16.4',
    wayOut: 'use Tailwind CSS 3.4',
    origin: /@import\s+(?:url\()?["']tailwindcss(?:\/index(?:\.css)?)?["']/,
  };
}
