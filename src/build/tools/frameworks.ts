// Tools that set up their own compilers, and take the targets from browserslist.
import { packageNameIn } from '../../model/package-name.js';
import { at, itemsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isAnyFile, isOwnFile, type PathFilter, type Step } from '../step.js';
import { lacks } from '../target.js';
import { writeImportMapHelper } from '../transforms/additions.js';
import { bundle } from '../transforms/modules.js';
import { REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { autoprefixer, presetEnv, STABLE_CSS } from './postcss.js';
import { compact, readLater, readStep } from './reader.js';

/** What every app builder has in common. `file` is its config. */
export function appStep(tool: string, file: string | undefined, folder: Folder): Step {
  return {
    tool,
    file: file ?? folder.manifestFile,
    transforms: [bundle('loaded')],
    buildsApp: true,
    runs: {},
    untouched: [folder.resolve('public')],
    howToTranspile: () =>
      `Add these browsers to your browserslist config, for which ${tool} compiles packages too.`,
  };
}

/** It reads neither a Babel nor a PostCSS config. */
export function readCreateReactApp(folder: Folder): Step[] {
  if (!folder.declares('react-scripts')) return [];
  const step = readStep(appStep('Create React App', undefined, folder), () => ({
    conventions: { server: /^src\/setupProxy\.js$/ },
    transforms: compact(
      lowerSyntax('babel', folder.browserslistTarget(), folder.data),
      presetEnv(STABLE_CSS, folder),
    ),
  }));
  return [step];
}

/** Its scripts are left to the project's Babel config. */
export function readVueCli(folder: Folder): Step[] {
  if (!folder.declares('@vue/cli-service')) return [];
  const file = folder.find(/^vue\.config\.[cm]?js$/);
  const config = readLater(() => file && folder.read(file));
  const babel: PathFilter = (path) =>
    isOwnFile(path) ||
    itemsOf(at(config(), 'transpileDependencies')).some((entry) =>
      entry instanceof RegExp ? entry.test(path) : entry === true || entry === packageNameIn(path),
    );
  const step = readStep(appStep('Vue CLI', undefined, folder), () => ({
    transforms: compact(autoprefixer(undefined, folder)),
    runs: { babel, postcss: isAnyFile },
    howToTranspile: (name) => `Add '${name}' to transpileDependencies in vue.config.js.`,
  }));
  return [step];
}

/** It lowers nothing unless the project has a browserslist config. */
export function readParcel(folder: Folder): Step[] {
  if (!folder.declares('parcel')) return [];
  const runs = { babel: isOwnFile, postcss: isOwnFile };
  const base = { ...appStep('Parcel', undefined, folder), readsPages: true, runs, untouched: [] };
  const step = readStep(base, () => {
    const target = folder.configuredTarget();
    return {
      transforms: target
        ? compact(
            lowerSyntax('swc', target, folder.data, { exclude: REGEX_TRANSFORMS }),
            compileStyles('lightningcss', target, folder.data),
            !folder.isBefore('parcel', '2.14') &&
              lacks(target, 'html.elements.script.type.importmap', folder.data) &&
              writeImportMapHelper,
          )
        : [],
    };
  });
  return [step];
}
