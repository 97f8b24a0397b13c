import { IMPORTED_FLAGS } from '../walk/build-mode.js';
import type { Evaluator } from './evaluator.js';
import { NEEDS_IMPORT, type Unit } from './frame.js';
import { FLUENT } from './globals.js';
import { exportedValue } from './members.js';
import { booleanOf, objectOf, UNKNOWN, valueOf, type Value } from './values.js';

const IMPORTED = objectOf({ kind: 'library', distance: 'import' });

/** Libraries whose collections and wrappers have methods with the platform's names. */
const FLUENT_PACKAGE =
  /^(?:lodash|underscore|jquery|zepto|cash-dom|cheerio|umbrellajs|immutable|ramda|remeda|rxjs|ix|d3|backbone|bluebird|collect\.js|lazy\.js|fp-ts|effect)(?:$|[-./])/;

/** From a file of the project that was not read, so it could be anything; but more often it is the project's own. */
const UNREAD = valueOf({ kind: 'library', distance: 'data' });

export function importedValue(importer: Unit, specifier: string, name: string, evaluator: Evaluator): Value {
  const flag = IMPORTED_FLAGS.get(`${specifier}:${name}`);
  if (flag) return booleanOf(flag);
  if (FLUENT_PACKAGE.test(specifier)) return FLUENT;
  const unit = importer.imported(specifier);
  if (unit === 'later') evaluator.needs |= NEEDS_IMPORT;
  if (typeof unit === 'string') return unit === 'package' ? IMPORTED : unit === 'later' ? UNKNOWN : UNREAD;
  return exportedValue(unit, name, evaluator);
}
