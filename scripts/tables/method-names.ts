// The member names that are methods wherever Web IDL has them, so that titles can end in "()".
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { writeTable } from '../write-table.js';

const folder = dirname(createRequire(import.meta.url).resolve('@webref/idl'));
const idl = readdirSync(folder)
  .filter((file) => file.endsWith('.idl'))
  .map((file) => readFileSync(join(folder, file), 'utf8'))
  .join('\n');
const namesAt = (pattern: RegExp): Set<string> =>
  new Set([...idl.matchAll(pattern)].map((match) => match[1]!));

const attributes = namesAt(/\battribute\s[^;]*?(\w+);/g);
const methods = [...namesAt(/[\w>?)] +([a-z]\w*)\s*\(/g)].filter((name) => !attributes.has(name));

writeTable('method-names', { name: 'MethodNames', from: 'data/namers.js' }, methods.sort());
