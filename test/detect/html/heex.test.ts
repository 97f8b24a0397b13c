import { expect, test } from 'vitest';
import { reportOnProject } from '../../support/check.js';

const inSigil = (markup) =>
  `defmodule A do\n  @doc "<dialog>"\n  def a(assigns) do\n    ~H"""\n    ${markup}\n    """\n  end\nend`;

async function errorsIn(files) {
  const { findings, problems } = await reportOnProject(files, { targets: 'safari 15' });
  expect(problems).toEqual([]);
  const errors = findings.filter(({ severity, file }) => severity === 'error' && file.startsWith('lib/'));
  return errors.map(({ feature, line }) => `${feature.split('.').at(-1)} ${line}`);
}

test.each([
  ['<dialog></dialog>', ['dialog 5']],
  ['<.modal inert={@closed} />', ['inert 5']],
  ['<p title={"This is #{@a > 1}"} :if={@b}>It is</p>', []],
  ['<script>let a={b:structuredClone(1)}</script>', ['structuredClone 5']],
  ['<script src={@a}></script>', []],
])('Elixir is read for its ~H sigils: %s', async (markup, expected) => {
  expect(await errorsIn({ 'lib/a.ex': inSigil(markup) })).toEqual(expected);
});

test('Elixir without markup is no input', async () => {
  const { summary } = await reportOnProject(
    { 'lib/a.ex': 'a = "<dialog>"', 'lib/b.ex': '~H"<p>"' },
    { targets: 'safari 15' },
  );
  expect(summary.files).toBe(1);
});

test("a template's classes are those of the Tailwind in assets/", async () => {
  const files = {
    'mix.exs': '',
    'assets/package.json': { devDependencies: { tailwindcss: '3.4.0' } },
    'lib/a.html.heex': '<.card class={["p-2", @full && "h-dvh"]} />',
  };
  expect(await errorsIn(files)).toEqual(['viewport_percentage_units_dynamic 1']);
});

test('a computed style is said to be unread', async () => {
  const { notices } = await reportOnProject(
    { 'a.heex': '<p style={"top: #{@a}px"} inert>' },
    { targets: 'safari 15' },
  );
  expect(notices.join()).toContain('style expression');
});
