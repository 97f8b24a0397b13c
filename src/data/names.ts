import type { CompatData } from './compat-data.js';

/** Each form of an everyday name, with the keys that it may stand for, likeliest first. */
const FORMS: [RegExp, (...groups: string[]) => string[]][] = [
  [
    /^<([\w-]+)(?:\s+([\w:-]+)(?:=["']?([\w-]+)["']?)?)?\s*\/?>$/,
    (tag, attribute, value) =>
      ['html', 'svg', 'mathml'].flatMap((namespace) => {
        const element = `${namespace}.elements.${tag}`;
        if (!attribute) return [element];
        const owners = [element, `${namespace}.global_attributes`].map(
          (key) => `${key}.${attribute.replace(':', '_')}`,
        );
        return value ? owners.flatMap((key) => [`${key}.${value}`, `${key}_${value}`]) : owners;
      }),
  ],
  [/^::?([\w-]+)(?:\(\))?$/, (name) => [`css.selectors.${name}`]],
  [/^@([\w-]+)$/, (name) => [`css.at-rules.${name}`]],
  [/^([\w-]+):\s*([\w-]+)(?:\(\))?;?$/, (property, value) => [`css.properties.${property}.${value}`]],
  [
    /^(?:new )?(?:(?:window|self|globalThis)\.)?([\w$.#-]+?)(?:\(\))?$/,
    (name) => [...scriptKeys(name), ...styleAndMarkupKeys(name)],
  ],
];

/** The globals whose interface is not their own name with a capital. */
const INTERFACES = new Map([
  ['console', 'console'],
  ['localStorage', 'Storage'],
  ['sessionStorage', 'Storage'],
  ['customElements', 'CustomElementRegistry'],
  ['caches', 'CacheStorage'],
  ['indexedDB', 'IDBFactory'],
]);

function scriptKeys(name: string): string[] {
  const onInstances = /\.prototype\.|#/.test(name);
  const path = name.replace(/\.prototype\.|#/, '.');
  const [owner = '', ...members] = path.split('.');
  const member = members.join('.');
  const type = INTERFACES.get(owner) ?? owner.charAt(0).toUpperCase() + owner.slice(1);
  const bases = owner === 'WebAssembly' ? [['webassembly.api', ...members].join('.')] : [`api.${path}`];
  if (member) bases.push(`api.${type}.${member}`);
  else bases.push(`api.Window.${path}`);
  return [
    `javascript.builtins.${path}`,
    ...bases.flatMap((key) => (onInstances ? [key] : [`${key}_static`, key])),
  ];
}

const CSS_FAMILIES = ['color', 'gradient', 'image', 'length', 'transform-function', 'basic-shape'];

/** Units that share a key. */
const UNIT_GROUPS = new Map([
  [/^dv(?:[whib]|min|max)$/, 'viewport_percentage_units_dynamic'],
  [/^sv(?:[whib]|min|max)$/, 'viewport_percentage_units_small'],
  [/^lv(?:[whib]|min|max)$/, 'viewport_percentage_units_large'],
  [/^cq(?:[whib]|min|max)$/, 'container_query_length_units'],
]);

function styleAndMarkupKeys(name: string): string[] {
  return [
    `css.properties.${name}`,
    `css.types.${name}`,
    ...CSS_FAMILIES.map((family) => `css.types.${family}.${name}`),
    ...[...UNIT_GROUPS].flatMap(([units, group]) => (units.test(name) ? `css.types.length.${group}` : [])),
    `html.global_attributes.${name}`,
    `html.elements.${name}`,
    `css.selectors.${name}`,
    `css.at-rules.${name}`,
  ];
}

/** The keys that a key or an everyday name (`:has`, `<dialog>`, `Array.prototype.at`) stands for, likeliest first. */
export function keysNamed(name: string, data: CompatData): string[] {
  if (data.has(name)) return [name];
  const candidates = FORMS.flatMap(([form, keys]) => {
    const match = form.exec(name.trim());
    return match ? keys(...match.slice(1)) : [];
  });
  return [...new Set(candidates)].filter((key) => data.has(key));
}
