import type { CompatData } from '../data/compat-data.js';
import { isRecord } from '../model/objects.js';
import type { Targets } from '../model/targets.js';
import { versionsOfQuery, type QueryContext } from './query.js';
import { versionsOfScope } from './scope.js';
import { targetsOf } from './target-list.js';

/** A browserslist query, several of them, or an object of minimum versions as a scope file or Babel has it. */
export type TargetsSetting = string | readonly string[] | Readonly<Record<string, unknown>>;

/** The browsers and releases that a setting stands for. Throws a `UserError` if none can be checked. */
export function resolveTargets(setting: TargetsSetting, context: QueryContext, data: CompatData): Targets {
  const wanted = isRecord(setting)
    ? versionsOfScope(setting, context, data)
    : versionsOfQuery(setting, context);
  return targetsOf(wanted, context.source, data);
}
