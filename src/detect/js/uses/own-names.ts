import type * as t from '@babel/types';
import { guessMember } from '../platform/guesses.js';
import type { ModuleSummary } from '../summary.js';
import { bindingRef } from '../terms/variables.js';
import { dottedName } from '../walk/nodes.js';
import type { Inference } from './inference.js';

type OwnNames = Pick<ModuleSummary, 'definedNames' | 'declaredGlobals' | 'claimedGlobals'>;

/** The names of the platform's that a script uses for things of its own. */
export function ownNames(inference: Inference): OwnNames {
  const { platform, script } = inference;
  const { definedNames, top, ambient, globals, memberWrites } = script.facts;
  const declared = script.isClassic ? [...top.scope.bindings] : [];
  const assigned = globals.filter(
    ({ node, role }) =>
      role.kind === 'written' && /^(?!on)[a-z]/.test(node.name) && !platform.global(node.name)?.calls,
  );
  // A page's `window` has none of a worker's own globals, such as `port` or `clients`.
  const ofWorkers = memberWrites.flatMap(({ target, name = '' }) =>
    dottedName(target.object) === 'window' &&
    /GlobalScope\.\w+(?<!_event)$/.test(platform.global(name)?.key ?? '')
      ? name
      : [],
  );
  const described = [...ambient].filter(([name, type]) => isOtherType(name, type)).map(([name]) => name);
  return {
    definedNames: [...definedNames]
      .filter(([name]) => guessMember(name, platform))
      .flatMap(([name, isMethod]) => (isMethod ? [name, `${name}()`] : [name])),
    declaredGlobals: declared
      .filter(({ name }) => platform.global(name)?.key)
      // `var URL = window.URL || window.webkitURL` is still the platform's.
      .filter(
        (binding) =>
          !inference
            .evaluate(bindingRef(binding, inference.table))
            .types.some(({ root }) => root === binding.name),
      )
      .map(({ name }) => name),
    claimedGlobals: [
      ...new Set([...assigned.map(({ node }) => node.name), ...ofWorkers, ...described]),
    ].filter((name) => platform.global(name)?.key),
  };
}

/** `declare const` mostly types a platform global that TypeScript lacks. A plainly different type says otherwise. */
function isOtherType(name: string, type: t.Node): boolean {
  if (/^[A-Z]/.test(name)) return false;
  if (type.type !== 'TSTypeReference') return /^TS(?:StringKeyword|NumberKeyword|ArrayType)$/.test(type.type);
  return (
    type.typeName.type === 'Identifier' && !type.typeName.name.toLowerCase().startsWith(name.toLowerCase())
  );
}
