import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each stage, with the only stages that it may import. This keeps the pipeline one-way. */
const STAGES = {
  model: [],
  data: ['model'],
  detect: ['model', 'data'],
};
/** These also run in editors and browser extensions. */
const PORTABLE = ['model', 'detect'];

function stageRules([stage, allowed]) {
  const banned = [...Object.keys(STAGES), 'cli'].filter(
    (other) => other !== stage && !allowed.includes(other),
  );
  const patterns = [
    { regex: `^(\\.\\./)+(${banned.join('|')})/`, message: `${stage}/ may import: ${allowed.join(', ')}.` },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (PORTABLE.includes(stage)) {
    patterns.push({ regex: '^node:|/data/load\\.js$', message: `${stage}/ touches no disk or network.` });
    rules['no-restricted-globals'] = ['error', 'process', 'fetch', 'Buffer'];
  }
  return { files: [`src/${stage}/**`], rules };
}

export default defineConfig(
  globalIgnores(['dist', 'src/generated', 'fixtures', 'coverage']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(STAGES).map(stageRules),
);
