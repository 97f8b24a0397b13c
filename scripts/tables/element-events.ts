// Each element's interfaces, under which BCD files its events, and the events that have an `on…` attribute.
import { createRequire } from 'node:module';
import type { ElementEvents } from '../../src/detect/html/events.js';
import { writeTable } from '../write-table.js';

interface Webref<T> {
  listAll(): Promise<Record<string, T>>;
}

const require = createRequire(import.meta.url);
const idlFiles = await (require('@webref/idl') as Webref<{ text(): Promise<string> }>).listAll();
const specs = await (
  require('@webref/elements') as Webref<{ elements: { name: string; interface?: string }[] }>
).listAll();

const idl = (await Promise.all(Object.values(idlFiles).map((file) => file.text()))).join('\n');
const parents = new Map(
  Array.from(idl.matchAll(/^\s*interface (\w+)\s*:\s*(\w+)/gm), ([, name, parent]) => [name!, parent!]),
);

function lineageOf(name: string | undefined): string[] {
  return name === undefined || name === 'Node' ? [] : [name, ...lineageOf(parents.get(name))];
}

const interfaces = new Map<string, string[]>();
for (const element of Object.values(specs).flatMap((spec) => spec.elements)) {
  const namespace = /^(?:HTML|SVG|MathML)/.exec(element.interface ?? '')?.[0];
  const lineage = lineageOf(element.interface);
  if (namespace && lineage.includes('Element'))
    interfaces.set(`${namespace} ${element.name}`.toLowerCase(), lineage);
}

const handlerHosts =
  idl.match(/interface (?:mixin (?:Global|Window)EventHandlers|\w*Element)\b[^]*?^\};/gm) ?? [];
const handlers = new Set(handlerHosts.join().match(/(?<=EventHandler on)\w+/g));

const table: ElementEvents = { interfaces: [...interfaces], handlers: [...handlers].sort() };
writeTable('element-events', { name: 'ElementEvents', from: 'detect/html/events.js' }, table);
