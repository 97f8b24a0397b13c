import { emberBrowsersIn } from '../config/ember-targets.js';
import { at, isKnown, itemsOf, partsOf, settingIn } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isAnyFile, type Step } from '../step.js';
import { ES5 } from '../target.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { appStep } from './frameworks.js';
import { readLoaders } from './loaders.js';
import { autoprefixer, postcssTransforms } from './postcss.js';
import { compact, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';

const BUILD_FILE = /^ember-cli-build\.[cm]?js$/;
/** What ember-cli builds for in a project without config/targets.js. */
const DEFAULT_BROWSERS = ['last 1 Chrome versions', 'last 1 Firefox versions', 'last 1 Safari versions'];

/** ember-cli-babel, ember-auto-import and Embroider all run preset-env for the same browsers. */
export function readEmber(folder: Folder): Step[] {
  const file = folder.find(BUILD_FILE);
  // With Vite, the project's own configs do the work.
  if (!file || folder.declares('@embroider/vite')) return [];
  const base: Step = {
    ...appStep('Ember', file, folder),
    untouched: ['public', 'vendor'].map((name) => folder.resolve(name)),
    conventions: { server: /^(?:config|server|blueprints)\/|^testem\./, browser: /^(?:app|addon)\// },
    howToTranspile: () => 'Add these browsers to config/targets.js, for which Ember compiles packages too.',
  };
  const step = readStep(base, () => {
    const own = emberBrowsersIn(folder.path, folder.host);
    const target = own
      ? folder.targetOf(own.queries, `the browsers of ${folder.shown(own.file)}`)
      : folder.isBefore('ember-cli', '4')
        ? ES5
        : folder.targetOf(DEFAULT_BROWSERS);
    const options = folder.modules().callsIn(file, /^(?:ember-cli\/|@embroider\/)/);
    const rules = partsOf(options)
      .flatMap((part) => at(part, 'module', 'rules') ?? [])
      .filter(isKnown);
    const loading = readLoaders(rules, [], folder);
    const postcss = at(settingIn(options, 'postcssOptions'), 'compile', 'plugins');
    return {
      transforms: compact(
        lowerSyntax('babel', target, folder.data),
        loading.transforms,
        folder.declares('ember-cli-autoprefixer') && autoprefixer(undefined, folder, target),
        folder.declares('ember-cli-postcss') &&
          postcssTransforms(
            itemsOf(postcss).map((plugin) => (isKnown(plugin) && at(plugin, 'module')) || plugin),
            folder,
          ),
      ),
      runs: { ...loading.runs, ...(settingIn(options, 'useBabelConfig') === true && { babel: isAnyFile }) },
      resolution: () => resolutionOf(settingIn(options, 'alias'), settingIn(options, 'externals'), folder),
    };
  });
  return [step];
}
