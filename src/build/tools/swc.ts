import { ES5 } from '../target.js';
import { at, merged, required, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Step, Transform } from '../step.js';
import { convertModules } from '../transforms/modules.js';
import { injectCoreJs } from '../transforms/polyfills.js';
import { REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { namesOf } from './babel.js';
import { filesOfCommands } from './file-filters.js';
import { compact, readStep } from './reader.js';
import { engineTargetAt, queryTargetAt } from './target-settings.js';

export function readSwc(folder: Folder): Step[] {
  const file = folder.find(/^\.swcrc$/);
  const commands = folder.commands(/^swc$/);
  const [command] = commands;
  if (!file && !command) return [];
  const base = { tool: 'SWC', file: file ?? folder.manifestFile, ...filesOfCommands(commands, folder) };
  const flag = command?.args.map((word) => /\bjsc\.target=(\w+)/.exec(word)?.[1]).find(Boolean);
  const step = readStep(base, () => {
    // A list holds one config for each type of file, and they seldom differ in their targets.
    const [config] = [file && folder.read(file)].flat();
    return { transforms: swcTransforms(merged(config, flag && { jsc: { target: flag } }), folder) };
  });
  return [step];
}

/** What SWC does with these options, wherever they are given. */
export function swcTransforms(config: unknown, folder: Folder): Transform[] {
  const env = at(config, 'env');
  const target = env
    ? (queryTargetAt(config, ['env', 'targets'], folder) ?? folder.browserslistTarget())
    : (engineTargetAt(config, ['jsc', 'target'], folder) ?? ES5);
  const exceptions = {
    include: namesOf(at(env, 'include')),
    exclude: [
      ...namesOf([at(env, 'exclude'), at(env, 'skip')].flat()),
      ...(folder.isBefore('@swc/core', '1.16.31') ? REGEX_TRANSFORMS : []),
    ],
  };
  const stated = at(env, 'coreJs');
  const version = typeof stated === 'string' || typeof stated === 'number' ? String(stated) : '3';
  return compact(
    lowerSyntax('swc', at(env, 'forceAllTransforms') === true ? ES5 : target, folder.data, exceptions),
    stringsOf(at(config, 'module', 'type')).some((type) => /^(?:commonjs|amd|umd|systemjs)$/.test(type)) &&
      convertModules,
    required(config, 'env', 'mode') === 'usage' &&
      injectCoreJs(target, { version, ...exceptions }, folder.data),
  );
}
