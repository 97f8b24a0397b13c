import type { CompatData } from '../../../data/compat-data.js';
import { alternativesOf } from '../infer/specs.js';
import type { Feature, Member } from '../platform/platform.js';
import { isHandedOut, keyOfType, rowOf } from '../platform/types.js';
import { isCallable } from './members.js';

/** A member that reached Chrome within this many releases of its class counts as part of it. */
const CONTEMPORARY_RELEASES = 15;

/** What comes with a feature: its options, and the members of the object that it is or makes. */
export function keysBelow(member: Member & Feature, data: CompatData, isOfCoreJs = false): string[] {
  if (member.key.startsWith('javascript.') && isCallable(member) && !member.calls) {
    // Built-ins gain methods for years, and a stand-in for `Promise` seldom has `Promise.any`.
    const firstChrome = (key: string): number =>
      parseInt(data.feature(key)?.support.chrome?.at(-1)?.added ?? '');
    const parent = keyOfType(member.name);
    const children = data.children(parent).map((name) => `${parent}.${name}`);
    return children
      .filter((key) => !(firstChrome(key) > firstChrome(member.key) + CONTEMPORARY_RELEASES))
      .flatMap((key) => [key, `${key}.*`]);
  }
  const types = alternativesOf(member.type ?? '?').filter((type) => typeof type === 'string');
  const objects = types.map(keyOfType).filter((key) => key.startsWith('api.') && data.has(key));
  const instanceMembersOf = (key: string): string[] =>
    data.children(key).flatMap((name) => (name.endsWith('_static') ? [] : `${key}.${name}`));
  // core-js has a module of its own for each static member.
  if (isOfCoreJs) return instanceMembersOf(member.key).flatMap((key) => [key, `${key}.*`]);
  // A companion's statics are not reached through the stand-in.
  const reached = [...(COMPANIONS.get(member.key) ?? []), ...types.flatMap(resultsOf)].flatMap(
    instanceMembersOf,
  );
  return [...[member.key, ...objects].map((key) => `${key}.*`), ...reached];
}

/** The interfaces that only the methods of a type make, as `trustedTypes.createPolicy()` makes a policy. */
function resultsOf(type: string): string[] {
  return Object.values(rowOf(type)?.members ?? {})
    .flatMap((row) => (typeof row === 'object' && 'calls' in row ? row.calls : []))
    .flatMap(({ returns }) =>
      typeof returns === 'string' && rowOf(returns) && isHandedOut(returns) ? [keyOfType(returns)] : [],
    );
}

/** The interfaces whose objects only come from another feature, and so from its stand-in. */
const COMPANIONS = new Map([
  ['api.fetch', ['api.Response', 'api.Headers']],
  ['api.AbortController', ['api.AbortSignal']],
  ['api.IntersectionObserver', ['api.IntersectionObserverEntry']],
  ['api.ResizeObserver', ['api.ResizeObserverEntry']],
  ['api.MutationObserver', ['api.MutationRecord']],
  ['api.Window.requestIdleCallback', ['api.IdleDeadline']],
  ['api.Window.matchMedia', ['api.MediaQueryList']],
  ['api.AudioContext', ['api.BaseAudioContext']],
]);
