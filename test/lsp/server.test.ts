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

test('hover shows support, also for a feature that the targets have', async () => {
  const editor = await startEditor();
  await editor.open('a.js', 'fetch("/"); x + 1;');
  const hoverAt = (character) => editor.request('hover', 'a.js', { position: { line: 0, character } });
  expect((await hoverAt(2)).contents.value).toMatch(/api\.fetch[^]*Safari 10\.1[^]*developer\.mozilla\.org/);
  expect(await hoverAt(14)).toBeNull();
});

test.each([
  ['a.js', 'Import', '#!/bin/node\n"use client";\n[1].at(0);', '"use client";\nimport \'core-js/'],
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
  const editor = await startEditor();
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
