import { HAS_MODULES, not } from '../../model/condition.js';
import { coreJsKeys } from '../../polyfills/core-js.js';
import { keysOf } from '../../polyfills/provision.js';
import { FETCH, URL_AND_PARAMS } from '../../polyfills/shared-provisions.js';
import { aimOfEngines, type Aim } from '../aim.js';
import { at, partsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { onlyWhere, type Step } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { loadPolyfills } from '../transforms/polyfills.js';
import { REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { entryPolyfills } from './entry-polyfills.js';
import { esbuildStyles } from './esbuild.js';
import { autoprefixer, POSTCSS_CONFIG, presetEnv } from './postcss.js';
import { compact, readStep } from './reader.js';

// Frameworks that set up their own compilers, and take the targets from browserslist or a default.

/** The options that Next.js and Create React App give postcss-preset-env. */
const STABLE_CSS = { stage: 3, features: { 'custom-properties': false } };

const NEXT_POLYFILLS =
  'String.{trimStart,trimEnd} Symbol.description Array.{flat,flatMap} Promise.finally Object.fromEntries';
/** The polyfills that Next.js added later, by version. */
const LATER_NEXT_POLYFILLS = { '13': 'Array.at', '14.1': 'Object.hasOwn', '15': 'URL.canParse' };

/** Angular builds for what was widely available when a major version came out. */
const ANGULAR_BASELINES: [since: string, date: string][] = [
  ['22', '2026-05-07'],
  ['21', '2025-10-20'],
  ['20', '2025-04-30'],
];

export function readNext(folder: Folder): Step[] {
  const file = folder.find(/^next\.config\.[cm]?[jt]s$/);
  if (
    !file &&
    folder.commands(/^next$/).length === 0 &&
    !(folder.declares('next') && folder.find(/^(?:app|pages|src)$/))
  )
    return [];
  const { data } = folder;
  const isBefore = (version: string): boolean => folder.isBefore('next', version);
  const base = {
    tool: 'Next.js',
    file: file ?? folder.manifestFile,
    transforms: [bundle('loaded')],
    compilesAlone: !folder.find(/^\.babelrc|^babel\.config/),
    untouched: [folder.resolve('public')],
  };
  const step = readStep(base, () => {
    const defaults = isBefore('13')
      ? 'ie11'
      : isBefore('16')
        ? 'chrome64 edge79 firefox67 opera51 safari12'
        : 'chrome111 edge111 firefox111 safari16.4';
    const aim = folder.configuredAim() ?? aimOfEngines(defaults.split(' '), data);
    const later = Object.entries(LATER_NEXT_POLYFILLS)
      .filter(([since]) => !isBefore(since))
      .map(([, names]) => names);
    const forOldBrowsers = (): string[] => [
      ...coreJsKeys('shim', '2', data),
      ...keysOf(`${FETCH} ${URL_AND_PARAMS}`, data),
    ];
    const hasOwnPostcss = Boolean(folder.find(POSTCSS_CONFIG) ?? folder.manifest?.postcss);
    return {
      transforms: compact(
        lowerSyntax('swc', aim, data, { exclude: REGEX_TRANSFORMS }),
        // Turbopack, the default from version 16 on, runs Lightning CSS. With webpack, a PostCSS config replaces the built-in one.
        isBefore('16')
          ? !hasOwnPostcss && presetEnv(STABLE_CSS, folder, aim)
          : compileStyles('lightningcss', aim, data),
        loadPolyfills('its own polyfills', () => keysOf([NEXT_POLYFILLS, ...later].join(' '), data)),
        onlyWhere(not(HAS_MODULES), loadPolyfills('its own polyfills', forOldBrowsers)),
      ),
    };
  });
  return [step];
}

export function readAngular(folder: Folder): Step[] {
  const file = folder.find(/^angular\.json$/);
  if (!file && folder.commands(/^ng$/).length === 0) return [];
  const base = {
    tool: 'Angular',
    file: file ?? folder.manifestFile,
    transforms: [bundle('native')],
    compilesAlone: true,
    untouched: ['public', 'src/assets'].map((name) => folder.resolve(name)),
  };
  const step = readStep(base, () => {
    const aim = folder.configuredAim() ?? angularDefaults(folder);
    // zone.js cannot follow native async functions, so they are always lowered for it.
    const include = folder.declares('zone.js') ? ['async-to-generator', 'async-generator-functions'] : [];
    const builds = partsOf(file && folder.read(file)).map((part) => at(part, 'build', 'options'));
    const outputs = builds.map((options) => at(options, 'outputPath', 'base') ?? at(options, 'outputPath'));
    return {
      transforms: compact(
        lowerSyntax('esbuild', { ...aim, edition: 2022 }, folder.data, { include }),
        esbuildStyles(aim, folder, folder.isBefore('@angular/core', '21')),
        folder.isBefore('@angular/core', '17') && autoprefixer(undefined, folder, aim),
        entryPolyfills(
          builds.flatMap((options) => at(options, 'polyfills')),
          folder,
        ),
      ),
      untouched: [...base.untouched, ...stringsOf(outputs).map((path) => folder.resolve(path))],
    };
  });
  return [step];
}

function angularDefaults(folder: Folder): Aim {
  const date = ANGULAR_BASELINES.find(([since]) => !folder.isBefore('@angular/core', since))?.[1];
  return folder.aimOf(
    date
      ? `baseline widely available on ${date}`
      : 'last 2 Chrome versions, last 2 Safari major versions, Firefox ESR',
  );
}

export function readCreateReactApp(folder: Folder): Step[] {
  if (!folder.declares('react-scripts')) return [];
  const base = {
    tool: 'Create React App',
    file: folder.manifestFile,
    transforms: [bundle('loaded')],
    compilesAlone: true,
    untouched: [folder.resolve('public')],
  };
  return [
    readStep(base, () => ({
      transforms: compact(
        lowerSyntax('babel', folder.browserslistAim(), folder.data),
        presetEnv(STABLE_CSS, folder),
      ),
    })),
  ];
}

/** Its scripts are left to the project's Babel config. */
export function readVueCli(folder: Folder): Step[] {
  if (!folder.declares('@vue/cli-service')) return [];
  const base = {
    tool: 'Vue CLI',
    file: folder.manifestFile,
    transforms: [bundle('loaded')],
    untouched: [folder.resolve('public')],
  };
  return [readStep(base, () => ({ transforms: compact(autoprefixer(undefined, folder)) }))];
}

/** It lowers nothing unless the project has a browserslist config. */
export function readParcel(folder: Folder): Step[] {
  if (!folder.declares('parcel')) return [];
  const base = {
    tool: 'Parcel',
    file: folder.manifestFile,
    transforms: [bundle('loaded')],
    readsPages: true,
  };
  const step = readStep(base, () => {
    const aim = folder.configuredAim();
    return {
      transforms: aim
        ? compact(
            lowerSyntax('swc', aim, folder.data, { exclude: REGEX_TRANSFORMS }),
            compileStyles('lightningcss', aim, folder.data),
          )
        : [],
    };
  });
  return [step];
}
