import { ES5 } from '../aim.js';
import { at, required, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Step, Transform } from '../step.js';
import { REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { convertModules, injectCoreJs, lowerSyntax } from '../transforms/scripts.js';
import { namesOf } from './babel.js';
import { compact, engineAimAt, queryAimAt, readStep } from './reader.js';

export function readSwc(folder: Folder): Step[] {
  const file = folder.find(/^\.swcrc$/);
  if (!file) return [];
  // A list holds one config for each type of file, and they seldom differ in their targets.
  return [
    readStep({ tool: 'SWC', file }, () => ({
      transforms: swcTransforms([folder.read(file)].flat()[0], folder),
    })),
  ];
}

/** What SWC does with these options, wherever they are given. */
export function swcTransforms(config: unknown, folder: Folder): Transform[] {
  const env = at(config, 'env');
  const aim = env
    ? (queryAimAt(config, ['env', 'targets'], folder) ?? folder.browserslistAim())
    : (engineAimAt(config, ['jsc', 'target'], folder) ?? ES5);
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
    lowerSyntax('swc', at(env, 'forceAllTransforms') === true ? ES5 : aim, folder.data, exceptions),
    stringsOf(at(config, 'module', 'type')).some((type) => /^(?:commonjs|amd|umd|systemjs)$/.test(type)) &&
      convertModules,
    required(config, 'env', 'mode') === 'usage' && injectCoreJs(aim, { version, ...exceptions }, folder.data),
  );
}
