import { join } from 'node:path';
import { expect, it } from 'vitest';
import { reportOnProject } from '../support/check.js';
import { makeProject } from '../support/project.js';
import { gatherIn } from './support/gather.js';

const paths = (map, more) => ({ compilerOptions: { paths: map, ...more } });

it.each([
  ['./b', 'src/b.ts', { 'src/b.js': '' }],
  ['./b.js', 'src/b.tsx', {}],
  ['./b.mjs', 'src/b.mts', {}],
  ['./b', 'src/b/index.js', {}],
  ['.', 'src/index.ts', { 'src.ts': '' }],
  ['./b.service', 'src/b.service.ts', {}],
  ['./b.js?v=2', 'src/b.js', {}],
  ['./100%.js', 'src/100%.js', {}],
  ['./types', 'src/types.d.ts', {}],
  ['../lib/B.vue', 'lib/B.vue', {}],
  [
    '@lib/b',
    'lib/b.ts',
    { 'tsconfig.json': '// note\n{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"], } } }' },
  ],
  ['lib/b', 'lib/b.ts', { 'jsconfig.json': { compilerOptions: { baseUrl: '.' } } }],
  [
    'b',
    'lib/b.ts',
    { 'tsconfig.json': { extends: './cfg/base' }, 'cfg/base.json': paths({ b: ['../lib/b'] }) },
  ],
  ['b', 'lib/b.ts', { 'tsconfig.json': { extends: './.nuxt/missing.json', ...paths({ b: ['./lib/b'] }) } }],
  [
    'b',
    'lib/b.ts',
    { 'tsconfig.json': { references: [{ path: './app.json' }] }, 'app.json': paths({ b: ['./lib/b'] }) },
  ],
  ['#b', 'lib/b.js', { 'package.json': { imports: { '#b': { node: './no.js', default: './lib/b.js' } } } }],
  ['@/b', 'src/b.ts', {}],
  ['$lib', 'src/lib/index.ts', {}],
])('resolves %s to %s', async (specifier, expected, more) => {
  const cwd = makeProject({ 'src/a.ts': `import { b } from '${specifier}'; b();`, [expected]: '', ...more });
  const { files, judged, consulted } = await gatherIn(cwd, ['src/a.ts']);
  const importer = files.find((file) => file.judged);
  expect(importer.linked.get(specifier)?.document.name).toBe(expected);
  expect({ judged, consulted }).toEqual({ judged: ['src/a.ts'], consulted: [expected] });
});

it.each([
  ['chart', { 'node_modules/chart/index.js': '', 'src/chart.js': '' }],
  ['chart', { 'node_modules/chart/index.js': '', 'tsconfig.json': paths({ '*': ['./node_modules/*'] }) }],
  ['chart', { 'tsconfig.json': paths({ '**': 5 }) }],
  ['#chart', { 'package.json': { imports: {} } }],
  ['./b.js?raw', { 'src/b.js': '' }],
  ['./logo.svg', { 'src/logo.svg': '<svg/>' }],
  ['./missing.js', {}],
])('gives %s no entry, and no problem', async (specifier, more) => {
  const cwd = makeProject({ 'src/a.js': `import b from '${specifier}';`, ...more });
  const { files, problems } = await gatherIn(cwd, ['src/a.js']);
  expect(files.map((file) => file.linked.size)).toEqual([0]);
  expect(problems).toEqual([]);
});

it('consults imports of imports, and says nothing of their faults', async () => {
  const cwd = makeProject({
    'a.js': "import './b.js';",
    'b.js': "import './c.js'; import './d.js';",
    'c.js': '(',
    'd.js': '\0\0\0',
  });
  expect(await gatherIn(cwd, ['a.js'])).toMatchObject({
    consulted: ['b.js', 'c.js'],
    problems: [],
    notices: [expect.stringContaining('not checked: b.js.')],
  });
});

it('lets text in memory hide the file at its path', async () => {
  const cwd = makeProject({ 'a.js': "import './b.js';", 'b.js': 'saved();' });
  const documents = [{ name: 'b.js', path: join(cwd, 'b.js'), language: 'js', text: 'unsaved();' }];
  const { files } = await gatherIn(cwd, ['.'], { documents });
  expect(files).toHaveLength(2);
  expect(files[0].linked.get('./b.js').document.text).toBe('unsaved();');
});

it.each([
  ['helpers/dates', 'app/javascript/helpers/dates.js'],
  ['controllers', 'app/javascript/controllers/index.js'],
  ['@rails/request.js', 'vendor/javascript/@rails--request.js.js'],
])('resolves %s as Rails does', async (specifier, expected) => {
  const code = `import { list } from '${specifier}'; list.with(0, 1);`;
  const files = { 'app/javascript/application.js': code, [expected]: 'export const list = [];' };
  const { findings, notices } = await reportOnProject(files, { targets: 'safari 15' });
  expect(findings).toMatchObject([{ feature: 'javascript.builtins.Array.with', confidence: 'certain' }]);
  expect(notices).toEqual([]);
});
