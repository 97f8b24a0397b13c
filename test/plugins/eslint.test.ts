import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../support/packed.js';
import { runCli, writeFiles } from '../support/project.js';
import { OWN_MODULES, projectWith, runScript } from './support/install.js';
import { olderLinters, parsers } from './support/tools.js';

const RECOMMENDED = "import compat from 'compat-check/eslint';\nexport default [compat.configs.recommended];";

/** Each message as `file:line:column rule key`, or with its text where it has no key. */
async function eslint(cwd, ...args) {
  const bin = join(cwd, 'node_modules/eslint/bin/eslint.js');
  const { code, stdout, stderr } = await run(process.execPath, [bin, '--format', 'json', ...args], { cwd });
  expect(stderr).toBe('');
  const messages = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, column, ruleId, message }) =>
        `${relative(cwd, filePath)}:${line}:${column} ${ruleId} ${/\[([\w.-]+)\]$/.exec(message)?.[1] ?? message}`,
    ),
  );
  return { code, messages };
}

test.for([
  ['10', () => OWN_MODULES],
  ['9', olderLinters],
])("ESLint %s gives the command line's findings for the whole project", async ([, modules]) => {
  const cwd = await projectWith(
    { eslint: modules() },
    {
      'eslint.config.js': RECOMMENDED,
      'compat-check.config.json': { allow: ['Object.hasOwn'], ignore: ['src/vendor'] },
      'compat-check-suppressions.json': { version: 1, files: { 'src/old.js': { 'api.structuredClone': 1 } } },
      'src/main.js': "import './polyfills.js';\nimport './cart.js';",
      'src/polyfills.js': "import 'core-js/actual/array/at';",
      'src/list.js': 'export const list = [1, 2];',
      'src/cart.js': [
        "import { list } from './list.js';",
        'list.at(-1); Object.hasOwn({}, 1);',
        'list.findLast(Boolean);',
        'structuredClone(1); // eslint-disable-line compat-check/errors',
        'structuredClone(2); // compat-check-disable-line',
        'export const last = (unknown) => unknown.findLastIndex(Boolean);',
        'list.push(1); // compat-check-disable-line',
      ].join('\n'),
      'src/old.js': 'structuredClone(1);',
      'src/vendor/lib.js': 'structuredClone(1);',
      'src/cart.test.js': 'structuredClone(1);',
    },
  );
  const { code, messages } = await eslint(cwd);
  const report = JSON.parse((await runCli(['--format', 'json'], { cwd })).stdout);
  const expected = report.findings
    .filter(({ severity, line }) => severity !== 'handled' && line !== 4)
    .map(
      ({ file, line, column, severity, feature }) =>
        `${file}:${line}:${column} compat-check/${severity}s ${feature}`,
    );

  expect(code).toBe(1);
  expect(messages).toEqual([
    ...expected,
    expect.stringMatching(/^src\/cart.js:7:\d+ compat-check\/warnings Unused/),
  ]);
  expect(messages[0]).toBe('src/cart.js:3:6 compat-check/errors javascript.builtins.Array.findLast');
});

test('TypeScript, Vue and Svelte are checked under their own parsers', async () => {
  const cwd = await projectWith(
    {
      eslint: OWN_MODULES,
      'typescript-eslint': OWN_MODULES,
      'vue-eslint-parser': parsers(),
      'svelte-eslint-parser': parsers(),
    },
    {
      'eslint.config.js': `import compat from 'compat-check/eslint';
        import ts from 'typescript-eslint';
        import vue from 'vue-eslint-parser';
        import svelte from 'svelte-eslint-parser';
        export default [
          compat.configs.recommended,
          ...Object.entries({ ts: ts.parser, vue, svelte }).map(([name, parser]) => ({ files: ['**/*.' + name], languageOptions: { parser } })),
        ];`,
      'src/a.ts': '\uFEFFexport const last = (list: number[]) =>\r\n  list.at(-1);',
      'src/b.vue': '<template>\n  <dialog />\n</template>\n<script setup>\nstructuredClone(1);\n</script>',
      'src/c.svelte': '<script>\n  structuredClone(1);\n</script>\n<p>{[1].at(0)}</p>',
    },
  );
  expect((await eslint(cwd, 'src')).messages).toEqual([
    'src/a.ts:2:8 compat-check/errors javascript.builtins.Array.at',
    expect.stringMatching(/^src\/b.vue:2:\d compat-check\/errors html.elements.dialog$/),
    'src/b.vue:5:1 compat-check/errors api.structuredClone',
    'src/c.svelte:2:3 compat-check/errors api.structuredClone',
    'src/c.svelte:4:9 compat-check/errors javascript.builtins.Array.at',
  ]);
});

test('a CommonJS config for eslint-plugin-compat works once its import is changed', async () => {
  const cwd = await projectWith(
    { eslint: OWN_MODULES },
    {
      'package.json': { browserslist: ['safari 15', 'not ie 11'] },
      'eslint.config.js': `const compat = require('compat-check/eslint');
        module.exports = [
          compat.configs['flat/recommended'],
          { files: ['src/**'], rules: { 'no-undef': 'error' } },
          { settings: { polyfills: ['BroadcastChannel', 'Array.prototype.findLast', 'no such thing'], lintAllEsApis: true } },
          { files: ['src/ie.js'], settings: { browsers: ['ie 11'], polyfills: ['Promise'] } },
          { files: ['src/es.js'], settings: { polyfills: ['es:all'] } },
        ];`,
      'src/a.js': [
        "new BroadcastChannel('a').postMessage([1].findLast(Boolean));",
        'structuredClone(document.title);',
        'structuredClone(2); // eslint-disable-line compat/compat',
      ].join('\n'),
      'src/es.js': 'Object.hasOwn([1].at(0), 1);',
      'src/ie.js': "Promise.all([]);\nfetch('/');",
    },
  );
  expect((await eslint(cwd, 'src')).messages).toEqual([
    'src/a.js:2:1 compat/compat api.structuredClone',
    'src/ie.js:2:1 compat/compat api.fetch',
  ]);
});

test('a process that lives on sees unsaved text, and changes to other files', async () => {
  const cwd = await projectWith(
    { eslint: OWN_MODULES },
    { 'eslint.config.js': RECOMMENDED, 'src/a.js': '[1].at(0);', 'src/b.js': '' },
  );
  const seen = await runScript(
    cwd,
    `import { ESLint } from 'eslint';
    import { writeFileSync as write } from 'node:fs';
    const eslint = new ESLint();
    const seen = {};
    const lint = async (step, text, filePath) => {
      const [{ messages }] = await eslint.lintText(text, { filePath });
      seen[step] = messages.map(({ message }) => /\\[([\\w.]+)\\]$/.exec(message)?.[1] ?? message).join();
    };
    await lint('saved', '[1].at(0);', 'src/a.js');
    await lint('unsaved', 'structuredClone([1].length);', 'src/a.js');
    await lint('nameless', '[1].findLast(Boolean);');
    write('src/new.js', 'structuredClone(1);');
    await lint('new', 'structuredClone(1);', 'src/new.js');
    await lint('undone', '[1].at(0);', 'src/a.js');
    write('src/b.js', "import 'core-js/actual/array/at';");
    await lint('polyfilled', '[1].at(0);', 'src/a.js');
    write('compat-check.config.json', '{ "target": "safari 16" }');
    await lint('misconfigured', '[1].at(0);', 'src/a.js');
    write('compat-check.config.json', '{ "targets": "safari 16" }');
    await lint('retargeted', 'structuredClone(1);', 'src/new.js');
    console.log(JSON.stringify(seen));`,
  );
  expect(seen).toEqual({
    saved: 'javascript.builtins.Array.at',
    unsaved: 'api.structuredClone',
    nameless: 'javascript.builtins.Array.findLast',
    new: 'api.structuredClone',
    undone: 'javascript.builtins.Array.at',
    polyfilled: '',
    misconfigured: expect.stringMatching(/^Not checked: Unknown option "target".*"targets"/),
    retargeted: '',
  });
});

test('an answer that was given ahead holds only while nothing has changed', async () => {
  const AT = '[1].at(0);';
  const names = ['a', 'b', 'c', 'd', 'second', 'new-safari'];
  const cwd = await projectWith(
    { eslint: OWN_MODULES },
    {
      'eslint.config.js': `import compat from 'compat-check/eslint';
        export default [
          compat.configs.recommended,
          { files: ['src/new-safari.js'], settings: { 'compat-check': { targets: 'safari 16' } } },
        ];`,
      'lib/polyfills.js': '',
      'app/compat-check.config.json': '{ "targets": "safari 16" }',
      'app/e.js': AT,
      ...Object.fromEntries(names.map((name) => [`src/${name}.js`, AT])),
    },
  );
  const seen = await runScript(
    cwd,
    `import { ESLint } from 'eslint';
    import { writeFileSync as write } from 'node:fs';
    import { setTimeout as pause } from 'node:timers/promises';
    const eslint = new ESLint();
    const seen = {};
    const lint = async (step, filePath, text = '${AT}') =>
      (seen[step] = (await eslint.lintText(text, { filePath }))[0].errorCount);
    const POLYFILL = "import 'core-js/actual/array/at';";
    await lint('first', 'src/a.js');
    await lint('second', 'src/second.js');
    await lint('other project', 'app/e.js');
    await lint('neighbour', 'src/b.js');
    write('lib/polyfills.js', POLYFILL);
    await lint('asked again', 'src/b.js');
    write('lib/polyfills.js', '');
    await lint('and again', 'src/b.js');
    await lint('second again', 'src/second.js');
    await lint('other settings', 'src/new-safari.js');
    await lint('unsaved', 'src/c.js', '[1].join();');
    write('src/c.js', '${AT}${AT}');
    await lint('rewritten', 'src/c.js', '${AT}${AT}');
    write('lib/polyfills.js', POLYFILL);
    await lint('polyfill', 'lib/polyfills.js', POLYFILL);
    await lint('next pass', 'src/d.js');
    write('lib/polyfills.js', '');
    await pause(2100);
    await lint('after a pause', 'src/b.js');
    console.log(JSON.stringify(seen));`,
  );
  expect(seen).toEqual({
    first: 1,
    second: 1,
    'other project': 0,
    'second again': 1,
    neighbour: 1,
    'asked again': 0,
    'and again': 1,
    'other settings': 0,
    unsaved: 0,
    rewritten: 2,
    polyfill: 0,
    'next pass': 0,
    'after a pause': 1,
  });
});

test('a thread that dies ends the run with an error, and does not hang it', async () => {
  const cwd = await projectWith({ eslint: OWN_MODULES }, { 'eslint.config.js': RECOMMENDED, 'src/a.js': '' });
  writeFiles(cwd, {
    'node_modules/compat-check/dist/linter.js': 'export const lint = () => process.exit(1);',
  });
  const bin = join(cwd, 'node_modules/eslint/bin/eslint.js');
  expect(await run(process.execPath, [bin, 'src'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('The thread of compat-check stopped'),
  });
});
