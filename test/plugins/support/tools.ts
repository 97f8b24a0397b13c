// The hosts that the repository does not install. Each list is installed once, outside it.
import { installPinned } from '../../../scripts/packages.js';

export const olderLinters = () => installPinned('eslint@9.39.5', 'stylelint@16.26.1');

export const parsers = () =>
  installPinned(
    'vue-eslint-parser@10.5.1',
    'svelte-eslint-parser@1.13.0',
    'svelte@5.61.1',
    'postcss-html@1.8.1',
    'eslint@10.17.0',
    'postcss@8.5.35',
  );

export const bundlers = () =>
  installPinned(
    'rollup@4.71.1',
    '@rollup/plugin-node-resolve@16.0.3',
    'webpack@5.114.1',
    'css-loader@7.1.5',
    'mini-css-extract-plugin@2.10.2',
    '@rspack/core@2.3.7',
  );
