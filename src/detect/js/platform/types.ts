import table from '../../../generated/platform.js';
import { unpackRow, type Spec, type TypeRow } from './table.js';

/** Reads a table by a name from source code, which may be `constructor` or `__proto__`. */
export function own<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

const rows = new Map<string, TypeRow | undefined>();
const lineages = new Map<string, readonly string[]>();

export function rowOf(type: string): TypeRow | undefined {
  if (!rows.has(type)) {
    const packed = own(table.types, type);
    if (packed === undefined) return undefined;
    rows.set(type, unpackRow(packed));
  }
  return rows.get(type);
}

/** A type and those that it inherits from, the most derived first. */
export function lineageOf(type: string): readonly string[] {
  let lineage = lineages.get(type);
  if (!lineage) {
    const parent = rowOf(type)?.parent;
    lineages.set(type, (lineage = parent ? [type, ...lineageOf(parent)] : [type]));
  }
  return lineage;
}

export function inherits(type: string, ancestor: string): boolean {
  return lineageOf(type).includes(ancestor);
}

/** The first value of a field on a type or its ancestors. */
export function inherited<Field extends keyof TypeRow>(type: string, field: Field): TypeRow[Field] {
  return lineageOf(type)
    .map((name) => rowOf(name)?.[field])
    .find((value) => value !== undefined);
}

/** The BCD key of a type. BCD may not have it. */
export function keyOfType(type: string): string {
  return rowOf(type)?.key ?? `api.${type}`.replace(/^api\.WebAssembly\b/, 'webassembly.api');
}

export function typeOfKey(key: string): string {
  return key.replace(/^(?:api|javascript\.builtins)\./, '').replace('webassembly.api', 'WebAssembly');
}

export function aliasOf(name: string): Spec | undefined {
  return own(table.aliases, name);
}

/** The interface that a constructor such as `Image` makes. */
export function productOf(factory: string): string | undefined {
  return own(table.factories, factory);
}

export function interfaceOfTag(tag: string, namespace: 'html' | 'svg' = 'html'): string | undefined {
  const html = namespace === 'html' ? own(table.htmlTags, tag.toLowerCase()) : undefined;
  return html ?? own(table.svgTags, tag);
}

/** The interface of the event that a listener on `target` gets. */
export function interfaceOfEvent(event: string, target: string): string {
  const byTarget = own(table.events, event) ?? {};
  const owner = [...lineageOf(target), 'HTMLElement', 'Element', 'Document', 'Window'].find(
    (name) => byTarget[name],
  );
  return owner && (inherits(target, owner) || !isLeafTarget(target)) ? byTarget[owner]! : 'Event';
}

/** Whether no event of an element or a document bubbles to this target. */
export function isLeafTarget(target: string): boolean {
  return target !== 'Window' && target !== 'EventTarget' && !inherits(target, 'Node');
}

/** Whether a browser without this interface has no object of an older type that a script may take for one. */
export function hasNoStandIn(type: string): boolean {
  if (!keyOfType(type).startsWith('api.') || type.includes('Context')) return false;
  return !inherits(type, 'Node') && !inherits(type, 'Event');
}

/** Whether a script can only get such an object from some other feature. */
export function isHandedOut(type: string): boolean {
  return !rowOf(type)?.constructs && hasNoStandIn(type);
}
