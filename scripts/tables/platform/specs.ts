import type { MemberRow, Signature, Spec } from '../../../src/detect/js/platform/table.js';

export function unionOf(parts: Spec[]): Spec {
  const flat = parts.flatMap((part) => (Array.isArray(part) && part[0] === '|' ? part.slice(1) : [part]));
  const distinct = [...new Map(flat.map((part) => [JSON.stringify(part), part])).values()];
  return distinct.length === 1 ? distinct[0]! : ['|', ...distinct];
}

export function signatureOf(
  returns: Spec,
  parameters: { name: string; type: Spec; optional: boolean }[],
): Signature {
  const takes = parameters.map(({ type }) => (/"(?:=>|\$)/.test(JSON.stringify(type)) ? type : '?'));
  const required = parameters.filter(({ optional }) => !optional).length;
  return {
    returns,
    ...(parameters.length > 0 && { names: parameters.map(({ name }) => name) }),
    ...(required > 0 && { required }),
    ...(takes.some((type) => type !== '?') && { takes }),
  };
}

/** A table whose keys can be any name, `constructor` and `toString` too. */
export function emptyTable<T>(): Record<string, T> {
  return Object.create(null) as Record<string, T>;
}

export function addOverload(members: Record<string, MemberRow>, name: string, signature: Signature): void {
  const known = members[name];
  members[name] = {
    calls: [...(typeof known === 'object' && 'calls' in known ? known.calls : []), signature],
  };
}
