import { createRequire } from 'node:module';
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

/** Keys that are named like members, and stand for a factory function or a behaviour. */
const NOT_MEMBERS = /\.(?:Audio|Image|Option|transferable)$/;

/** The interfaces that the standards keep from pages, such as those of service workers. */
async function hiddenFromPages(): Promise<Set<string>> {
  const idl = createRequire(import.meta.url)('@webref/idl') as {
    listAll(): Promise<Record<string, { text(): Promise<string> }>>;
  };
  const hidden = new Set<string>();
  for (const file of Object.values(await idl.listAll())) {
    for (const [, attributes, name] of (await file.text()).matchAll(
      /\[([^\]]*Exposed=[^\]]*)\]\s*interface (\w+)/g,
    )) {
      if (!/Window\b|\*/.test(attributes!) || attributes!.includes('LegacyNoInterfaceObject'))
        hidden.add(name!);
    }
  }
  return hidden;
}

/** A probe for each key that is named after its global or member. `isStatic` tells a built-in's own members. */
export async function memberProbes(
  data: CompatData,
  isStatic: (owner: string, member: string) => boolean,
): Promise<MemberProbe[]> {
  const hidden = await hiddenFromPages();
  return data.keys.flatMap((key): MemberProbe[] => {
    const match =
      /^(api|javascript\.builtins)\.((?:(?:Intl|Temporal)\.)?[A-Za-z]\w*)(?:\.([A-Za-z][A-Za-z\d]*)(_static)?)?$/.exec(
        key,
      );
    const [, area, owner = '', member, staticMark] = match ?? [];
    const name = owner.split('.').at(-1)!;
    if (!match || UNEXPOSED.test(name) || OWN_PROPERTIES.test(key) || member === name) return [];
    if (hidden.has(name) || NOT_MEMBERS.test(key)) return [];
    const path = owner.split('.');
    if (member === undefined) return [{ key, line: `use(${owner});`, path }];
    if (owner === 'Window') return [{ key, line: `use(window.${member});`, path: [member] }];
    const isOwn = area === 'api' ? staticMark !== undefined : isStatic(owner, member);
    if (isOwn) return [{ key, line: `use(${owner}.${member});`, path: [...path, member] }];
    return [{ key, line: `use((value as ${owner}).${member});`, path: [...path, 'prototype', member] }];
  });
}
