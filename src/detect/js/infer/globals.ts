import { IS_SERVER, not, type Condition } from '../../../model/condition.js';
import { MODULE_EXPORTS, TYPE_PREFIX } from '../lower/terms.js';
import { atMost } from './conditions.js';
import type { Evaluator } from './evaluator.js';
import { NEEDS_IMPORT, type Unit } from './frame.js';
import { access } from './members.js';
import { instanceOf, objectOf, UNKNOWN, valueOf, type Value } from './values.js';

export const WINDOW: Value = instanceOf('Window');

const FLUENT = valueOf({ kind: 'library', remove: 'fluent' });
const IMPORTED = objectOf({ kind: 'library', remove: 'import' });

/** Libraries whose collections and wrappers have methods with the platform's names. */
const FLUENT_PACKAGE =
  /^(?:lodash|underscore|jquery|zepto|cash-dom|cheerio|umbrellajs|immutable|ramda|remeda|rxjs|ix|d3|backbone|bluebird|collect\.js|lazy\.js|fp-ts|effect)(?:$|[-./])/;

const IS_IE: Condition = { browser: 'ie' };

const MICROSOFT = atMost({ any: [IS_IE, { browser: 'edge', below: '79' }] });
const MOZILLA = atMost({ any: [{ browser: 'firefox' }, { browser: 'firefox_android' }] });

function presentWhere(condition: Condition): Value {
  return { types: UNKNOWN.types, truthy: condition, defined: condition };
}

/** Globals that say more, or something else, than BCD does. */
const SPECIAL_GLOBALS = new Map<string, Value>([
  ['window', { ...WINDOW, whenAsked: not(IS_SERVER) }],
  ['document', { ...instanceOf('Document'), whenAsked: not(IS_SERVER) }],
  ['global', WINDOW],
  ['process', presentWhere(IS_SERVER)],
  ['Deno', presentWhere({ browser: 'deno' })],
  ['Bun', presentWhere({ browser: 'bun' })],
  ['ActiveXObject', presentWhere(IS_IE)],
  ['XDomainRequest', presentWhere({ browser: 'ie', below: '11' })],
  [
    'MSInputMethodContext',
    presentWhere({
      any: [
        { browser: 'ie', from: '11' },
        { browser: 'edge', below: '79' },
      ],
    }),
  ],
  ...['$', 'jQuery', 'Zepto', '_', 'd3', 'R', 'Immutable', 'rxjs', 'Backbone'].map(
    (name) => [name, FLUENT] as const,
  ),
]);

/** The value of a member that BCD does not list, or lists without saying what a test of it means. */
export function specialMember(type: string, name: string): Value | undefined {
  if (type === 'Window') return SPECIAL_GLOBALS.get(name);
  return type === 'Document' && name === 'documentMode' ? presentWhere(IS_IE) : undefined;
}

/** A prefixed name that BCD does not list exists, if at all, only in its vendor's browsers. */
export function vendorMember(name: string): Value | undefined {
  const browsers = /^(?:ms|MS)[A-Z]/.test(name) ? MICROSOFT : /^[mM]oz[A-Z]/.test(name) ? MOZILLA : undefined;
  return browsers === undefined ? undefined : presentWhere(browsers);
}

export function globalValue(name: string, evaluator: Evaluator): Value {
  return access(WINDOW, name, evaluator).value;
}

export function importedValue(importer: Unit, specifier: string, name: string, evaluator: Evaluator): Value {
  if (FLUENT_PACKAGE.test(specifier)) return FLUENT;
  const unit = importer.imported(specifier);
  if (unit === 'later') evaluator.needs |= NEEDS_IMPORT;
  if (typeof unit === 'string') return unit === 'package' ? IMPORTED : unit === 'later' ? UNKNOWN : UNREAD;
  return exportedValue(unit, name, evaluator);
}

/** From a file of the project that was not read, so it could be anything; but more often it is the project's own. */
const UNREAD = valueOf({ kind: 'library', remove: 'data' });

export function exportedValue(unit: Unit, name: string, evaluator: Evaluator): Value {
  const find = (exported: string): Value | undefined => {
    const [owner, ref] = unit.exported(exported) ?? [];
    return owner && evaluator.evaluate(ref!, evaluator.frameOf(owner));
  };
  const valueName = name.replace(TYPE_PREFIX, '');
  const named = name === '*' ? undefined : (find(name) ?? find(valueName));
  if (named) return named;
  const whole = find(MODULE_EXPORTS);
  if (valueName === '*' || valueName === 'default') return whole ?? objectOf({ kind: 'module', unit });
  return whole ? access(whole, valueName, evaluator).value : UNKNOWN;
}
