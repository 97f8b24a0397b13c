// Takes from a library's config what is plain data. Its functions and plugins are never run.
import { at, Imported, isObject, itemsOf, merged, partsOf, spreadOf } from '../build/config/value.js';
import type { Library, UnoCss } from './library.js';

const TAILWIND_SETTINGS = ['prefix', 'separator', 'darkMode'];

export function tailwind3Of(config: unknown): Library {
  const settings = TAILWIND_SETTINGS.map((name) => [name, at(config, name)] as const);
  // A scale may lack its computed part, as in `{ ...defaultTheme.spacing, 128: '32rem' }`, so none replaces the default.
  const { extend, ...scales } = spreadOf(plainDataOf(at(config, 'theme'))) as Record<string, unknown>;
  const theme = { extend: merged(scales, extend) };
  return {
    name: 'Tailwind CSS 3',
    config: plainDataOf({ ...Object.fromEntries(settings), theme }) as object,
  };
}

export function unoCssOf(config: unknown): UnoCss {
  const presets = partsOf(at(config, 'presets'))
    .map((part) => (part instanceof Imported ? [part.module, ...part.path].join() : ''))
    .join();
  const shortcuts = entriesOf(at(config, 'shortcuts'));
  const rules = entriesOf(at(config, 'rules'));
  const isPlain = (value: unknown): boolean => typeof value === 'string' || isObject(value);
  return {
    name: 'UnoCSS',
    preset: /wind4/i.test(presets) ? 'wind4' : 'wind3',
    hasAttributify: /attributify/i.test(presets),
    shortcuts: Object.fromEntries(
      shortcuts.filter((entry): entry is [string, string] => entry.every((part) => typeof part === 'string')),
    ),
    rules: rules.flatMap(([name, body]) =>
      typeof name === 'string' && isObject(body) ? [[name, plainDataOf(body) as Record<string, string>]] : [],
    ),
    computed: [...shortcuts, ...rules].flatMap(([name, body]) => {
      if (name instanceof RegExp) return name.source;
      return typeof name === 'string' && !isPlain(body) ? `^${name.replace(/\W/g, '\\$&')}$` : [];
    }),
  };
}

/** UnoCSS takes an object, or a list of objects and pairs. */
function entriesOf(setting: unknown): unknown[][] {
  return itemsOf(setting).flatMap((item): unknown[][] => {
    if (Array.isArray(item)) return [item.slice(0, 2)];
    return isObject(item) ? Object.entries(item) : [];
  });
}

/** A value without the parts that only running the config would give. */
function plainDataOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainDataOf).filter((item) => item !== undefined);
  if (!isObject(value)) return typeof value === 'string' || typeof value === 'number' ? value : undefined;
  const entries = Object.entries(value).map(([name, member]) => [name, plainDataOf(member)] as const);
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}
