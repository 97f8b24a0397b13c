import type { TargetsSetting } from '../../targets/index.js';
import { aimOfEngines, type Aim } from '../aim.js';
import { at, required, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';

/** The aim of a setting that lists targets as esbuild does; undefined if it is not set. */
export function engineAimAt(config: unknown, path: string[], folder: Folder): Aim | undefined {
  const fromCall = folder.aimOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const targets = stringsOf(required(config, ...path)).flatMap((list) => list.split(','));
  return targets.length > 0 ? aimOfEngines(targets, folder.data) : undefined;
}

/** The aim of a setting that holds browserslist queries or minimum versions; undefined if it is not set. */
export function queryAimAt(config: unknown, path: string[], folder: Folder): Aim | undefined {
  const fromCall = folder.aimOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const setting = required(config, ...path);
  return setting && Object.keys(setting).length > 0 ? folder.aimOf(setting as TargetsSetting) : undefined;
}
