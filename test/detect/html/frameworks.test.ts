import { describe, expect, it } from 'vitest';
import { keysWith, reportOnProject } from '../../support/check.js';

const CLONE = 'api.structuredClone';
const REVERSED = 'javascript.builtins.Array.toReversed';
const DVH = 'css.types.length.viewport_percentage_units_dynamic';
const DIALOG = 'html.elements.dialog';

const check = (files, targets = 'safari 15') => reportOnProject(files, { targets });
const errorsAt = ({ findings }) =>
  findings
    .filter(({ severity }) => severity === 'error')
    .map(({ feature, line, column }) => [feature, line, column]);
const component = (options) =>
  `import { Component as C } from '@angular/core';\n@C({ ${options} })\nexport class A {}`;

/** A file, its text, the one error in it, and the text at which that stands. */
const SAMPLES = [
  [
    'a.gjs',
    'export default class {\n  a = structuredClone(1);\n  <template>{{this.a}}</template>\n}',
    CLONE,
    'structuredClone',
  ],
  [
    'a.gts',
    "// <template>\nexport default <template>\n<Dialog /><dialog>it's</dialog></template> satisfies T;",
    DIALOG,
    'dialog',
  ],
  [
    'a.html.erb',
    '<head>\n<%= javascript_importmap_tags %>',
    'html.elements.script.type.importmap',
    '<%= javascript_importmap_tags %>',
  ],
  ['a.tmpl', '{{define "a"}}\n<dialog>{{.Text}}</dialog>{{end}}', DIALOG, 'dialog'],
  ['a.tpl', '<script>{literal}\nstructuredClone({$cart});{/literal}</script>', CLONE, 'structuredClone'],
  ['a.liquid', '{%- style -%}\n.a-{{ id }} { height: 9dvh }\n{%- endstyle -%}', DVH, '9dvh'],
  ['a.liquid', '{% stylesheet %}\np { height: 9dvh }\n{% endstylesheet %}', DVH, '9dvh'],
  [
    'a.liquid',
    '{% javascript %}\nstructuredClone("<dialog>");\n{% endjavascript %}',
    CLONE,
    'structuredClone',
  ],
  ['a.twig', '{% js "a.js" %}\n{% css %}\np { height: 9dvh }{% endcss %}', DVH, '9dvh'],
  [
    'a.html.erb',
    '<%= javascript_tag do %>\n<% if a %>b();<% end %>\nstructuredClone(<%= c %>);\n<% end %>',
    CLONE,
    'structuredClone',
  ],
  ['a.html.erb', '<%= content_tag :style do -%>\np { height: 9dvh }\n<% end -%>', DVH, '9dvh'],
  ['a.html', '<script type="text/x-handlebars-template">\n<dialog>{{a}}</dialog></script>', DIALOG, 'dialog'],
  ['a.html', '@for (row of rows.toReversed(); track row) {\n<p>{{ row }}</p>}', REVERSED, 'toReversed'],
  [
    'a.html',
    '<p\n*ngFor="let row of (rows$ | async)!.toReversed() | slice:0:n; trackBy: id"></p>',
    REVERSED,
    'toReversed',
  ],
  [
    'a.html',
    '<p\n[title]="{ a: b.c() | x: 1, d: e ? (f | y) : g.toReversed() }"></p>',
    REVERSED,
    'toReversed',
  ],
  ['a.html', '<p\n(click)="save(a.toReversed()); done = true"></p>', REVERSED, 'toReversed'],
  ['a.html', '<p\n(click)="delete.emit(a.toReversed())"></p>', REVERSED, 'toReversed'],
  ['a.html', '<p\n[style.height.dvh]="size"></p>', DVH, '.dvh'],
  ['a.component.html', '<!-- {{ a.toSorted() }} -->\n{{ a.toReversed() | json }}', REVERSED, 'toReversed'],
  ['a.ts', component('template: `<p>\n{{ a.toReversed() }}</p>`'), REVERSED, 'toReversed'],
  ['a.ts', component('styles: `:host-context(.a) { p {\nheight: 9dvh } }`'), DVH, '9dvh'],
  ['a.html', '<p x-data="{ a: 1 }"\n@click.prevent="a = structuredClone(a)">', CLONE, 'structuredClone'],
  ['a.html', '<template\nx-for="(row, i) in rows.toReversed()"></template>', REVERSED, 'toReversed'],
  ['a.html', '<p\n:style="{ height: \'9dvh\' }">', DVH, '9dvh'],
  ['a.html', '<form\nhx-on::after-request="structuredClone(event.detail)">', CLONE, 'structuredClone'],
  ['a.html', '<form\nhx-vals="js:a: structuredClone(b)">', CLONE, 'structuredClone'],
  ['a.html', '<form\nhx-trigger="load, click[structuredClone(b)]">', CLONE, 'structuredClone'],
];

describe('code in the place of a framework', () => {
  it.each(SAMPLES)('is read in %s, however that is encoded: %j', async (name, text, key, at) => {
    const before = text.slice(0, text.indexOf(at)).split('\n');
    const expected = [key, before.length, before.at(-1).length + 1];
    const withCrlf = text.replaceAll('\n', '\r\n');
    const report = await check({
      [`1/${name}`]: text,
      [`2/${name}`]: withCrlf,
      [`3/${name}`]: `\ufeff${text}`,
      [`4/${name}`]: Buffer.from(`\ufeff${withCrlf}`, 'utf16le'),
    });
    expect(report.problems).toEqual([]);
    expect(errorsAt(report)).toEqual(Array(4).fill(expected));
  });

  it.each([
    ['a.njk', '<p>{{ a.toReversed() }}</p>'],
    ['a.html', '<p>{{ a.toReversed() }}</p>'],
    ['a.html', '<p [title]="structuredClone(a.b())"></p>'],
    ['a.html', '<p x-data="{ structuredClone() {} }" x-init="structuredClone(navigation.length)">'],
    ['a.blade.php', '<x-card :user="$user->name()" /><livewire:list :rows="Row::all()" />'],
    ['a.blade.php', `<p x-data="{ open: @entangle('open') }" x-init="@this.on('saved', @js($then))">`],
    ['a.razor', '<button @onclick="() => Save(new Row { Id = 1 })">'],
    ['a.hbs', '<Card @title="Hello, world!" />'],
    ['a.html.erb', '<%= javascript_tag type: "application/json" do %>{ "a": 1, "b": 2 }<% end %>'],
    ['main.go.tmpl', '<dialog>'],
  ])('is neither error nor problem in %s: %s', async (name, text) => {
    const report = await check({ [name]: text, 'b.css': '' });
    expect([errorsAt(report), report.problems]).toEqual([[], []]);
  });

  it("has Angular's syntax compiled, and Alpine's run as it is written", async () => {
    const errorsOf = async (text) => keysWith('error', await check({ 'a.html': text }, 'safari 13'));
    expect(await errorsOf('<p [title]="a?.b()"></p>')).toEqual([]);
    expect(await errorsOf('<p x-text="a?.b()"></p>')).toEqual(['javascript.operators.optional_chaining']);
  });

  it.each([
    ['a.gjs', 'const a = 1;\n<template><p>', true, 'This <template> is never closed'],
    ['a.gts', '<template></template>\nconst = 1;', true, 'Syntax error'],
    ['a.tmpl', '<p>\n<script>const = {{.A}};</script>', false, 'Syntax error'],
    ['a.liquid', '<p>\n{% javascript %}a();', false, 'This javascript block never ends'],
    ['a.html', '<p\n[title]="a.b(,)"></p>', false, 'This expression was not checked'],
    ['a.html', '<p\nx-init="a b">', false, 'This expression was not checked'],
  ])('gets a problem when it is broken, in %s: %j', async (name, text, fatal, message) => {
    const report = await check({ [name]: text, 'b.js': 'structuredClone(1)' });
    expect(report.problems).toMatchObject([
      { file: name, line: 2, fatal, message: expect.stringContaining(message) },
    ]);
    expect(keysWith('error', report)).toEqual([CLONE]);
  });
});

it('counts what is not read in one line, by kind', async () => {
  const { notices } = await check({
    'a.html': '<p _="on click toggle .a"><p _="on load hide me"><script type="text/babel">a()</script>',
    'b.html.erb': '<%= javascript_tag "a()" %><p _="on click toggle .b">',
    'c.ts': component('template: shared()'),
  });
  expect(notices.filter((notice) => notice.startsWith('Not read'))).toEqual([
    'Not read, and so not checked: 1 <script type="text/babel"> block (a.html); 1 computed Angular template (c.ts); ' +
      '3 hyperscript attributes (a.html, b.html.erb); 1 server-side code string (b.html.erb).',
  ]);
});
