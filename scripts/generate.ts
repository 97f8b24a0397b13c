// Runs the generators in scripts/tables: all of them, or those named as arguments.
import { readdirSync } from 'node:fs';

const folder = new URL('tables/', import.meta.url);
const wanted = process.argv.slice(2);

for (const file of readdirSync(folder).sort()) {
  const name = /^(.+)\.ts$/.exec(file)?.[1];
  if (name && (wanted.length === 0 || wanted.includes(name))) await import(new URL(file, folder).href);
}
