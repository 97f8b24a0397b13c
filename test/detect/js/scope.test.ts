import { parse } from '@babel/parser';
import babelTraverse from '@babel/traverse';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { gatherFacts } from '../../../src/detect/js/walk/index.js';
import { JsDoc } from '../../../src/detect/js/walk/jsdoc.js';

const traverse = babelTraverse.default ?? babelTraverse;
const require = createRequire(import.meta.url);

const EVERY_FORM = `
  import a, { b as c } from 'a'; import * as d from 'd';
  export const { e = g1, [g2]: [f, ...h], ...i } = g3, j = class k extends g4 { static l = k; #m = g5; [g6](n = n1) { n; k; l } static { var o; o } };
  export default function p(q, { r }, ...s) { q; r; s; t; { var t; let u; u } u; k; o }
  for (let v of g7) v; v; for (var w in g8) w; w; for (let x = 0; x < g9; x++) x; x;
  try { y } catch ({ y }) { y } finally { y }
  switch (z) { case g10: let z; z }
  (function named() { named }); named; label: while (g11) break label;
  ({ g12, key: g13, [g14]: 1, method() { method }, ...g15 }); [g16, { g17 = g18 }] = g19; g20++; typeof g21;
  g22\`\${g23}\`; g24?.[g25]?.(g26); async function* gen() { yield* g27; await import(g28); new g29(...g30) }
  a; c; d; b; e; f; h; i; j; p;`;

/** Where @babel/traverse finds a name that no scope declares. */
function undeclaredByBabel(file) {
  const starts = [];
  traverse(file, {
    Identifier(path) {
      const isVariable =
        path.isReferencedIdentifier() || (path.isBindingIdentifier() && path.key !== 'label');
      const isName = path.parentPath.isExportSpecifier() || path.key === 'label';
      if (isVariable && !isName && !path.scope.getBinding(path.node.name)) starts.push(path.node.start);
    },
  });
  return starts;
}

const installed = (path) => [path, readFileSync(require.resolve(path), 'utf8')];

test.each([
  ['every form of binding', EVERY_FORM],
  installed('browserslist'),
  installed('json5/dist/index.min.js'),
  installed('@eslint-community/regexpp'),
])('the same names are global as for @babel/traverse: %s', (_name, text) => {
  const file = parse(text, { sourceType: 'unambiguous', createImportExpressions: true });
  const ours = gatherFacts(file.program, new JsDoc([], text)).globals.map(({ node }) => node.start);
  const described = (starts) =>
    [...new Set(starts)].sort((a, b) => a - b).map((start) => `${start} ${text.slice(start, start + 12)}`);
  expect(ours.length).toBeGreaterThan(10);
  expect(described(ours)).toEqual(described(undeclaredByBabel(file)));
});
