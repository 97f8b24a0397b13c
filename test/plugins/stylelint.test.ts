import { expect, test } from 'vitest';
import { OWN_MODULES, projectWith, runScript } from './support/install.js';
import { olderLinters, parsers } from './support/tools.js';

const HAS = '.a:has(b) { display: none; }';

/** Runs Stylelint once for each set of options. A message is `file:line:column severity rule key`. */
function stylelint(cwd, ...runs) {
  return runScript(
    cwd,
    `import stylelint from 'stylelint';
    import { relative } from 'node:path';
    const answers = [];
    for (const options of ${JSON.stringify(runs)}) {
      const { results } = await stylelint.lint(options);
      const messages = results.flatMap(({ source, warnings }) =>
        warnings.map(({ line, column, severity, rule, text }) =>
          [relative('.', source) + ':' + line + ':' + column, severity, rule, /\\[([\\w.-]+)\\] /.exec(text)?.[1] ?? text].join(' ')));
      answers.push(messages.sort());
    }
    console.log(JSON.stringify(answers));`,
  );
}

test.for([
  ['17', () => OWN_MODULES],
  ['16', olderLinters],
])('Stylelint %s checks CSS, SCSS, components and unsaved text', async ([, modules]) => {
  const cwd = await projectWith(
    { stylelint: modules() },
    {
      '.stylelintrc.json': {
        plugins: ['compat-check/stylelint'],
        rules: { 'compat-check/errors': true, 'compat-check/warnings': true },
        // Stylelint is linked here, so it would not find these by name.
        overrides: [
          { files: ['**/*.scss'], customSyntax: `${OWN_MODULES}/postcss-scss/lib/scss-syntax.js` },
          { files: ['**/*.vue'], customSyntax: `${parsers()}/postcss-html/lib/index.js` },
        ],
      },
      'src/a.css': [
        HAS,
        `${HAS} /* stylelint-disable-line compat-check/errors */`,
        `${HAS} /* compat-check-disable-line */`,
        '.b { accent-color: red; }',
      ].join('\n'),
      'src/b.scss': '// Nesting is compiled away.\n.a {\n  .b { height: 100dvh; }\n}',
      'src/c.vue': `<script>structuredClone(1);</script>\n<style>\n${HAS}\n</style>\n<style>\n\n${HAS}\n</style>`,
    },
  );
  const [saved, unsaved, nameless] = await stylelint(
    cwd,
    { files: 'src/*' },
    { code: `\n\n${HAS}`, codeFilename: `${cwd}/src/a.css` },
    { code: HAS },
  );
  expect(saved).toEqual([
    'src/a.css:1:3 error compat-check/errors css.selectors.has',
    'src/a.css:4:6 warning compat-check/warnings css.properties.accent-color',
    'src/b.scss:3:16 error compat-check/errors css.types.length.viewport_percentage_units_dynamic',
    'src/c.vue:3:3 error compat-check/errors css.selectors.has',
    'src/c.vue:7:3 error compat-check/errors css.selectors.has',
  ]);
  expect(unsaved).toEqual(['src/a.css:3:3 error compat-check/errors css.selectors.has']);
  expect(nameless).toEqual([expect.stringContaining(':1:3 error compat-check/errors css.selectors.has')]);
});

test('a config for stylelint-no-unsupported-browser-features works once its plugin is changed', async () => {
  const cwd = await projectWith(
    { stylelint: OWN_MODULES },
    { 'src/a.css': `${HAS}\n.b { aspect-ratio: 1; }` },
  );
  const withOptions = (options) => ({
    files: 'src/*',
    config: {
      plugins: ['compat-check/stylelint'],
      rules: { 'plugin/no-unsupported-browser-features': [true, options] },
    },
  });
  const [migrated, mistyped] = await stylelint(
    cwd,
    withOptions({
      browsers: ['safari 14'],
      ignore: ['css-has'],
      ignorePartialSupport: true,
      severity: 'warning',
    }),
    withOptions({ failon: 'throws' }),
  );
  expect(migrated).toEqual([
    'src/a.css:2:6 warning plugin/no-unsupported-browser-features css.properties.aspect-ratio',
  ]);
  expect(mistyped).toEqual([
    expect.stringMatching(/error .* Not checked: Unknown option "failon".*"failOn"/),
  ]);
});
