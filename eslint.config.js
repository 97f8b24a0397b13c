import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { basename } from 'node:path';
import tseslint from 'typescript-eslint';

/** Each folder of the engine, with those that it may import besides model/ and runtime/. This keeps the flow one-way. */
const ENGINE = {
  model: [],
  runtime: [],
  data: [],
  files: [],
  detect: ['data'],
  targets: ['data', 'files'],
  polyfills: ['data', 'files'],
  build: ['data', 'files', 'targets', 'polyfills'],
  settings: ['data', 'files', 'targets', 'polyfills', 'build'],
  link: ['files'],
  dependencies: ['data', 'files', 'detect', 'link', 'polyfills', 'build', 'settings'],
  utilities: ['data', 'files', 'detect', 'build'],
  judge: ['data', 'files', 'targets', 'polyfills', 'settings'],
  engine: [
    'data',
    'files',
    'detect',
    'targets',
    'polyfills',
    'build',
    'settings',
    'link',
    'dependencies',
    'utilities',
    'judge',
  ],
  report: [],
};
const FOLDERS = readdirSync(new URL('src', import.meta.url)).filter((name) => !name.includes('.'));

/** The engine runs in lint rules and in browsers, so the world reaches it only through `Host`. */
function engineRules([folder, imports]) {
  const allowed = ['model', 'runtime', 'generated', ...imports];
  const banned = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const nested = readdirSync(new URL(`src/${folder}`, import.meta.url), { recursive: true }).map((path) =>
    basename(path),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${banned.filter((other) => !nested.includes(other)).join('|')})/`,
      message: `${folder}/ may import: ${allowed.join(', ')}.`,
    },
    {
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: 'The engine has no Node.js. Use Host, or runtime/.',
    },
  ];
  return {
    files: [`src/${folder}/**/*.ts`],
    ignores: ['src/runtime/index.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'process', 'fetch', 'Buffer', 'require'],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'src/generated', 'fixtures', 'coverage']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'extensions/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(ENGINE)
    .filter(([folder]) => FOLDERS.includes(folder))
    .map(engineRules),
);
