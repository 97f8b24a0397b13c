// A small app for each tool. With `isOld` it is set up for old browsers, and otherwise it keeps the tool's defaults.
export interface App {
  /** The build script, and the folder that browsers are served from afterwards. */
  command: string;
  output: string;
  files: Record<string, string | false>;
  /** Where the probes go. Default: `src`. */
  folder?: string;
  hasScripts?: boolean;
  /** The first line of the stylesheet. */
  styleHead?: string;
}

const OLD = ['chrome 70', 'firefox 78', 'safari 14.1'];
const OLD_TARGET = JSON.stringify(OLD.map((browser) => browser.replace(' ', '')));
const MAIN = "import './probes.css';\nimport './probes.js';\n";

const browserslist = (isOld: boolean): App['files'] => ({ '.browserslistrc': isOld && OLD.join('\n') });
const viteOptions = (isOld: boolean): string => (isOld ? `build: { target: ${OLD_TARGET} }` : '');

const vite = (isOld: boolean): App => ({
  command: 'vite build',
  output: 'dist',
  files: {
    'index.html': '<!doctype html><script type="module" src="/src/main.js"></script>',
    'src/main.js': MAIN,
    'vite.config.mjs': `export default { ${viteOptions(isOld)} };`,
  },
});

function tailwind(isOld: boolean, major: number): App {
  const app = vite(isOld);
  const [styleHead, files] =
    major >= 4
      ? [
          '@import "tailwindcss" source(none); @source inline("p-4 border shadow bg-sky-500/50 text-red-700");',
          {
            'vite.config.mjs': `import tailwind from '@tailwindcss/vite';\nexport default { plugins: [tailwind()], ${viteOptions(isOld)} };`,
          },
        ]
      : [
          '@tailwind base; @tailwind utilities;',
          {
            'postcss.config.cjs': 'module.exports = { plugins: { tailwindcss: {}, autoprefixer: {} } };',
            'tailwind.config.cjs':
              "module.exports = { content: [{ raw: 'p-4 border shadow bg-sky-500/50' }] };",
            ...browserslist(isOld),
          },
        ];
  return { ...app, hasScripts: false, styleHead, files: { ...app.files, ...files } };
}

const webpack = (isOld: boolean): App => ({
  command: 'webpack --mode production',
  output: 'dist',
  files: {
    '.browserslistrc': isOld ? OLD.join('\n') : 'chrome 120\nfirefox 120\nsafari 17',
    'src/index.js': MAIN,
    'babel.config.json': '{ "presets": ["@babel/preset-env"] }',
    'postcss.config.cjs': "module.exports = { plugins: ['postcss-preset-env'] };",
    'webpack.config.cjs': `const Extract = require('mini-css-extract-plugin');
module.exports = {
  plugins: [new Extract()],
  module: {
    rules: [
      { test: /\\.js$/, exclude: /node_modules/, use: 'babel-loader' },
      { test: /\\.css$/, use: [Extract.loader, { loader: 'css-loader', options: { url: false } }, 'postcss-loader'] },
    ],
  },
};`,
  },
});

const rsbuild = (isOld: boolean): App => ({
  command: 'rsbuild build',
  output: 'dist',
  files: { ...browserslist(isOld), 'src/index.js': MAIN, 'rsbuild.config.mjs': 'export default {};' },
});

const next = (isOld: boolean): App => ({
  command: 'next build',
  output: '.next/static',
  folder: 'app',
  files: {
    ...browserslist(isOld),
    'next.config.mjs': 'export default { experimental: { cpus: 1 } };',
    'app/layout.js':
      "import './probes.css';\nexport default function Layout({ children }) { return <html><body>{children}</body></html>; }",
    'app/page.js':
      "'use client';\nexport default function Page() { return <button onClick={() => import('./probes.js')}>Go</button>; }",
  },
});

const nuxt = (isOld: boolean): App => ({
  command: 'nuxt build',
  output: '.nuxt/dist/client',
  files: {
    ...browserslist(isOld),
    'app.vue': `<script setup>\n${MAIN.replaceAll('./', './src/')}</script>\n<template><p>Hello</p></template>`,
    // The server's build takes most of the time, and is not looked at.
    'nuxt.config.ts': `export default defineNuxtConfig({
  ssr: false, telemetry: false, buildDir: '.nuxt', devtools: { enabled: false },
  vite: { ${viteOptions(isOld)} },
  hooks: { 'nitro:build:before': () => process.exit(0) },
});`,
  },
});

const astro = (isOld: boolean): App => ({
  command: 'astro build',
  output: 'dist',
  files: {
    'astro.config.mjs': `export default { build: { inlineStylesheets: 'never' }, vite: { ${viteOptions(isOld)} } };`,
    'src/pages/index.astro':
      "---\nimport '../probes.css';\n---\n<p>Hello</p>\n<script>import '../probes.js';</script>",
  },
});

const angular = (isOld: boolean): App => ({
  command: 'ng build',
  output: 'dist/app/browser',
  files: {
    ...browserslist(isOld),
    'src/index.html': '<!doctype html><html><head></head><body><app-root></app-root></body></html>',
    'src/main.ts': `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import './probes.js';
@Component({ selector: 'app-root', template: '<p>Hello</p>' })
export class Root {}
bootstrapApplication(Root);`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        target: 'ES2022',
        module: 'preserve',
        experimentalDecorators: true,
        skipLibCheck: true,
      },
      files: ['src/main.ts'],
    }),
    'angular.json': JSON.stringify({
      version: 1,
      cli: { analytics: false, cache: { enabled: false } },
      projects: {
        app: {
          projectType: 'application',
          root: '',
          sourceRoot: 'src',
          architect: {
            build: {
              builder: '@angular/build:application',
              options: { browser: 'src/main.ts', tsConfig: 'tsconfig.json', styles: ['src/probes.css'] },
            },
          },
        },
      },
    }),
  },
});

const lightningcss = (isOld: boolean): App => ({
  command: 'node build.mjs',
  output: 'dist',
  hasScripts: false,
  files: {
    'build.mjs': `import { mkdirSync, writeFileSync } from 'node:fs';
import { bundle } from 'lightningcss';
const targets = ${isOld ? '{ chrome: 70 << 16, firefox: 78 << 16, safari: (14 << 16) | (1 << 8) }' : 'undefined'};
mkdirSync('dist', { recursive: true });
writeFileSync('dist/probes.css', bundle({ filename: 'src/probes.css', minify: true, targets }).code);`,
  },
});

/** By the first word of a toolchain's name. */
export const APPS: Record<string, (isOld: boolean, major: number) => App> = {
  Vite: vite,
  Tailwind: tailwind,
  webpack,
  Rsbuild: rsbuild,
  Next: next,
  Nuxt: nuxt,
  Astro: astro,
  Angular: angular,
  Lightning: lightningcss,
};
