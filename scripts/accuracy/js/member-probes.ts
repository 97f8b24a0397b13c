import type { CompatData } from '../../../src/data/compat-data.js';

/** A global or a member, as one line of TypeScript uses it and as an engine can be asked for it. */
export interface MemberProbe {
  key: string;
  line: string;
  /** The names that lead from the global object to what holds it, then its own name. */
  path: string[];
}

/** BCD's names for what has no global of that name. */
const UNEXPOSED =
  /^(?:TypedArray|(?:Async)?Generator(?:Function)?|AsyncFunction|AsyncIterator|Segments|[A-Z]+_\w+|.*[a-z]_[a-z].*)$/;
/** These are on each instance, and on no prototype. */
const OWN_PROPERTIES =
  /^javascript\.builtins\.(?:\w*Error\.[a-z]\w*(?<!isError|captureStackTrace|stackTraceLimit|toString)|Function\.(?:displayName|name|length)|RegExp\.(?:lastIndex|n)|Object\.(?:proto|(?:define|lookup)[GS]etter))$|^api\.(?:Location\.|Event\.isTrusted|Document\.location)/;

/** A probe for each key that is named after its global or member. `isStatic` tells a built-in's own members. */
export function memberProbes(
  data: CompatData,
  isStatic: (owner: string, member: string) => boolean,
): MemberProbe[] {
  return data.keys.flatMap((key): MemberProbe[] => {
    const match =
      /^(api|javascript\.builtins)\.((?:(?:Intl|Temporal)\.)?[A-Za-z]\w*)(?:\.([A-Za-z][A-Za-z\d]*)(_static)?)?$/.exec(
        key,
      );
    const [, area, owner = '', member, staticMark] = match ?? [];
    const name = owner.split('.').at(-1)!;
    if (!match || UNEXPOSED.test(name) || OWN_PROPERTIES.test(key) || member === name) return [];
    const path = owner.split('.');
    if (member === undefined) return [{ key, line: `use(${owner});`, path }];
    if (owner === 'Window') return [{ key, line: `use(window.${member});`, path: [member] }];
    const isOwn = area === 'api' ? staticMark !== undefined : isStatic(owner, member);
    if (isOwn) return [{ key, line: `use(${owner}.${member});`, path: [...path, member] }];
    return [{ key, line: `use((value as ${owner}).${member});`, path: [...path, 'prototype', member] }];
  });
}
