import methodNames from '../generated/method-names.js';
import type { CompatData } from './compat-data.js';
import type { FeatureRecord } from './index-format.js';

export type MethodNames = string[];

interface Parts {
  /** The key's segments below the prefix that chose the rule. */
  path: string[];
  name: string;
  record: FeatureRecord | undefined;
  /** The title of the key above. */
  parent: () => string;
}

/** The first prefix that fits a key chooses how it is named. */
const RULES: [prefix: string, title: (parts: Parts) => string][] = [
  ['api.', apiTitle],
  [
    'webassembly.api.',
    (parts) => apiTitle({ ...parts, path: ['WebAssembly', ...parts.path] }, 'WebAssembly'),
  ],
  ['javascript.builtins.', builtinTitle],
  ['javascript.', syntaxTitle],
  ['css.properties.', propertyTitle],
  ['css.selectors.', (parts) => (parts.path.length === 1 ? ownTitle(parts) : detailTitle(parts))],
  ['css.at-rules.', atRuleTitle],
  ['css.types.', typeTitle],
  ['html.elements.', elementTitle],
  ['svg.elements.', (parts) => prefixed('SVG', parts, elementTitle(parts))],
  ['mathml.elements.', (parts) => prefixed('MathML', parts, elementTitle(parts))],
  ['html.global_attributes.', attributeTitle],
  ['svg.global_attributes.', (parts) => prefixed('SVG', parts, attributeTitle(parts))],
  ['mathml.global_attributes.', (parts) => prefixed('MathML', parts, attributeTitle(parts))],
  [
    'manifests.webapp.',
    (parts) => (parts.path.length === 1 ? `Manifest "${parts.name}"` : detailTitle(parts)),
  ],
];

/** A key's everyday name: `Array.prototype.at()`, `<dialog>`, `position: sticky`. */
export function titleOf(key: string, data: CompatData): string {
  const [prefix, title] = RULES.find(([start]) => key.startsWith(start)) ?? ['', ownTitle];
  const path = key.slice(prefix.length).split('.');
  const parent = (): string => titleOf(key.slice(0, key.lastIndexOf('.')), data);
  return title({ path, name: path.at(-1)!, record: data.feature(key), parent });
}

/** The key's MDN page, or that of the nearest key above it that has one. */
export function mdnUrlOf(key: string, data: CompatData): string | null {
  for (let end = key.length; end > 0; end = key.lastIndexOf('.', end - 1)) {
    const url = data.feature(key.slice(0, end))?.mdnUrl;
    if (url) return url;
  }
  return null;
}

function ownTitle({ name, record }: Parts): string {
  return record?.description ?? name.replaceAll('_', ' ');
}

/** An option, a behaviour or a context of the key above. */
function detailTitle(parts: Parts): string {
  const detail = ownTitle(parts).replace(/^[A-Z](?=[a-z]+ )/, (letter) => letter.toLowerCase());
  return `${parts.parent()} (${detail})`;
}

function prefixed(label: string, { path }: Parts, title: string): string {
  return path.length === 1 && !title.includes(label) ? `${label} ${title}` : title;
}

let methods: Set<string> | undefined;

function apiTitle(parts: Parts, namespace?: string): string {
  const { path, name } = parts;
  const member = name.replace(/_static$/, '');
  const call = (methods ??= new Set(methodNames)).has(member) ? '()' : '';
  const owner = path.slice(0, -1).join('.');
  if (path.length === 1) return name + call;
  if (path.length > (namespace ? 3 : 2)) return detailTitle(parts);
  if (name === path.at(-2)) return `new ${owner}()`;
  if (name.endsWith('_event')) return `${owner} "${name.slice(0, -'_event'.length)}" event`;
  if (name.startsWith('@@')) return `${owner}[Symbol.${name.slice(2)}]`;
  if (member.includes('_')) return detailTitle(parts);
  return `${owner === 'Window' ? 'window' : owner}.${member}${call}`;
}

const DATA_PROPERTIES =
  /^(?:[A-Z].*|length|name|message|cause|errors|error|suppressed|stack|lastIndex|prototype|globalThis|undefined|displayName|fileName|lineNumber|columnNumber)$/;

function builtinTitle(parts: Parts): string {
  const { path, name, record } = parts;
  const owner = path.slice(0, -1).join('.');
  const inNamespace = /^(?:Intl|Temporal)$/.test(path[0]!);
  if (path.length > (inNamespace ? 3 : 2) || /[a-z]_/.test(name)) return detailTitle(parts);
  if (name === path.at(-2)) return `${owner}()`;
  if (name.startsWith('@@')) return `${owner}[Symbol.${name.slice(2)}]`;

  // Only the address in the specification tells a static member from one of instances.
  const section = record?.specUrl?.split('#')[1] ?? '';
  const onPrototype = section.includes('.prototype');
  const isSymbol = owner === 'Symbol' && !onPrototype && !/^(?:for|keyFor)$/.test(name);
  const call = isSymbol || section.includes('-get-') || DATA_PROPERTIES.test(name) ? '' : '()';
  return [owner, onPrototype && 'prototype', name + call].filter(Boolean).join('.');
}

function syntaxTitle(parts: Parts): string {
  const isDetail = parts.path.length > 2 && !/^(?:classes|grammar)$/.test(parts.path[0]!);
  if (isDetail) return detailTitle(parts);
  const title = ownTitle(parts);
  return parts.path[0] === 'regular_expressions' ? `Regular expression: ${title}` : title;
}

function propertyTitle(parts: Parts): string {
  const { path, name, record } = parts;
  if (path.length === 1) return name === 'custom-property' ? 'Custom properties (--*)' : name;
  const value = record?.description ?? name;
  return path.length === 2 && /^[\w-]+(?:\(\))?$/.test(value) && !value.includes('_')
    ? `${parts.parent()}: ${value}`
    : detailTitle(parts);
}

function atRuleTitle(parts: Parts): string {
  if (parts.path.length === 1) return `@${parts.name}`;
  return detailTitle(parts);
}

function typeTitle(parts: Parts): string {
  const own = parts.record?.description;
  return parts.path.length === 1 ||
    (own && /^[\w-]+\(\)$|\bunits?$/.test(own)) ||
    parts.path[0] === 'global_keywords'
    ? ownTitle(parts)
    : detailTitle(parts);
}

function elementTitle(parts: Parts): string {
  const [tag, attribute, value] = parts.path;
  if (attribute === undefined) return `<${tag}>`;
  const spelled = attribute.replace(/^type_(.+)/, 'type="$1"').replace(/^(xlink|xml)_/, '$1:');
  if (parts.path.length > 3 || `${spelled}${value}`.includes('_')) return detailTitle(parts);
  return value === undefined ? `<${tag} ${spelled}>` : `<${tag} ${spelled}="${value}">`;
}

function attributeTitle(parts: Parts): string {
  const [attribute, value] = parts.path;
  if (value === undefined) return attribute!.includes('_') ? ownTitle(parts) : `${attribute} attribute`;
  return parts.path.length > 2 || value.includes('_') ? detailTitle(parts) : `${attribute}="${value}"`;
}
