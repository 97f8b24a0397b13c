import { at, partsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isAnyFile, type Floor, type Step, type Transform } from '../step.js';
import { forEsbuild, type BuildTarget } from '../target.js';
import { bundle } from '../transforms/modules.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { entryPolyfills } from './entry-polyfills.js';
import { esbuildStyles } from './esbuild.js';
import { appStep } from './frameworks.js';
import { autoprefixer } from './postcss.js';
import { compact, readOrEmpty, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';

/** Angular builds for what was widely available when a major version came out. */
const BASELINES: [since: string, date: string][] = [
  ['22', '2026-05-07'],
  ['21', '2025-10-20'],
  ['20', '2025-04-30'],
];

/** A partial of Sass does not show that only components include it. Anywhere else, `:host` would match nothing. */
const emulateHost: Transform = {
  on: 'styles',
  action: '',
  done: 'rewritten',
  serves: ({ feature }) => /^css\.selectors\.host(?:-context|function)?$/.test(feature),
};

/** Its Sass works the colours out in a function, where they cannot be seen. */
const MATERIAL: Floor = {
  by: "Angular Material's theme",
  features: { 'light-dark()': { feature: 'css.types.color.light-dark', impact: 'layout', verbatim: true } },
  browsers: 'browsers from 2024 on',
  wayOut: 'give its color a theme-type of light or dark',
  origin: /@include\s+[\w-]+\.theme\((?=[^;]*\bcolor:)(?![^;]*theme-type:\s*(?:light|dark)\b)/,
};

export function readAngular(folder: Folder): Step[] {
  const file = folder.find(/^angular\.json$/) ?? nxProjectIn(folder);
  if (!file && folder.commands(/^ng$/).length === 0) return [];
  const isBefore = (version: string): boolean => folder.isBefore('@angular/core', version);
  const base: Step = {
    ...appStep('Angular', file, folder),
    transforms: [bundle('native'), emulateHost],
    runs: folder.find(/^(?:postcss\.config|\.postcssrc)\.json$/) ? { postcss: isAnyFile } : {},
    readsInlineStyles: true,
    conventions: { server: /(?:^|\/)src\/(?:.*\.)?server\.ts$|^server\.ts$/ },
    floor: isBefore('17') ? undefined : floorOf(folder),
  };
  const step = readStep(base, () => {
    const browsers = folder.configuredTarget() ?? defaultTarget(folder);
    const target = forEsbuild(browsers, folder.data);
    // zone.js cannot follow native async functions, and V8 is slow at object spread.
    const include = [
      'object-rest-spread',
      ...(folder.declares('zone.js') ? ['async-to-generator', 'async-generator-functions'] : []),
    ];
    const builds = partsOf(file && folder.read(file)).map((part) => at(part, 'build', 'options'));
    const all = (key: string): unknown[] => builds.flatMap((options) => at(options, key));
    const outputs = all('outputPath').map((path) => at(path, 'base') ?? path);
    return {
      transforms: compact(
        lowerSyntax('esbuild', { ...target, edition: 2022 }, folder.data, { include }),
        esbuildStyles(target, folder, { isOld: isBefore('21') }),
        isBefore('17') && autoprefixer(undefined, folder, browsers),
        entryPolyfills(all('polyfills'), folder),
      ),
      entries: ['polyfills', 'scripts', 'styles']
        .flatMap((key) => all(key).flat())
        .flatMap((entry) => stringsOf(at(entry, 'input') ?? entry)),
      copies: all('assets')
        .flat()
        .map((asset) =>
          stringsOf([at(asset, 'input'), at(asset, 'glob')])
            .join('/')
            .replaceAll('//', '/'),
        ),
      untouched: ['public', 'src/assets', ...stringsOf(outputs)].map((path) => folder.resolve(path)),
      resolution: () => resolutionOf(undefined, all('externalDependencies'), folder),
    };
  });
  const material = { tool: 'Angular Material', file: step.file, transforms: [], floor: MATERIAL };
  return folder.version('@angular/material') ? [step, material] : [step];
}

function nxProjectIn(folder: Folder): string | undefined {
  const file = folder.find(/^project\.json$/);
  const project = readOrEmpty(() => file && folder.read(file));
  const executor = at(project, 'targets', 'build', 'executor');
  return /angular.*:(?:application|browser|webpack-browser)/.test(stringsOf(executor).join())
    ? file
    : undefined;
}

function defaultTarget(folder: Folder): BuildTarget {
  const date = BASELINES.find(([since]) => !folder.isBefore('@angular/core', since))?.[1];
  return folder.targetOf(
    date
      ? `baseline widely available on ${date}`
      : 'last 2 Chrome versions, last 2 Safari major versions, Firefox ESR',
  );
}

function floorOf(folder: Folder): Floor {
  const major = folder.version('@angular/core')?.split('.')[0];
  // From 22 on, a last pass over the chunks writes these again, whatever the targets are.
  const isFixed = !folder.isBefore('@angular/core', '22');
  const written = isFixed ? ({ syntax: true, verbatim: true } as const) : ({ syntax: true } as const);
  return {
    by: major ? `Angular ${major}` : 'Angular',
    features: {
      '?.': { feature: 'javascript.operators.optional_chaining', ...written },
      '??=': { feature: 'javascript.operators.nullish_coalescing_assignment', ...written },
      'static fields': { feature: 'javascript.classes.static.class_fields', syntax: true },
    },
    browsers: 'recent browsers',
    wayOut: isFixed
      ? 'use Angular 21'
      : 'name your browsers in a browserslist config, for which Angular then compiles its own code too',
    origin: '@angular/core',
  };
}
