import type { Metafile } from 'esbuild';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inRepository, readJson } from './repository.js';

const DATA_CREDITS = `The data comes from MDN's browser-compat-data (CC0), web-features (Apache 2.0), W3C's webref (MIT), core-js-compat (MIT),
baseline-browser-mapping (Apache 2.0), Babel's compat-data (MIT), TypeScript's lib files (Apache 2.0) and caniuse.com (CC BY 4.0).`;

/** An extension carries copies of its libraries, so it must carry their licences too. */
export function writeLicences({ inputs }: Metafile, builtIn: string, folder: string): void {
  const packages = Object.keys(inputs).flatMap(
    (path) => /^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(packages)].sort().map((path) => {
    const root = resolve(builtIn, path);
    const { name, version, license } = readJson<Record<string, string>>(join(root, 'package.json'));
    const file = readdirSync(root).find((entry) => /^licen[sc]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(root, file), 'utf8').trim() : ''}`;
  });
  cpSync(inRepository('LICENSE'), join(folder, 'LICENSE'));
  writeFileSync(join(folder, 'NOTICES.txt'), `${[DATA_CREDITS, ...notices].join('\n\n---\n\n')}\n`);
}
