import { describe, expect, test } from 'vitest';
import { analyse, keysIn } from '../../support/detect.js';
import { problemsIn, textsOf } from './support.js';

describe.each(['template', 'html'])('template tags in %s', (language) => {
  test.each([
    '{# <dialog> #}',
    '{% comment %}<dialog>{% endcomment %}',
    '{{!-- <dialog> }} --}}',
    '<%# <dialog> %>',
    '<% if a <dialog && b > c %>',
    '<?php echo "?> <dialog>"; /* ?> <dialog> */ ?>',
    '<?php $a = "<dialog>";',
    '<p {% if inert %}class="a"{% endif %}>',
    '<p {{ popover }} {{#if inert }}class="a"{{/if}}>',
    '<p <%= popover %> <?= $a ?> data-{{ a }}>',
    '<p title="{{ a("b inert c") }}">',
    '<p style="{{ inset }}; color: {{ a }}; {% if inset %}top: 0{% endif %}">',
    '<input type="<!--#echo var="month" -->">',
  ])('%j is passed over', async (text) => {
    expect((await keysIn(text, language)).join()).not.toMatch(/dialog|inert|popover|inset|month/);
    expect(await problemsIn(text, language)).toEqual([]);
  });

  test.each([
    ['<p {% if a > b %}inert{% endif %}>', 'html.global_attributes.inert', 'inert'],
    ['<p{{#a}} inert{{/a}}>', 'html.global_attributes.inert', 'inert'],
    ['<dialog{{ attributes }}>', 'html.elements.dialog', 'dialog'],
    ['<p <?php if ($a->b): ?>inert<?php endif ?>>', 'html.global_attributes.inert', 'inert'],
    [
      '<input {% if a %}type="text"{% else %}type="month"{% endif %}>',
      'html.elements.input.type_month',
      'month',
    ],
    ['<input type="{% if a %}week{% else %}month{% endif %}">', 'html.elements.input.type_month', 'month'],
    ['<p style="top: ${a}px; inset: 0">', 'css.properties.inset', 'inset'],
    ['<p style="inset: <%= gap %>px">', 'css.properties.inset', 'inset'],
    ['<style>{{ more }}\na { color: {{ b }}; inset: 0 }</style>', 'css.properties.inset', 'inset'],
  ])('%j uses %s', async (text, key, written) => {
    expect(await textsOf(key, text, language)).toEqual([written]);
  });

  test.each([
    'var a = {{ data | json }}; structuredClone(a);',
    'var a = <?php the_data(); ?>; structuredClone(a);',
    'var a = {% if b %}1{% elif c %}2{% else %}3{% endif %}; structuredClone(a);',
    'var a = {% if b %}1{% else %}{% if c %}structuredClone(b){% else %}3{% endif %}{% endif %};',
    'var a = [<% list.forEach((b) => { %>"<%= b %>",<% }) %>]; structuredClone(a);',
    'var a = {{#if b}}1{{else}}structuredClone(b){{/if}};',
    'var a = {{ f({ b: { c: 1 }}) }}; structuredClone(a);',
    'function f(){{let a;structuredClone(a)}}',
    'var a = {b: {{ c }}}; structuredClone(a);',
  ])('the script %j is checked once', async (script) => {
    const text = `<script>${script}</script>`;
    expect(await textsOf('api.structuredClone', text, language)).toEqual(['structuredClone']);
    expect(await problemsIn(text, language)).toEqual([]);
  });
});

test.each([
  ['a.blade.php', "@php\n$a = ['b' => 1];\n@endphp\na?.b;"],
  ['a.blade.php', 'var a = @json($b->c(1));\n@if ($d)\na?.b;\n@endif'],
  ['a.cshtml', 'var a = @Html.Raw(Model.B); @foreach (var c in Model.D) { <text>a?.b(@c)</text> }'],
  ['a.jsp', 'var a = ${b.c}; a?.b;'],
])('the tags of %s do not stop a script from being checked', async (name, script) => {
  const { uses, problems } = await analyse(`<script>${script}</script>`, 'template', name);
  expect(problems).toEqual([]);
  expect(uses.map(({ feature }) => feature)).toContain('javascript.operators.optional_chaining');
});

test('a partial can hold SVG without its <svg>', async () => {
  expect(await keysIn('<feDropShadow/>', 'template')).toEqual(['svg.elements.feDropShadow']);
});

test("a style in HEEx's braces is no syntax error", async () => {
  expect(await problemsIn('<p style={"width: #{share}%;"}></p>', 'template')).toEqual([]);
});

test("Razor's expression in a handler is no syntax error", async () => {
  const { problems } = await analyse(
    '<form onsubmit="@Save" onreset="clear(@Model.Id)">',
    'template',
    'a.razor',
  );
  expect(problems).toEqual([]);
});
