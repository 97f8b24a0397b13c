import { at, isKnown, itemsOf, OPEN, required } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isAnyFile, isOwnFile, onlyIn, type PathFilter, type Step } from '../step.js';
import { injectCoreJs, loadPolyfills } from '../transforms/polyfills.js';
import { coreJsKeys } from '../../polyfills/core-js.js';
import { MINIFIED_AWAY, REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { appStep } from './frameworks.js';
import { ruleMatcher } from './loaders.js';
import { compact, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';
import { queryTargetAt } from './target-settings.js';

const BUILD_ENVIRONMENT = { env: 'production', command: 'build', envMode: 'production', [OPEN]: true };
const DEFAULT_BROWSERS = {
  before2: 'chrome >= 87, edge >= 88, firefox >= 78, safari >= 14',
  since2: 'chrome >= 107, edge >= 107, firefox >= 104, safari >= 16',
};

export function readRsbuild(folder: Folder): Step[] {
  const [command] = folder.commands(/^rsbuild$/);
  const file = folder.configNamedBy(command) ?? folder.find(/^rsbuild\.config\.[cm]?[jt]s$/);
  if (!file && !command) return [];
  const base: Step = {
    ...appStep('Rsbuild', file, folder),
    runs: { postcss: isAnyFile },
    howToTranspile: (name) =>
      `Add /node_modules\\/${name.replace('/', '\\/')}\\// to source.include in Rsbuild's config.`,
  };
  const step = readStep(base, () => {
    const { data } = folder;
    const config = file && folder.read(file, BUILD_ENVIRONMENT);
    const isOld = folder.isBefore('@rsbuild/core', '2');
    const target =
      queryTargetAt(config, ['output', 'overrideBrowserslist'], folder) ??
      folder.configuredTarget() ??
      folder.targetOf(DEFAULT_BROWSERS[isOld ? 'before2' : 'since2']);
    const isIncluded = ruleMatcher({ include: itemsOf(at(config, 'source', 'include')) }, folder);
    const isKept = ruleMatcher({ exclude: at(config, 'source', 'exclude') }, folder);
    const isCompiled: PathFilter = (path) =>
      (isOwnFile(path) || /\.(?:[cm]?ts|[jt]sx)$/.test(path) || isIncluded(path)) && isKept(path);
    const polyfill = required(config, 'output', 'polyfill');
    const alias = [at(config, 'resolve', 'alias'), at(config, 'source', 'alias')].find(
      (each) => each && isKnown(each),
    );
    return {
      transforms: compact(
        onlyIn(
          isCompiled,
          compact(
            lowerSyntax('swc', target, data, {
              include: MINIFIED_AWAY,
              exclude: isOld ? REGEX_TRANSFORMS : [],
            }),
            polyfill === 'usage' && injectCoreJs(target, { version: folder.version('core-js') }, data),
          ),
        ),
        polyfill === 'entry' &&
          loadPolyfills('core-js', () => coreJsKeys('', folder.version('core-js'), data)),
        at(config, 'tools', 'lightningcssLoader') !== false && compileStyles('lightningcss', target, data),
      ),
      resolution: () => resolutionOf(alias, at(config, 'output', 'externals'), folder),
    };
  });
  return [step];
}
