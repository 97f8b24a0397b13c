// What @babel/traverse would cost on the benchmark's scripts, beside parsing them and walking them plainly.
import { parse } from '@babel/parser';
import babelTraverse from '@babel/traverse';
import { traverseFast, type File } from '@babel/types';
import glob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { copyScripts, makeWorkspace } from '../corpus.js';

const cwd = makeWorkspace();
copyScripts(cwd);
const texts = glob.sync('**/*.js', { cwd, absolute: true }).map((path) => readFileSync(path, 'utf8'));
const traverse = babelTraverse.default;

const WALKS: Record<string, (file: File) => void> = {
  'a plain walk': (file) => traverseFast(file, () => {}),
  '@babel/traverse': (file) => {
    traverse(file, { Identifier: ({ scope, node }) => void scope.getBinding(node.name) });
    traverse.cache.clear();
  },
};

// The parser is warmed up first, so that neither walk pays for that.
for (const text of texts) parse(text, { sourceType: 'module' });

for (const [name, walk] of Object.entries(WALKS)) {
  const start = performance.now();
  for (const text of texts) walk(parse(text, { sourceType: 'module', attachComment: false }));
  console.log(
    `Parsing ${texts.length} files, and ${name}: ${((performance.now() - start) / 1000).toFixed(1)} s`,
  );
}
