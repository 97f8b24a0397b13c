import { IS_SERVER, not, type Condition } from '../../../model/condition.js';
import { atMost } from './conditions.js';
import { instanceOf, UNKNOWN, valueOf, type Value } from './values.js';

export const WINDOW: Value = instanceOf('Window');

export const FLUENT = valueOf({ kind: 'library', distance: 'fluent' });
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
