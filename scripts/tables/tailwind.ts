// What the generators of Tailwind CSS need in order to run without a disk.
import { build, type Plugin } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeTable } from '../write-table.js';

const root = fileURLToPath(new URL('../../', import.meta.url));

const theme = readFileSync(fileURLToPath(import.meta.resolve('tailwindcss/theme.css')), 'utf8');
writeTable('tailwind-theme', { name: 'Theme', from: 'utilities/generators/tailwind-4.js' }, theme);

/** Version 3 needs Node.js only to read files, which we never ask of it, and to log. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup(bundler) {
    const stub = (path: string): object => ({ path, namespace: 'stub' });
    bundler.onResolve({ filter: /^(?:fs|path|url|crypto)$/ }, ({ path }) => stub(path));
    bundler.onResolve({ filter: /\/log$/ }, () => stub('log'));
    bundler.onLoad({ filter: /./, namespace: 'stub' }, ({ path }) => ({
      contents:
        path === 'log' ? 'export default { info() {}, warn() {}, risk() {} };' : 'module.exports = {};',
    }));
  },
};

// The package of version 3 installs 16 MB, mostly for its command line. Its generator alone is 0.3 MB.
const { outputFiles, metafile } = await build({
  stdin: {
    contents: `
      const { createContext } = require('tailwindcss-3/lib/lib/setupContextUtils');
      const { generateRules } = require('tailwindcss-3/lib/lib/generateRules');
      const { default: resolveConfig } = require('tailwindcss-3/lib/public/resolve-config');
      export function createGenerator(config) {
        const context = createContext(resolveConfig(config));
        return (name) => generateRules(new Set([name]), context).map(([, rule]) => rule).join('\\n');
      }`,
    resolveDir: root,
  },
  absWorkingDir: root,
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'browser',
  define: { process: 'undefined', 'process.env': '{ "NODE_ENV": "production" }' },
  plugins: [withoutNode],
  metafile: true,
  write: false,
  logLevel: 'error',
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(packages)].sort().flatMap((folder) => {
  const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
  const text = file ? readFileSync(join(root, folder, file), 'utf8') : '';
  return `${folder.replace(/.*node_modules\//, '')}\n${text}`;
});
writeFileSync(
  join(root, 'src/generated/tailwind-3.js'),
  `/*! Bundled from these packages:\n\n${licences.join('\n')}*/\n${outputFiles[0]!.text}`,
);
writeFileSync(
  join(root, 'src/generated/tailwind-3.d.ts'),
  'export function createGenerator(config: object): (name: string) => string;\n',
);
