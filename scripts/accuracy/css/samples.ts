// Declarations, selectors and rules, made from BCD's keys and the grammars.
import type { CompatData } from '../../../src/data/compat-data.js';
import { otherNamesOf } from '../../../src/detect/css/names.js';
import { vocabularyOfProperty } from '../../../src/detect/css/values/grammar.js';
import { DECLARATIONS, RULES, SELECTORS, VALUES } from './examples.js';

export interface Samples {
  declarations: string[];
  selectors: string[];
}

const GROUPED_UNITS =
  'dvh dvw dvi dvb dvmin dvmax svh svw svmin lvh lvw lvmax cqw cqh cqi cqb cqmin cqmax'.split(' ');

const plainChildren = (data: CompatData, key: string): string[] =>
  data.children(key).filter((name) => !name.includes('_'));

function propertiesOf(data: CompatData): string[] {
  return data.children('css.properties').filter((name) => name !== 'custom-property');
}

/** Every property under every name, with every keyword that BCD names for it; every unit and selector. */
export function samplesFromKeys(data: CompatData): Samples {
  const declarations = propertiesOf(data).flatMap((property) => {
    const key = `css.properties.${property}`;
    const otherNames = (feature: string): string[] => otherNamesOf(data, feature).map(([name]) => name);
    const keywords = plainChildren(data, key).flatMap((name) => [name, ...otherNames(`${key}.${name}`)]);
    return [
      ...[property, ...otherNames(key)].map((name) => `${name}: inherit`),
      ...keywords.map((keyword) => `${property}: ${keyword}`),
    ];
  });
  const of = (key: string, write: (name: string) => string): string[] => plainChildren(data, key).map(write);
  declarations.push(
    ...[...plainChildren(data, 'css.types.length'), ...GROUPED_UNITS].map((unit) => `width: 1${unit}`),
    ...of('css.types.global_keywords', (name) => `color: ${name}`),
    ...of('css.types.env', (name) => `width: env(${name})`),
    ...of('css.types.attr.type_function', (name) => `width: attr(a type(<${name}>))`),
    ...DECLARATIONS,
  );
  const selectors = [
    ...plainChildren(data, 'css.selectors').flatMap((name) => [
      `:${name}`,
      `::${name}`,
      `:${name}(a)`,
      `::${name}(a)`,
    ]),
    ...of('css.selectors.scroll-button', (name) => `::scroll-button(${name})`),
    ...SELECTORS,
  ];
  return { declarations, selectors };
}

/** Every property with every keyword of its grammar, and with values of many shapes. Many are invalid. */
export function samplesFromGrammars(data: CompatData, properties = propertiesOf(data)): Samples {
  const declarations = properties.flatMap((property) => {
    const keywords = [...(vocabularyOfProperty(property)?.keywords ?? [])].filter(
      ([name, type]) => !type.endsWith('-color') || property === 'color' || name === 'canvas',
    );
    return [...keywords.map(([name]) => name), ...VALUES].map((value) => `${property}: ${value}`);
  });
  return { declarations, selectors: [] };
}

/** At-rules, descriptors, media features and layout contexts. */
export function sampleRules(data: CompatData): string[] {
  const atRules = data.children('css.at-rules').flatMap((rule) => {
    const parts = data.children(`css.at-rules.${rule}`).flatMap((name) => {
      const values = ['a', ...data.children(`css.at-rules.${rule}.${name}`)];
      if (rule === 'media') return values.map((value) => `@media (${name}: ${value}) {}`);
      return [
        `@${rule} { @${name.replace('at_', '')} {} }`,
        ...values.map((value) => `@${rule} { ${name}: ${value} }`),
      ];
    });
    return [`@${rule} a {}`, ...parts];
  });
  const layouts = ['display: flex', 'display: grid', 'display: block', 'columns: 2'];
  const values = ['start', 'end', '1%', 'calc(1px)'];
  const contexts = propertiesOf(data)
    .filter((property) =>
      data.children(`css.properties.${property}`).some((name) => name.includes('context')),
    )
    .flatMap((property) =>
      layouts.flatMap((layout) => values.map((value) => `a { ${layout}; ${property}: ${value} }`)),
    );
  return [...atRules, ...contexts, ...RULES];
}
