// Ways to reach a member without writing `.name`.
import type * as t from '@babel/types';
import { isMember, memberName, unwrap } from '../walk/nodes.js';
import type { Context } from './parts.js';

/** Longer strings are messages or data, and name no property or class. */
export const MAX_NAMING_LENGTH = 200;

/** A framework's own code is often added by its compiler, so that no import leads to the place that calls its hooks. */
const CALLED_IMPLICITLY = [
  // The language, Proxy traps, streams, custom elements and event handlers
  /^(?:constructor|prototype|then|next|return|to(?:String|JSON)|valueOf|[gs]et|value|has|ownKeys|deleteProperty)$/,
  /^(?:apply|construct|start|pull|transform|flush|write|handleEvent|\w+edCallback|observedAttributes|on[a-zA-Z]+)$/,
  // The browser reads these, for a stylesheet that a script adds
  /^(?:textContent|innerText|innerHTML|cssText)$/,
  // React
  /^(?:render|ref|children|(?:UNSAFE_)?component(?:Did|Will)\w+|shouldComponentUpdate|get(?:DerivedState|SnapshotBefore)\w+)$/,
  // Vue
  /^(?:install|setup|data|props|default|computed|methods|handler|provide|extends|mixins|components|directives)$/,
  /^(?:before(?:Create|Mount|Update|Unmount)|created|(?:un)?mounted|updated|(?:de)?activated)$/,
  // Angular
  /^ng[A-Z]/,
];

export function isCalledImplicitly(name: string): boolean {
  return CALLED_IMPLICITLY.some((names) => names.test(name));
}

/** A string may name a property, a mode or some classes. */
export function readString(text: string, { value, isWhole, isMessage }: Context): void {
  if (isMessage) return;
  if (/^[a-z_$][\w$-]*$/i.test(text)) value.gives.add(`.${text}`).add(`=${text}`);
  else if (isWhole || (text.length < MAX_NAMING_LENGTH && /^[a-z\d\s_-]+$/.test(text)))
    for (const word of text.match(/[a-z_][\w-]*/gi) ?? []) value.gives.add(`=${word}`);
}

/** Notes that any member of an object may be read, as in a loop over them. */
export function readAllMembers(wrapped: t.Node, { scope, value }: Context): void {
  const node = unwrap(wrapped);
  const name = isMember(node) ? memberName(node) : undefined;
  const container = node.type === 'Identifier' ? scope.lookUp(node.name)?.token : name && `.${name}`;
  if (container) value.gives.add(`${container}*`);
}
