import { keyMatcher } from '../../model/key-pattern.js';
import type { Use } from '../../model/use.js';
import { PREFIXED_KEYS } from './prefixed-keys.js';
import { NEVER_PRINTED, SCRIPT_LOWERINGS } from './script-lowerings.js';
import { STYLE_LOWERINGS } from './style-lowerings.js';

const isSyntax = keyMatcher(
  [
    ...SCRIPT_LOWERINGS.filter(({ by }) => by.includes('typescript')).flatMap(({ keys }) => keys),
    ...NEVER_PRINTED,
    'statements.import*',
    'statements.export*',
    'operators.import',
  ].map((key) => `javascript.${key}`),
);
const isStyle = keyMatcher([
  ...STYLE_LOWERINGS.filter(({ by }) => by.includes('esbuild')).flatMap(({ keys }) =>
    keys.map((key) => `css.${key}`),
  ),
  ...PREFIXED_KEYS.esbuild,
]);

/** Whether even the plainest compilers lower or prefix a use, given old enough targets. */
export function isUsuallyLowered({ feature, syntax }: Use): boolean {
  return syntax ? isSyntax(feature) : isStyle(feature);
}
