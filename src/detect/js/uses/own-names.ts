import type * as t from '@babel/types';
import { guessMember } from '../platform/guesses.js';
import { VENDOR_NAME, type Platform } from '../platform/platform.js';
import type { ModuleSummary } from '../summary.js';
import { bindingRef } from '../terms/variables.js';
import type { Binding, Facts, Located, NodeContext } from '../walk/facts.js';
import { dottedName, isCall, textOf } from '../walk/nodes.js';
import { memberNameOf } from '../walk/references.js';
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
  const forwarded = forwardedNames(script.facts);
  return {
    definedNames: [...definedNames]
      .filter(([name]) => guessMember(name, platform) && !forwarded.has(name))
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

/** Whether a member is read as in `toSorted() { return raw(this).toSorted() }`. */
export function isForwarded(object: t.Node, name: string | undefined, { fn }: NodeContext): boolean {
  return name !== undefined && fn.method?.name === name && argumentsAfterThis(object) !== undefined;
}

/** Whether the nearest method around a place has this name. */
export function isInMethodNamed(name: string, start: NodeContext): boolean {
  for (let context: NodeContext | undefined = start; context; context = context.fn.outer) {
    const own = memberNameOf(context.fn);
    if (own !== undefined) return own === name;
  }
  return false;
}

/** Builds a test for a variable on which the script calls a method that the platform lacks, as in `player.isFullscreen()`. */
export function libraryObjectTest({ members }: Facts, platform: Platform): (object: Located) => boolean {
  const variableOf = ({ node, context }: Located): Binding | undefined =>
    node.type === 'Identifier' ? context.scope.lookUp(node.name) : undefined;
  let known: Set<Binding | undefined> | undefined;
  return (object) => {
    const variable = variableOf(object);
    if (variable?.writes.length !== 1) return false;
    known ??= new Set(
      members
        .filter(
          ({ role, name }) =>
            role.kind === 'called' && name && !platform.knowsName(name) && !VENDOR_NAME.test(name),
        )
        .map(({ node, context }) => variableOf({ node: node.object, context })),
    );
    return known.has(variable);
  };
}

/** The methods that only pass a call on to the built-in of their name, as those of Vue's reactive arrays do. */
function forwardedNames({ members, calls }: Facts): Set<string | undefined> {
  const byRead = members.filter(({ node, name, context }) => isForwarded(node.object, name, context));
  // `findLast(test) { return apply(this, 'findLast', test) }`
  const byText = calls.filter(
    ({ node, context: { fn } }) => fn.method && fn.method.name === textOf(argumentsAfterThis(node)?.[0]),
  );
  return new Set([...byRead, ...byText].map(({ context }) => context.fn.method!.name));
}

function argumentsAfterThis(node: t.Node): t.Node[] | undefined {
  const isGivenThis =
    isCall(node) && node.callee.type === 'Identifier' && node.arguments[0]?.type === 'ThisExpression';
  return isGivenThis ? node.arguments.slice(1) : undefined;
}

/** `declare const` mostly types a platform global that TypeScript lacks. A plainly different type says otherwise. */
function isOtherType(name: string, type: t.Node): boolean {
  if (/^[A-Z]/.test(name)) return false;
  if (type.type !== 'TSTypeReference') return /^TS(?:StringKeyword|NumberKeyword|ArrayType)$/.test(type.type);
  return (
    type.typeName.type === 'Identifier' && !type.typeName.name.toLowerCase().startsWith(name.toLowerCase())
  );
}
