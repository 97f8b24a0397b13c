import { resolve } from 'node:path';
import type { ESLint, Linter, Rule, SourceCode } from 'eslint';
import browserGlobals from '../generated/browser-globals.js';
import { isRecord, remember } from '../model/objects.js';
import { TOOL_VERSION } from '../node/package-info.js';
import { startLint, startLinter } from './lint/lint-sync.js';
import type { LintMessage, LintRequest } from './lint/protocol.js';

export interface Plugin extends ESLint.Plugin {
  rules: Record<'errors' | 'warnings' | 'compat', Rule.RuleModule>;
  configs: {
    recommended: Linter.Config;
    /** Takes the place of eslint-plugin-compat's config of this name: errors are reported as `compat/compat`. */
    'flat/recommended': Linter.Config;
  };
}

/** The rules share one answer for each text. */
const answers = new WeakMap<SourceCode, Map<string, () => LintMessage[]>>();

function requestOf({
  cwd,
  filename,
  sourceCode,
  settings,
  options,
  languageOptions,
}: Rule.RuleContext): LintRequest {
  const { 'compat-check': own = {}, browserslistOpts } = settings;
  const env = isRecord(browserslistOpts) ? browserslistOpts.env : undefined;
  const isTypeScript = languageOptions.parser?.meta?.name?.includes('typescript');
  return {
    cwd,
    path: /^<\w+>$/.test(filename) ? undefined : resolve(cwd, filename),
    text: sourceCode.text,
    language: isTypeScript ? 'ts' : 'js',
    settings: {
      source: "ESLint's settings",
      options: isRecord(own) ? { env, ...own } : own,
      browsers: settings.browsers ?? settings.targets ?? options[0],
      polyfills: settings.polyfills,
    },
  };
}

function ruleFor(severity: LintMessage['severity'], description: string): Rule.RuleModule {
  return {
    // eslint-plugin-compat's rule takes a browserslist query.
    meta: { type: 'problem', docs: { description }, schema: [{ type: 'string' }] },
    create(context) {
      const { sourceCode } = context;
      // A processor's block, such as an example in Markdown, is no file of the project.
      if (context.filename !== context.physicalFilename) return {};
      if (!answers.has(sourceCode)) answers.set(sourceCode, new Map());
      const answer = remember(answers.get(sourceCode)!, String(context.options[0]), () =>
        startLint(requestOf(context)),
      );

      return {
        [`${sourceCode.ast.type}:exit`]() {
          for (const { text, start, end } of answer().filter((message) => message.severity === severity)) {
            const loc = {
              start: sourceCode.getLocFromIndex(start.offset),
              end: sourceCode.getLocFromIndex(end.offset),
            };
            context.report({ message: text, loc });
          }
        },
      };
    },
  };
}

const errors = ruleFor('error', 'Disallow code that breaks in a target browser');
const warnings = ruleFor('warning', 'Report code that degrades, or may break, in a target browser');

/**
 * The ESLint plugin.
 *
 * @example
 * export default [compat.configs.recommended];
 */
const plugin = {
  meta: { name: 'compat-check', version: TOOL_VERSION },
  rules: { errors, warnings, compat: errors },
} as Plugin;

plugin.configs = {
  recommended: {
    name: 'compat-check/recommended',
    plugins: { 'compat-check': plugin },
    rules: { 'compat-check/errors': 'error', 'compat-check/warnings': 'warn' },
  },
  'flat/recommended': {
    name: 'compat-check/flat/recommended',
    plugins: { compat: plugin },
    languageOptions: { globals: browserGlobals },
    rules: { 'compat/compat': 'error' },
  },
};

startLinter();

export default plugin;
