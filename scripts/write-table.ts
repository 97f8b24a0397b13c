import { mkdirSync, writeFileSync } from 'node:fs';

/** The type of a table: `name`, exported by the module `from` (a path below src/, ending in .js). */
interface TableType {
  name: string;
  from: string;
  /** Few runs need it, so the default export is a function that gives it. */
  isLate?: true;
}

/** Writes `src/generated/<name>.ts`, whose default export is `value`. */
export function writeTable(name: string, type: TableType, value: unknown): void {
  const folder = new URL('../src/generated/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  // Engines parse JSON about twice as fast as the same object literal.
  const json = JSON.stringify(JSON.stringify(value));
  const table = `JSON.parse(${json}) as ${type.name}`;
  writeFileSync(
    new URL(`${name}.ts`, folder),
    `// Written by \`npm run generate\`; see scripts/tables.\n` +
      `import type { ${type.name} } from '../${type.from}';\n\n` +
      (type.isLate
        ? `let table: ${type.name} | undefined;\nexport default (): ${type.name} => (table ??= ${table});\n`
        : `export default ${table};\n`),
  );
}
