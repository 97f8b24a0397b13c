// The `src` of `@font-face`: a browser takes the first source whose format it knows.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import { normalName } from '../names.js';
import { Traits, type Reading } from '../traits.js';
import {
  callOf,
  nameRange,
  parseValue,
  rangeOf,
  splitAt,
  type FunctionNode,
  type Node,
} from '../values/nodes.js';

const FONT_FACE = 'css.at-rules.font-face';
const FORMATS = new Map([
  ['woff', 'WOFF'],
  ['woff2', 'WOFF_2'],
  ['svg', 'SVG_fonts'],
]);
const TECHNOLOGIES = new Map([
  ['color-cbdt', 'OpenType_CBDT_CBLC'],
  ['color-colrv0', 'OpenType_COLRv0'],
  ['color-colrv1', 'OpenType_COLRv1'],
  ['color-sbix', 'OpenType_SBIX'],
  ['color-svg', 'OpenType_SVG'],
]);

const keyIn = (names: Map<string, string>, name: string): FeatureCondition | undefined =>
  names.has(name) ? { feature: `${FONT_FACE}.${names.get(name)}` } : undefined;

export const formatKey = (format: string): FeatureCondition | undefined => keyIn(FORMATS, format);
export const techKey = (technology: string): FeatureCondition | undefined => keyIn(TECHNOLOGIES, technology);

/** One reading for each file in the list. A `local()` font may not be installed, so it is no source. */
export function readFontSources(text: string, data: CompatData): Reading[] {
  const files = splitAt(parseValue(text), ',').filter((source) => callOf(source[0]) !== 'local');
  return files.map((source) => readSource(source, new Traits(data)));
}

function readSource(source: Node[], traits: Traits): Reading {
  const find = (name: string): FunctionNode | undefined =>
    source.find((node): node is FunctionNode => callOf(node) === name);
  const [url, hint, tech] = [find('url'), find('format'), find('tech')];
  const stated = hint?.nodes[0];
  const extension = /\.(\w+)(?:$|[?#])/.exec(url?.nodes[0]?.value ?? '')?.[1];
  const format = normalName(stated?.value ?? extension ?? '');
  const place = stated ?? url;

  if (place) traits.add(formatKey(format.replace(/-variations$/, '')), rangeOf(place));
  if (stated && format.endsWith('-variations'))
    traits.add(`${FONT_FACE}.src.format_variations`, rangeOf(stated));
  if (stated?.type === 'word' && /^[a-z]/.test(format))
    traits.add(`${FONT_FACE}.src.format_keyword`, rangeOf(stated));
  if (tech) traits.add(`${FONT_FACE}.src.tech_keyword`, nameRange(tech));
  for (const node of tech?.nodes ?? []) traits.add(techKey(normalName(node.value)), rangeOf(node));

  const reading = traits.reading();
  const readers: Condition = format === 'eot' || format === 'embedded-opentype' ? { browser: 'ie' } : true;
  return { traits: reading.traits, understood: allOf(reading.understood, readers) };
}
