import { targetOfEngines, isEngineTarget, type BuildTarget } from '../target.js';
import type { Folder } from '../folder.js';
import type { BuildTool, DescribedBuild } from '../setting.js';
import { isOwnFile, type Step, type Transform } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { injectCoreJs } from '../transforms/polyfills.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { addPrefixes, compileStyles } from '../transforms/styles.js';
import { presetEnv } from './postcss.js';
import { compact } from './reader.js';

/** Nearly every setup of these leaves out node_modules. */
const OWN_FILES_ONLY: readonly BuildTool[] = ['babel', 'swc', 'typescript'];

/** The steps of a build that the config describes. Its targets are the user's own, so a mistake in them is thrown. */
export function describedSteps({ tools, targets, coreJs }: DescribedBuild, folder: Folder): Step[] {
  const target = !targets?.length
    ? folder.browserslistTarget()
    : targets.every((text) => isEngineTarget(text, folder.data))
      ? targetOfEngines(targets, folder.data)
      : folder.targetOf(targets);
  const steps = tools.map((tool) => ({
    tool: tool === 'bundler' ? 'the bundler' : tool,
    transforms: transformsOf(tool, target, folder),
    matches: OWN_FILES_ONLY.includes(tool) ? isOwnFile : undefined,
  }));
  if (coreJs)
    steps.push({
      tool: 'the build',
      transforms: [injectCoreJs(target, { version: coreJs }, folder.data)],
      matches: isOwnFile,
    });
  return steps.map((step) => ({ ...step, file: folder.manifestFile, source: '"build" in the config' }));
}

function transformsOf(tool: BuildTool, target: BuildTarget, folder: Folder): Transform[] {
  const { data } = folder;
  if (tool === 'bundler') return [bundle('loaded')];
  if (tool === 'autoprefixer') return [addPrefixes(tool, target, data)];
  if (tool === 'postcss-preset-env') return presetEnv({}, folder, target);
  if (tool === 'lightningcss') return compileStyles(tool, target, data);
  return compact(lowerSyntax(tool, target, data), tool === 'esbuild' && compileStyles(tool, target, data));
}
