import type { Language } from '../../../src/model/language.js';

export interface Sample {
  language: Language;
  text: string;
}

type Write = (...parts: string[]) => string;

/** Values that have the form which the last segment of a key describes. */
const FORMS = new Map([
  ['href_sms', 'sms:123'],
  ['href_top', '#top'],
  ['relative_url', 'docs/'],
  ['wildcards', 'camera https://*.example.com'],
  ['alternate_stylesheet', 'alternate stylesheet'],
  ['ed25519_public_key', 'ed25519-AAAA'],
  ['rowspan_zero', '0'],
  ['line_breaks', 'one\ntwo'],
  ['multi-line_titles', 'one\ntwo'],
  ['mathml', 'http://www.w3.org/1998/Math/MathML'],
  ['unfencedTop', '_unfencedTop'],
  ['named_spaces', 'thinmathspace'],
  ['nonzero_unitless_values', '2'],
  ['thin_medium_thick', 'thick'],
  ['small_normal_big', 'big'],
  ['pseudo_units', '2width'],
  ['relative_values', '+1px'],
  ['scale_factor', '50%'],
  ['text_fragments', '#:~:text=word'],
  ['data_uri', 'data:image/svg+xml,x#a'],
  ['external_uri', 'icons.svg#a'],
  ['omit_external_fragment', 'icon.svg'],
]);

const speculation = (rules: string): string => `<script type="speculationrules">${rules}</script>`;

/** Keys that are not named after an element, an attribute and a keyword. The first match wins. */
const IRREGULAR: [RegExp, Write][] = [
  [/\.hr_in_select$/, () => '<select><hr></select>'],
  [
    /(?:\.input_type_(\w+)|\.type_(\w+)\.(?:list|tick_marks))$/,
    (a, b) => `<input type="${a ?? b}" list="a">`,
  ],
  [/\.accepts_css_colors$/, () => '<input type="color" value="red">'],
  [/\.input\.type_([\w-]+)$/, (type) => `<input type="${type}">`],
  [/\.rel\.(\w+)\.as-(\w+)$/, (rel, as) => `<link rel="${rel}" as="${as}">`],
  [/\.viewport\.([\w-]+)\.?(.*)$/, (name, value) => `<meta name="viewport" content="${name}=${value || 1}">`],
  [/\.importmap\.integrity$/, () => '<script type="importmap">{ "integrity": {} }</script>'],
  [/\.multiple_import_maps$/, () => '<script type="importmap">{}</script>'.repeat(2)],
  [
    /\.speculationrules\.requires\.(.+)$/,
    (value) => speculation(`{ "prefetch": [{ "requires": ["${value}"] }] }`),
  ],
  [/\.speculationrules\.(\w+)$/, (name) => speculation(`{ "${name}": [] }`)],
  [/\.svgView(?:\.(\w+)_parameter)?$/, (name = 'viewBox') => `<img src="a.svg#svgView(${name}(0))">`],
  [/\.global_attributes\.is$/, () => '<p is="word-count">'],
  [/\.transform\.svg_root$/, () => '<svg transform="scale(2)"></svg>'],
  [/^mathml\.attribute_values\.named_space$/, () => '<math><mtable rowspacing="thinmathspace">'],
  [/^mathml\.attribute_values\.nonzero_unitless_values$/, () => '<math><mspace width="2">'],
];

const HOSTS = new Map([
  ['html', 'div'],
  ['svg', 'g'],
  ['mathml', 'mrow'],
]);

/** The least markup that uses a key, written from the key's name. */
export function sampleOf(key: string): Sample {
  const [namespace = '', group, ...names] = key.split('.');
  if (namespace === 'manifests') return { language: 'manifest', text: manifestWith(names) };
  for (const [pattern, write] of IRREGULAR) {
    const match = pattern.exec(key);
    if (match) return { language: 'html', text: write(...match.slice(1)) };
  }
  const [element, attribute, keyword] = group === 'elements' ? names : [HOSTS.get(namespace), ...names];
  const root = namespace === 'html' ? '' : namespace === 'svg' ? '<svg>' : '<math>';
  return {
    language: 'html',
    text: `${root}<${element} ${attribute ? attributeWith(attribute, keyword, element) : ''}>`,
  };
}

function attributeWith(name: string, keyword = '', element = ''): string {
  if (FORMS.has(name)) {
    const taker = element === 'mo' ? 'lspace' : element.startsWith('m') ? 'width' : 'href';
    return attributeWith(taker, name);
  }
  const value = FORMS.get(keyword) ?? keyword.replace(/^behavior_|_value$/, '');
  return `${name === 'data_attributes' ? 'data-id' : name.replace(/^(xlink|xml)_/, '$1:')}="${value}"`;
}

function manifestWith([member = '', inner]: string[]): string {
  const value = inner === undefined ? '' : member.startsWith('display') ? inner : { [inner]: '' };
  return JSON.stringify({ [member === 'localized_members' ? 'name_localized' : member]: value });
}
