import type { TargetsSetting } from '../../targets/index.js';
import { targetOfEngines, type BuildTarget } from '../target.js';
import { at, required, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';

/** The target of a setting that lists targets as esbuild does; undefined if it is not set. */
export function engineTargetAt(config: unknown, path: string[], folder: Folder): BuildTarget | undefined {
  const fromCall = folder.targetOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const targets = stringsOf(required(config, ...path)).flatMap((list) => list.split(','));
  return targets.length > 0 ? targetOfEngines(targets, folder.data) : undefined;
}

/** The target of a setting that holds browserslist queries or minimum versions; undefined if it is not set. */
export function queryTargetAt(config: unknown, path: string[], folder: Folder): BuildTarget | undefined {
  const fromCall = folder.targetOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const setting = required(config, ...path);
  return setting && Object.keys(setting).length > 0 ? folder.targetOf(setting as TargetsSetting) : undefined;
}
