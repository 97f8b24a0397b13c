import methodNames from '../generated/method-names.js';
import type { FeatureRecord } from './index-format.js';

export type MethodNames = string[];

export interface KeyParts {
  /** The key's segments below the prefix that chose the namer. */
  path: string[];
  name: string;
  record: FeatureRecord | undefined;
  /** BCD's description, or else the name. */
  words: string;
}

/** Gives a key's name as source code spells it; undefined if the key is a detail of the one above. */
type Namer = (parts: KeyParts) => string | undefined;

const firstOnly =
  (title: (name: string) => string): Namer =>
  ({ path, name }) =>
    path.length === 1 ? title(name) : undefined;

/** The first prefix that fits a key chooses its namer. */
export const NAMERS: [prefix: string, namer: Namer][] = [
  ['api.', (parts) => apiName(parts.path)],
  ['webassembly.api.', ({ path }) => apiName(path, 'WebAssembly')],
  ['javascript.builtins.', builtinName],
  [
    'javascript.regular_expressions.',
    ({ path, words }) =>
      path.length === 1 ? `${words.replace(/:.*/, '')} in a regular expression` : undefined,
  ],
  ['javascript.', syntaxName],
  ['css.properties.', propertyName],
  ['css.at-rules.', firstOnly((name) => `@${name}`)],
  ['css.types.', typeName],
  ['html.elements.', elementName],
  ['svg.elements.', labelled('SVG', elementName)],
  ['mathml.elements.', labelled('MathML', elementName)],
  ['html.global_attributes.', attributeName],
  ['svg.global_attributes.', labelled('SVG', attributeName)],
  ['mathml.global_attributes.', labelled('MathML', attributeName)],
  ['manifests.webapp.', firstOnly((name) => `Manifest "${name}"`)],
  ['', ({ path, words }) => (path.length === 3 || path[0] === 'webassembly' ? words : undefined)],
];

function labelled(label: string, namer: Namer): Namer {
  return (parts) => {
    const name = namer(parts);
    return name && `${label} ${name}`;
  };
}

let methods: Set<string> | undefined;

function apiName(ownPath: string[], namespace?: string): string | undefined {
  const path = namespace ? [namespace, ...ownPath] : ownPath;
  const name = path.at(-1)!;
  const member = name.replace(/_static$/, '');
  const call = (methods ??= new Set(methodNames)).has(member) ? '()' : '';
  const owner = path.slice(0, -1).join('.');
  if (path.length === 1) return name + call;
  if (ownPath.length > 2) return undefined;
  if (name === path.at(-2)) return `new ${owner}()`;
  if (name.endsWith('_event')) return `${owner} "${name.slice(0, -'_event'.length)}" event`;
  if (name.startsWith('@@')) return `${owner}[Symbol.${name.slice(2)}]`;
  return member.includes('_') ? undefined : `${owner === 'Window' ? 'window' : owner}.${member}${call}`;
}

const DATA_PROPERTY =
  /^(?:[A-Z].*|length|name|message|cause|errors?|suppressed|stack|lastIndex|globalThis|undefined)$/;

function builtinName({ path, name, record }: KeyParts): string | undefined {
  const owner = path.slice(0, -1).join('.');
  const depth = /^(?:Intl|Temporal)$/.test(path[0]!) ? 3 : 2;
  if (path.length > depth || /[a-z]_/.test(name)) return undefined;
  if (name === path.at(-2)) return `${owner}()`;
  if (name.startsWith('@@')) return `${owner}[Symbol.${name.slice(2)}]`;

  // Only the address in the specification tells a static member from one of instances.
  const section = record?.specUrl?.split('#')[1] ?? '';
  const onPrototype = section.includes('.prototype');
  const isSymbol = owner === 'Symbol' && !onPrototype && !/^(?:for|keyFor)$/.test(name);
  const isData = isSymbol || !section || section.includes('-get-') || DATA_PROPERTY.test(name);
  return [owner, onPrototype && 'prototype', isData ? name : `${name}()`].filter(Boolean).join('.');
}

/** Syntax that BCD calls by a bare keyword, or by one that it gives to two things. */
const SYNTAX_NAMES = new Map([
  ['classes', 'Classes'],
  ['classes.constructor', 'Class constructors'],
  ['classes.extends', 'class … extends'],
  ['classes.static', 'Static class members'],
  ['functions.get', 'Getters'],
  ['functions.set', 'Setters'],
  ['operators.await.top_level', 'Top-level await'],
  ['operators.class', 'class expression'],
  ['operators.import', 'Dynamic import()'],
  ['operators.import_meta.resolve', 'import.meta.resolve()'],
  ['operators.spread', 'Spread syntax'],
  ['statements.class', 'class declaration'],
  ['statements.import.import_assertions', 'import … assert'],
  ['statements.import.import_attributes', 'import … with'],
]);

function syntaxName({ path, words }: KeyParts): string | undefined {
  const standsAlone = path.length <= 2 || path[0] === 'classes' || path[0] === 'grammar';
  return SYNTAX_NAMES.get(path.join('.')) ?? (standsAlone ? words : undefined);
}

function propertyName({ path, name, words }: KeyParts): string | undefined {
  if (path.length === 1) return name === 'custom-property' ? 'Custom properties (--*)' : name;
  return path.length === 2 && /^[a-z\d-][\w-]*(?:\(\))?$/.test(words) ? `${path[0]}: ${words}` : undefined;
}

function typeName({ path, name, words }: KeyParts): string | undefined {
  const size = /^viewport_percentage_units_(\w+)$/.exec(name)?.[1];
  if (size) return `${size} viewport units (${size[0]}vh)`;
  if (name === 'container_query_length_units') return 'container query units (cqw)';
  if (path.length === 2 && words.startsWith(`${name}()`)) return `${name}()`;
  const standsAlone = /^[\w-]+\(\)$|\bunits?$/.test(words) || path[0] === 'global_keywords';
  return standsAlone ? words : undefined;
}

function elementName({ path }: KeyParts): string | undefined {
  const [tag, attribute, value] = path;
  if (attribute === undefined) return `<${tag}>`;
  const spelled = attribute.replace(/^type_(.+)/, 'type="$1"').replace(/^(xlink|xml)_/, '$1:');
  if (path.length > 3 || `${spelled}${value}`.includes('_')) return undefined;
  if (value === undefined) return `<${tag} ${spelled}>`;
  return spelled.includes('=') ? `<${tag} ${spelled} ${value}>` : `<${tag} ${spelled}="${value}">`;
}

function attributeName({ path }: KeyParts): string | undefined {
  const [attribute, value] = path;
  if (path.length > 2 || path.at(-1)!.includes('_')) return undefined;
  return value === undefined ? `${attribute} attribute` : `${attribute}="${value}"`;
}
