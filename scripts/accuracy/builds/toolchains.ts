// The current and the previous major version of each tool. Lightning CSS has only one, so it has an old minor.
const WEBPACK =
  'webpack@5.114.1 webpack-cli@7.3.3 babel-loader@10.1.1 css-loader@7.1.5 postcss-loader@8.2.2 mini-css-extract-plugin@2.10.2 postcss@8.5.35 postcss-preset-env@11.6.3';
const REACT = 'react@19.3.1 react-dom@19.3.1';
const angular = (version: string, cli: string, build: string, typescript: string): string =>
  [
    ...['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map(
      (name) => `@angular/${name}@${version}`,
    ),
    `@angular/cli@${cli} @angular/build@${build} typescript@${typescript} rxjs@7.8.2 tslib@2.8.1`,
  ].join(' ');

export const TOOLCHAINS = {
  'Vite 8': 'vite@8.4.4',
  'Vite 7': 'vite@7.3.8',
  'Next.js 16': `next@16.5.2 ${REACT}`,
  'Next.js 15': `next@15.5.31 ${REACT}`,
  'Rsbuild 2': '@rsbuild/core@2.3.10',
  'Rsbuild 1': '@rsbuild/core@1.7.6',
  'Tailwind CSS 4': 'tailwindcss@4.3.5 @tailwindcss/vite@4.3.5 vite@8.4.4',
  'Tailwind CSS 3': 'tailwindcss@3.4.19 autoprefixer@10.7.1 vite@7.3.8',
  'Lightning CSS 1.33': 'lightningcss@1.33.0',
  'Lightning CSS 1.25': 'lightningcss@1.25.1',
  'Angular 22': angular('22.3.4', '22.3.1', '22.3.1', '6.0.3'),
  'Nuxt 4': 'nuxt@4.7.1 vue@3.5.48',
  'Astro 7': 'astro@7.5.1',
  'webpack, Babel 8': `${WEBPACK} @babel/core@8.1.9 @babel/preset-env@8.1.5`,
  'webpack, Babel 7': `${WEBPACK} @babel/core@7.29.21 @babel/preset-env@7.29.20`,
  'Angular 21': angular('21.2.28', '21.2.33', '21.2.32', '5.9.3'),
  'Nuxt 3': 'nuxt@3.21.11 vue@3.5.48',
  'Astro 6': 'astro@6.4.8',
};
