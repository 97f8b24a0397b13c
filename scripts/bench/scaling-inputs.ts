import type { Language } from '../../src/model/language.js';

/** The files of a project, by name. */
export type Files = Record<string, string>;

interface Shape {
  extension: string;
  /** One of the many parts of a long file. Each differs, so that no memo hides the work. */
  part: (n: number) => string;
  /** A file with this many levels of nesting. */
  nest: (depth: number) => string;
  wrap?: (parts: string) => string;
}

const nested = (open: string, close: string) => (depth: number) => open.repeat(depth) + close.repeat(depth);

const element = (n: number): string =>
  `<section id="s${n}"><dialog style="inset: ${n}px"><p>Item ${n}</p></dialog></section>\n`;
const rule = (n: number): string => `.item-${n}:has(a) { color: red; margin: ${n}px; aspect-ratio: 1; }\n`;
const statement = (n: number): string =>
  `export function f${n}(list) { const last = [list, ${n}].at(-1); return structuredClone(last?.id); }\n`;
const view = (n: number): string => `export const V${n} = (p) => <dialog id="d${n}">{[p].at(-1)}</dialog>;\n`;
const component = (n: number): string => `export const C${n} = <template>${element(n)}</template>;\n`;

const elements = nested('<div>', '</div>');
const rules = nested('a{', '}');
const arrays = nested('[', ']');

export const SHAPES: Record<Language, Shape> = {
  html: { extension: 'html', part: element, nest: elements },
  svg: {
    extension: 'svg',
    part: (n) => `<g id="g${n}"><use href="#g${n}" style="inset: ${n}px"/></g>\n`,
    nest: nested('<g>', '</g>'),
    wrap: (parts) => `<svg xmlns="http://www.w3.org/2000/svg">${parts}</svg>`,
  },
  template: {
    extension: 'njk',
    part: (n) => `{% if a${n} %}${element(n)}{{ b }}{% endif %}`,
    nest: elements,
  },
  vue: {
    extension: 'vue',
    part: (n) => `<p v-if="a${n}">{{ [b].at(${n}) }}</p>${element(n)}`,
    nest: elements,
    wrap: (parts) => `<template>${parts}</template>`,
  },
  svelte: { extension: 'svelte', part: (n) => `{#if a}{[b].at(${n})}${element(n)}{/if}`, nest: elements },
  astro: { extension: 'astro', part: (n) => `{items[${n}]}${element(n)}`, nest: elements },
  manifest: {
    extension: 'webmanifest',
    part: (n) => `{ "name": "Item ${n}", "url": "/items/${n}" },\n`,
    nest: arrays,
    wrap: (parts) => `{ "shortcuts": [${parts.replace(/,\n$/, '')}] }`,
  },
  css: { extension: 'css', part: rule, nest: rules },
  scss: { extension: 'scss', part: (n) => `$v${n}: 1px; .a { ${rule(n)} }`, nest: rules },
  less: { extension: 'less', part: (n) => `@v${n}: 1px; .a { ${rule(n)} }`, nest: rules },
  js: { extension: 'js', part: statement, nest: arrays },
  jsx: { extension: 'jsx', part: view, nest: elements },
  ts: { extension: 'ts', part: (n) => statement(n).replace('(list)', '(list: string[])'), nest: arrays },
  tsx: { extension: 'tsx', part: (n) => view(n).replace('(p)', '(p: string)'), nest: elements },
  gjs: { extension: 'gjs', part: component, nest: arrays },
  gts: { extension: 'gts', part: component, nest: arrays },
};

export function fileOf({ extension, wrap }: Shape, body: string): Files {
  return { [`input.${extension}`]: wrap?.(body) ?? body };
}

export function longFile(shape: Shape, parts: number): Files {
  return fileOf(shape, Array.from({ length: parts }, (_, n) => shape.part(n)).join(''));
}

/** Pages that share a polyfill and one long chain of modules, each with a stylesheet of its own. */
export function manyFiles(count: number): Files {
  const files: Files = { 'shim.js': 'window.structuredClone ||= (value) => value;' };
  for (let n = 0; n < count / 3; n++) {
    const imports = n > 0 ? `import { f${n - 1} } from '../${n - 1}/main.js';\n` : '';
    files[`${n}/main.js`] = imports + statement(n);
    files[`${n}/main.css`] = rule(n);
    files[`${n}/page.html`] =
      '<!doctype html><link rel="stylesheet" href="main.css"><script src="/shim.js"></script>' +
      `<script type="module" src="main.js"></script>${element(n)}`;
  }
  return files;
}
