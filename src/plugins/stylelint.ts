import type { Root } from 'postcss';
import stylelint, { type PostcssResult, type Rule } from 'stylelint';
import { remember } from '../model/objects.js';
import { placed } from './lint/placed.js';
import type { LintMessage, LintSettings } from './lint/protocol.js';

/** Stylelint reads these itself. Partial support is no error in the first place, so the last has nothing to do. */
const NOT_OURS = ['severity', 'message', 'url', 'reportDisables', 'disableFix', 'ignorePartialSupport'];

/** The rules, and the `<style>` blocks of one file, share one answer for each set of options. */
const answers = new WeakMap<PostcssResult, Map<string, Promise<LintMessage[]>>>();

/** `browsers` and `ignore` are the options of stylelint-no-unsupported-browser-features. */
function settingsOf(given: Record<string, unknown> = {}): LintSettings {
  const { browsers, ignore, ...others } = given;
  const own = Object.entries(others).filter(([name]) => !NOT_OURS.includes(name));
  return {
    source: "Stylelint's options",
    options: { targets: browsers, ...Object.fromEntries(own) },
    allow: ignore,
  };
}

async function lintFile(root: Root, settings: LintSettings): Promise<LintMessage[]> {
  const { lint } = await import('./lint/linter.js');
  const { file, css } = (documentOf(root) ?? root).source!.input;
  const { messages } = await lint({ cwd: process.cwd(), path: file, text: css, language: 'css', settings });
  return placed(messages, css);
}

/** The page or script that a stylesheet is part of. postcss-html has a property of its own for it. */
function documentOf(root: Root & { document?: Root['parent'] }): Root['parent'] {
  return root.document ?? root.parent;
}

/** Of a component, Stylelint lints the styles alone. */
function isWithin(root: Root, { start }: LintMessage): boolean {
  if (!documentOf(root) || start.offset === 0) return true;
  const { start: first, input } = root.source!;
  const lastLine = first!.line + input.css.split('\n').length - 1;
  return start.line >= first!.line && start.line <= lastLine;
}

function pluginFor(ruleName: string, severity: LintMessage['severity']): stylelint.Plugin {
  const rule: Rule<unknown, Record<string, unknown> | undefined> =
    (isOn, options) => async (root, result) => {
      if (!stylelint.utils.validateOptions(result, ruleName, { actual: isOn, possible: [true] })) return;
      const settings = settingsOf(options);
      if (!answers.has(result)) answers.set(result, new Map());
      const messages = await remember(answers.get(result)!, JSON.stringify(settings), () =>
        lintFile(root, settings),
      );

      for (const message of messages) {
        if (message.severity !== severity || !isWithin(root, message)) continue;
        const { text, start, end } = message;
        // Stylelint 16 holds its disable comments against the node's line, whatever `start` says.
        const node = Object.create(root, { source: { value: { ...root.source, start, end } } }) as Root;
        stylelint.utils.report({
          ...{ ruleName, result, node, message: text, start, end },
          // A rule's severity is `error` unless the config says otherwise.
          ...(severity === 'warning' && !options?.severity && { severity }),
        });
      }
    };
  rule.ruleName = ruleName;
  rule.messages = {};
  return stylelint.createPlugin(ruleName, rule);
}

/**
 * The Stylelint plugin. Its third rule takes the place of stylelint-no-unsupported-browser-features.
 *
 * @example
 * { "plugins": ["compat-check/stylelint"], "rules": { "compat-check/errors": true } }
 */
const plugins: stylelint.Plugin[] = [
  pluginFor('compat-check/errors', 'error'),
  pluginFor('compat-check/warnings', 'warning'),
  pluginFor('plugin/no-unsupported-browser-features', 'error'),
];

export default plugins;
