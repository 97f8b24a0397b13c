// Inlines the script and the styles of the HTML report.
import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';
import type { PageAssets } from '../../src/report/html/assets.js';
import { writeTable } from '../write-table.js';

function minify(file: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(`../../src/report/html/page/${file}`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    // Without targets, the minifier is free to use newer syntax than the source does.
    target: ['chrome90', 'firefox90', 'safari15'],
  });
  return outputFiles[0]!.text.trim();
}

const assets: PageAssets = { script: minify('page.js'), style: minify('page.css') };
writeTable('html-page', { name: 'PageAssets', from: 'report/html/assets.js' }, assets);
