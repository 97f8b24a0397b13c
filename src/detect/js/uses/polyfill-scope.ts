import type { CompatData } from '../../../data/compat-data.js';
import { keysShippedWith, membersShippedWith } from '../../../data/shipped-with.js';
import { alternativesOf } from '../infer/specs.js';
import type { Feature, Member } from '../platform/platform.js';
import { isHandedOut, keyOfType, rowOf } from '../platform/types.js';
import { isCallable } from './members.js';

/** What comes with a feature: its options, and the members of the object that it is or makes. */
export function keysProvidedWith(member: Member & Feature, data: CompatData, isInstalled = false): string[] {
  if (member.key.startsWith('javascript.') && isCallable(member) && !member.calls) {
    // Built-ins gain methods for years, and a stand-in for `Promise` seldom has `Promise.any`.
    return membersShippedWith(member.key, data, keyOfType(member.name));
  }
  // `self.globalThis = self` gives the browser's own object another name, and none of the members that it lacks.
  const types = alternativesOf(member.type ?? '?')
    .filter((type) => typeof type === 'string')
    .filter((type) => !isOriginal(keyOfType(type), data));
  const objects = types.map(keyOfType).filter((key) => key.startsWith('api.') && data.has(key));
  const instanceMembersOf = (key: string): string[] =>
    data.children(key).flatMap((name) => (name.endsWith('_static') ? [] : `${key}.${name}`));
  // core-js has a module of its own for each static member.
  if (isInstalled) return instanceMembersOf(member.key).flatMap((key) => [key, `${key}.*`]);
  // A companion's statics are not reached through the stand-in.
  const companions = keysShippedWith(member.key, data).filter((key) => !key.endsWith('_static'));
  const reached = [...companions, ...types.flatMap(resultsOf).flatMap(instanceMembersOf)];
  return [...[member.key, ...objects].map((key) => `${key}.*`), ...reached];
}

/** Whether Chrome has had an interface from its first release, as it has `Window` and `Element`. */
function isOriginal(key: string, data: CompatData): boolean {
  return data.has(key) && (data.support(key).missing & data.releases.ofBrowsers(['chrome'])) === 0n;
}

/** The interfaces that only the methods of a type make, as `trustedTypes.createPolicy()` makes a policy. */
function resultsOf(type: string): string[] {
  return Object.values(rowOf(type)?.members ?? {})
    .flatMap((row) => (typeof row === 'object' && 'calls' in row ? row.calls : []))
    .flatMap(({ returns }) =>
      typeof returns === 'string' && rowOf(returns) && isHandedOut(returns) ? [keyOfType(returns)] : [],
    );
}
