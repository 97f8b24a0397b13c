import { aimOfEngines, isEngineTarget, type Aim } from '../aim.js';
import type { Folder } from '../folder.js';
import type { BuildTool, DescribedBuild } from '../setting.js';
import type { Step, Transform } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { injectCoreJs } from '../transforms/polyfills.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { addPrefixes, compileStyles } from '../transforms/styles.js';
import { presetEnv } from './postcss.js';
import { compact } from './reader.js';

/** The steps of a build that the config describes. Its targets are the user's own, so a mistake in them is thrown. */
export function describedSteps({ tools, targets, coreJs }: DescribedBuild, folder: Folder): Step[] {
  const aim = !targets?.length
    ? folder.browserslistAim()
    : targets.every(isEngineTarget)
      ? aimOfEngines(targets, folder.data)
      : folder.aimOf(targets);
  const steps = tools.map((tool) => ({
    tool: tool === 'bundler' ? 'the bundler' : tool,
    transforms: transformsOf(tool, aim, folder),
  }));
  if (coreJs)
    steps.push({ tool: 'the build', transforms: [injectCoreJs(aim, { version: coreJs }, folder.data)] });
  return steps.map((step) => ({ ...step, file: folder.path }));
}

function transformsOf(tool: BuildTool, aim: Aim, folder: Folder): Transform[] {
  const { data } = folder;
  if (tool === 'bundler') return [bundle('loaded')];
  if (tool === 'autoprefixer') return [addPrefixes(tool, aim, data)];
  if (tool === 'postcss-preset-env') return presetEnv({}, folder, aim);
  if (tool === 'lightningcss') return compileStyles(tool, aim, data);
  return compact(lowerSyntax(tool, aim, data), tool === 'esbuild' && compileStyles(tool, aim, data));
}
