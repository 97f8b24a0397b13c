// The types of the platform, for inferring what a member is read from.
import { createRequire } from 'node:module';
import { packRow, type PlatformTable, type TypeRow } from '../../src/detect/js/platform/table.js';
import { writeTable } from '../write-table.js';
import { addBuiltIns } from './platform/built-ins.js';
import { emptyTable } from './platform/specs.js';
import { addWebIdl } from './platform/web-idl.js';

interface Listing<T> {
  listAll(): Promise<T>;
}
type Events = { type: string; interface: string; targets: { target: string }[] }[];
type Elements = Record<string, { elements: { name: string; interface?: string }[] }>;

const require = createRequire(import.meta.url);
const table: PlatformTable = {
  types: emptyTable(),
  aliases: emptyTable(),
  factories: emptyTable(),
  events: emptyTable(),
  htmlTags: emptyTable(),
  svgTags: emptyTable(),
};

addBuiltIns(table);
addWebIdl(table);

// Browsers that have its events make it a target, though no specification in webref does.
table.types.Screen!.parent = 'EventTarget';

// A query's selector tells what its list holds, so these two take a type argument.
for (const name of ['NodeList', 'HTMLCollection']) {
  const row = JSON.stringify(table.types[name]).replace(/"(Node|Element)"/g, '["??","$$0","$1"]');
  table.types[name] = JSON.parse(row) as TypeRow;
}

for (const event of await (require('@webref/events') as Listing<Events>).listAll()) {
  if (event.interface === 'Event') continue;
  for (const { target } of event.targets) (table.events[event.type] ??= {})[target] = event.interface;
}

for (const { elements } of Object.values(
  await (require('@webref/elements') as Listing<Elements>).listAll(),
)) {
  for (const { name, interface: type } of elements) {
    if (type && !type.startsWith('MathML'))
      (type.startsWith('SVG') ? table.svgTags : table.htmlTags)[name] = type;
  }
}

const types = Object.fromEntries(Object.entries(table.types).map(([name, row]) => [name, packRow(row)]));
writeTable('platform', { name: 'PackedTable', from: 'detect/js/platform/table.js' }, { ...table, types });
