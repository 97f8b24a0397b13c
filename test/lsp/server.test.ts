import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BIN, makeProject, runCli, writeFiles } from '../support/project.js';

/** Starts the server in a project, with a real client on its standard input and output. */
async function startEditor(files = {}) {
  const cwd = makeProject({ '.browserslistrc': 'safari 14', ...files });
  const server = spawn(process.execPath, [BIN, 'lsp', '--stdio']);
  onTestFinished(() => void server.kill());
  const client = createProtocolConnection(server.stdout, server.stdin);
  const published = new Map();
  client.onNotification('textDocument/publishDiagnostics', (params) => published.set(params.uri, params));
  client.listen();
  await client.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(cwd).href,
    capabilities: {},
  });
  await client.sendNotification('initialized', {});

  let version = 0;
  const uriOf = (name) => pathToFileURL(join(cwd, name)).href;
  const diagnosticsOf = (uri) =>
    vi.waitFor(
      () => {
        expect(published.get(uri)?.version).toBe(version);
        return published.get(uri).diagnostics;
      },
      { timeout: 60_000 },
    );
  return {
    cwd,
    server,
    client,
    request: (method, name, params) =>
      client.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params }),
    status: (name) => client.sendRequest('compat-check/status', { uri: uriOf(name) }),
    changeOnDisk(changed) {
      writeFiles(cwd, changed);
      const changes = Object.keys(changed).map((name) => ({ uri: uriOf(name), type: 2 }));
      return client.sendNotification('workspace/didChangeWatchedFiles', { changes });
    },
    async open(name, text, uri = uriOf(name), languageId = 'plaintext') {
      await client.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: ++version, text },
      });
      return diagnosticsOf(uri);
    },
    async change(name, text) {
      const textDocument = { uri: uriOf(name), version: ++version };
      await client.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      return diagnosticsOf(textDocument.uri);
    },
  };
}

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

test("diagnostics are the command line's, with other files' types and polyfills", async () => {
  const text =
    'import { list } from "./list.js";\n/* 😀 */ list.at(0); structuredClone(1); a.findLast(f); b.at(1);';
  const editor = await startEditor({
    'src/a b.js': text,
    'src/list.js': 'export const list = [];',
    'src/main.js': 'import "core-js/actual/structured-clone";',
  });
  const { findings } = JSON.parse((await runCli(['-f', 'json'], { cwd: editor.cwd })).stdout);
  const expected = findings
    .filter(({ severity }) => severity !== 'handled')
    .map(({ feature, severity, line, column, endColumn, message }) => ({
      code: feature,
      severity: severity === 'error' ? 1 : 2,
      range: { start: { line: line - 1, character: column - 1 }, end: { character: endColumn - 1 } },
      message: expect.stringContaining(message),
    }));
  expect(expected).toHaveLength(3);
  expect(await editor.open('src/a b.js', text)).toMatchObject(expected);
});

test('diagnostics follow typing and the config, and a broken config is never a clean file', async () => {
  const editor = await startEditor({ 'a.css': '' });
  expect(await editor.open('a.css', '')).toEqual([]);
  expect(codesOf(await editor.change('a.css', 'a { inset: 0 }'))).toEqual(['css.properties.inset']);
  writeFiles(editor.cwd, { '.browserslistrc': 'safari 17' });
  expect(await editor.change('a.css', 'a { inset: 0 }')).toEqual([]);
  writeFiles(editor.cwd, { 'compat-check.config.json': { alow: [] } });
  expect(await editor.change('a.css', '')).toMatchObject([
    { severity: 1, message: expect.stringContaining('Did you mean "allow"') },
  ]);
});

test('what the command line skips gets no diagnostics, and an unsaved document does', async () => {
  const editor = await startEditor({ 'a.test.js': '' });
  expect(await editor.open('a.test.js', 'structuredClone(1)')).toEqual([]);
  expect(codesOf(await editor.open('', 'structuredClone(1)', 'untitled:Untitled-1', 'javascript'))).toEqual([
    'api.structuredClone',
  ]);
});

test('an unsaved document is read in the language that the editor names', async () => {
  const editor = await startEditor();
  const component = 'export default <template><dialog /></template>;';
  const samples = {
    'glimmer-js': component,
    'glimmer-ts': `let a: 1; ${component}`,
    'typescript.glimmer': `let a: 1; ${component}`,
    handlebars: '{{#if a}}<dialog></dialog>{{/if}}',
    eruby: '<% if a < b %><dialog></dialog><% end %>',
    astro: '---\nlet a;\n---\n<dialog />',
  };
  for (const [id, text] of Object.entries(samples))
    expect(codesOf(await editor.open('', text, `untitled:${id}`, id)), id).toEqual(['html.elements.dialog']);
  expect(await editor.open('', '<dialog>', 'untitled:notes', 'markdown')).toEqual([]);
});

test("a diagnostic gives impact and doubt, and a package's break stands on its import", async () => {
  const editor = await startEditor({
    'package.json': { dependencies: { copy: '1' } },
    'node_modules/copy/package.json': { name: 'copy', version: '1.2.3', type: 'module' },
    'node_modules/copy/index.js': 'export const copy = (value) => structuredClone(value);',
  });
  const text = '// Start\nimport { copy } from "copy";\nexport const first = (list) => copy(list.at(0));';
  const [doubted, imported] = await editor.open('a.js', text);
  expect(doubted).toMatchObject({
    severity: 2,
    message: expect.stringMatching(/Impact: throws.*May be safe: /),
  });
  expect(imported).toMatchObject({
    severity: 1,
    code: 'api.structuredClone',
    range: { start: { line: 1, character: 0 }, end: { line: 1 } },
    message: expect.stringMatching(/^copy 1\.2\.3: .*Impact: throws/),
  });
});

test("the status has the command line's minimum versions for the whole project, and follows the disk", async () => {
  const editor = await startEditor({ 'a.css': '', 'b.js': '\nstructuredClone(1);', 'a.test.js': '' });
  const safari = async () => (await editor.status('a.css')).browsers.find(({ name }) => name === 'Safari');
  await editor.open('a.css', '');
  const { minimumVersions } = JSON.parse((await runCli(['-f', 'json'], { cwd: editor.cwd })).stdout);
  expect(await safari()).toMatchObject({
    minimum: minimumVersions.safari.version,
    missed: true,
    cause: { location: { uri: expect.stringMatching(/\/b\.js$/), range: { start: { line: 1 } } } },
  });
  await editor.changeOnDisk({ 'b.js': 'fetch("/");' });
  expect(await safari()).toMatchObject({ minimum: '10.1', missed: false });

  await editor.open('a.test.js', '');
  await editor.open('notes.md', '');
  expect(await editor.status('a.test.js')).toEqual({ state: 'skipped' });
  expect(await editor.status('notes.md')).toBeNull();

  await editor.changeOnDisk({ '.browserslistrc': 'safary 14' });
  expect(await editor.status('a.css')).toEqual({
    state: 'failed',
    message: expect.stringContaining('safary'),
  });
  expect(await editor.open('more.md', '')).toEqual([]);
});

test('hover shows support, also for a feature that the targets have', async () => {
  const editor = await startEditor();
  await editor.open('a.js', 'fetch("/"); x + 1;');
  const hoverAt = (character) => editor.request('hover', 'a.js', { position: { line: 0, character } });
  expect((await hoverAt(2)).contents.value).toMatch(/api\.fetch[^]*Safari 10\.1[^]*developer\.mozilla\.org/);
  expect(await hoverAt(14)).toBeNull();
});

test.each([
  // A hashbang makes it a script for Node.js, unless a page loads it.
  ['loaded.js', 'Import', '#!/bin/node\n"use client";\n[1].at(0);', '"use client";\nimport \'core-js/'],
  ['a.vue', 'Import', '<script setup>\n[1].at(0);\n</script>', "<script setup>\nimport 'core-js/"],
  [
    'a.js',
    'Suppress',
    'f(\r\n  [1].at(0));',
    '\r\n  // compat-check-disable-next-line javascript.builtins.Array.at\r\n',
  ],
  [
    'a.jsx',
    'Suppress',
    '<p>\n  <dialog />\n</p>',
    '{/* compat-check-disable-next-line html.elements.dialog */}',
  ],
  ['a.css', 'Suppress', 'a {\n  inset: 0 }', '  /* compat-check-disable-next-line css.properties.inset */'],
  [
    'a.html',
    'Suppress',
    '<p style="inset: 0">',
    '<!-- compat-check-disable-next-line css.properties.inset -->',
  ],
  ['a.html', 'Suppress', '<script>\n[1].at(0)\n</script>', '// compat-check-disable-next-line'],
  [
    'a.html',
    'Suppress',
    '<div\n  inert>\n</div>',
    '<!-- compat-check-disable html.global_attributes.inert -->\n<div',
  ],
])('in %s, the quick fix "%s" mends %j', async (name, title, text, expected) => {
  const editor = await startEditor({ 'index.html': '<script src="loaded.js"></script>', 'loaded.js': '' });
  const [{ range }] = await editor.open(name, text);
  const actions = await editor.request('codeAction', name, { range, context: { diagnostics: [] } });
  const [edits] = Object.values(actions.find((action) => action.title.startsWith(title)).edit.changes);
  const fixed = TextDocument.applyEdits(TextDocument.create(name, '', 0, text), edits);
  expect(fixed).toContain(expected);
  expect(await editor.change(name, fixed)).toEqual([]);
});

test('the server ends when it is told to', async () => {
  const { client, server } = await startEditor();
  await client.sendRequest('shutdown');
  await client.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('a document on another host is checked like an unsaved one', async () => {
  const editor = await startEditor();
  const diagnostics = await editor.open('', 'structuredClone(1);', 'file://nas/share/a.js', 'javascript');
  expect(codesOf(diagnostics)).toEqual(['api.structuredClone']);
});
