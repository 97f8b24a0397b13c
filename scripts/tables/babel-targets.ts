// For each of Babel's transforms, the first release of each browser for which preset-env leaves it out.
import { createRequire } from 'node:module';
import type { BabelTargets } from '../../src/build/transforms/scripts.js';
import { writeTable } from '../write-table.js';

/** By Babel's name. It treats the Android builds of Chrome and Firefox as the desktop ones. */
const BCD_BROWSERS: Record<string, string[]> = {
  chrome: ['chrome', 'chrome_android'],
  edge: ['edge'],
  firefox: ['firefox', 'firefox_android'],
  ios: ['safari_ios'],
  node: ['nodejs'],
  opera: ['opera'],
  opera_mobile: ['opera_android'],
  safari: ['safari'],
  samsung: ['samsunginternet_android'],
};

const plugins = createRequire(import.meta.url)('@babel/compat-data/plugins') as BabelTargets;
const rows = Object.entries(plugins)
  .filter(([name]) => name.startsWith('transform-'))
  .map(([name, versions]) => [
    name.slice('transform-'.length),
    Object.fromEntries(
      Object.entries(versions).flatMap(([browser, version]) =>
        (BCD_BROWSERS[browser] ?? []).map((id) => [id, version]),
      ),
    ),
  ]);

writeTable(
  'babel-targets',
  { name: 'BabelTargets', from: 'build/transforms/scripts.js' },
  Object.fromEntries(rows),
);
