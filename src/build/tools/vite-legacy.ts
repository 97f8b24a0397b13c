import { not, type Condition } from '../../model/condition.js';
import { coreJsKeys } from '../../polyfills/core-js.js';
import { targetOfEngines, type BuildTarget } from '../target.js';
import { at, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { onlyWhere, type Transform } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { injectCoreJs, loadPolyfills } from '../transforms/polyfills.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { entryPolyfills } from './entry-polyfills.js';
import { compact } from './reader.js';
import { queryTargetAt } from './target-settings.js';

const DEFAULT_QUERY = 'last 2 versions and not dead, > 0.3%, Firefox ESR';

/** What the plugin takes for a modern browser, which never loads the legacy bundle. Version 8 raised the bar. */
const MODERN = {
  before8: {
    test: {
      all: ['operators.import', 'operators.import_meta', 'statements.async_generator_function'].map(
        (key) => ({ feature: `javascript.${key}` }),
      ),
    },
    targets: ['es2020', 'chrome64', 'edge79', 'firefox67', 'safari12'],
  },
  since8: {
    test: { feature: 'javascript.operators.import_meta.resolve' },
    targets: ['es2020', 'chrome105', 'edge105', 'firefox106', 'safari16.4', 'ios16.4'],
  },
};

const addNomoduleScripts: Transform = {
  on: 'pages',
  action: 'adds a nomodule script beside each module script',
  done: 'given a nomodule script',
  serves: ({ feature }) => feature === 'html.elements.script.type.module',
};

/** What @vitejs/plugin-legacy makes of a build: a second bundle for old browsers, and new targets for the first. */
export function legacyBuild(
  options: unknown,
  folder: Folder,
): {
  modernTarget?: BuildTarget;
  cssTarget?: BuildTarget;
  transforms: Transform[];
  makesLegacyBundle: boolean;
} {
  const { data } = folder;
  const modern = ['@vitejs/plugin-legacy', 'vite'].some((name) => folder.isBefore(name, '8'))
    ? MODERN.before8
    : MODERN.since8;
  const modernTarget =
    queryTargetAt(options, ['modernTargets'], folder) ?? targetOfEngines(modern.targets, data);
  const forModern = compact(
    polyfills(at(options, 'modernPolyfills'), modernTarget, folder),
    entryPolyfills(at(options, 'additionalModernPolyfills'), folder),
  ).map((transform) => onlyWhere(modern.test, transform));
  if (at(options, 'renderLegacyChunks') === false)
    // Up to version 5, it sets the target only when it makes both bundles.
    return {
      modernTarget: folder.isBefore('@vitejs/plugin-legacy', '6') ? undefined : modernTarget,
      transforms: forModern,
      makesLegacyBundle: false,
    };

  const target =
    queryTargetAt(options, ['targets'], folder) ??
    folder.configuredTarget() ??
    folder.targetOf(DEFAULT_QUERY);
  const getsLegacy: Condition = at(options, 'renderModernChunks') === false || not(modern.test);
  const forLegacy = compact(
    { ...lowerSyntax('babel', target, data), action: `makes a legacy bundle for ${target.label}` },
    bundle('loaded'),
    polyfills(at(options, 'polyfills') ?? true, target, folder),
    entryPolyfills(at(options, 'additionalLegacyPolyfills'), folder),
  );
  return {
    modernTarget,
    cssTarget: targetOfEngines(['chrome61'], data),
    transforms: [
      ...forLegacy.map((transform) => onlyWhere(getsLegacy, transform)),
      ...forModern,
      addNomoduleScripts,
    ],
    makesLegacyBundle: true,
  };
}

/** `true` adds what the code uses; a list names core-js modules (`es.map`) or entry points (`es/map`). */
function polyfills(setting: unknown, target: BuildTarget, folder: Folder): Transform[] {
  if (setting === true) return [injectCoreJs(target, {}, folder.data)];
  const paths = stringsOf(setting).map((name) => (name.includes('/') ? name : `modules/${name}`));
  return compact(
    paths.length > 0 &&
      loadPolyfills('the listed polyfills', () =>
        paths.flatMap((path) => coreJsKeys(path, undefined, folder.data)),
      ),
  );
}
