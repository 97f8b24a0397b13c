// The modules of core-js, the version that added each, and the modules that each entry point loads.
import { createRequire } from 'node:module';
import type { CoreJsTable } from '../../src/polyfills/core-js.js';
import { writeTable } from '../write-table.js';

const read = (name: string): Record<string, string[]> =>
  createRequire(import.meta.url)(`core-js-compat/${name}.json`) as Record<string, string[]>;

const modules = Object.entries(read('modules-by-versions')).flatMap(([since, names]) =>
  names.map((name): [string, string] => [name, since]),
);
const positions = new Map(modules.map(([name], position) => [name, position]));

// `features/` is `full/` under its older name, and `modules/<name>` needs no table.
const entries = Object.entries(read('entries'))
  .filter(([entry]) => !/^core-js(?:$|\/features|\/modules)/.test(entry))
  .map(([entry, names]): [string, number[]] => [
    entry.slice('core-js/'.length),
    names.map((name) => positions.get(name)!),
  ]);

const table: CoreJsTable = { modules, entries: Object.fromEntries(entries) };
writeTable('core-js', { name: 'CoreJsTable', from: 'polyfills/core-js.js', isLate: true }, table);
