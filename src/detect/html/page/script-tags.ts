import { placeholder } from '../attribute-value.js';

const ARGUMENTS = String.raw`\((?:[^()\n]|\((?:[^()\n]|\([^()\n]*\))*\))*\)`;
const BLADE_STATEMENT = new RegExp(
  String.raw`@(?:(?:else)?if|unless|isset|for(?:each|else)?|while|can) ?${ARGUMENTS}|@(?:else|end\w+|auth|guest)\b`,
  'g',
);
const AT_EXPRESSION = new RegExp(
  String.raw`(?<![\w@])@(?:[A-Za-z_]\w*|${ARGUMENTS})(?:\??\.\w+|${ARGUMENTS})*`,
  'g',
);

const blank = (tag: string): string => ' '.repeat(tag.length);
const hole = (tag: string): string => placeholder(tag.length);

/** By file name: a tag, and the text of the same length that takes its place. */
const MASKS: [RegExp, RegExp, (tag: string) => string][] = [
  [/\.blade\.php$/i, /@php\b(?! ?\()(?:[^@]|@(?!php|endphp))*@endphp/g, blank],
  [/\.blade\.php$/i, BLADE_STATEMENT, blank],
  // Razor's blocks are close enough to JavaScript's.
  [
    /\.(?:cshtml|razor)$/i,
    /@(?:if|for|foreach)\b/g,
    (tag) => (tag === '@if' ? 'if' : 'for').padEnd(tag.length),
  ],
  [/\.(?:cshtml|razor)$/i, /<\/?text>|@:/g, blank],
  [/\.(?:blade\.php|cshtml|razor)$/i, AT_EXPRESSION, hole],
  [/\.(?:jsp[fx]?|gsp|ftlh?|mako|vm|jte|kte)$/i, /\$!?\{[^{}\n]*\}/g, hole],
  // Smarty and Latte: a brace with a space after it is the script's own.
  [/\.(?:tpl|latte)$/i, /\{(?:\/\w+|literal|else|(?:if|elseif|foreach) [^{}\n]*)\}/g, blank],
  [/\.(?:tpl|latte)$/i, /(?<!\$)\{\$[^{}\n]*\}/g, hole],
];

/** Masks the template tags that do no harm in markup, but would stop a script from being parsed. */
export function maskScriptTags(script: string, fileName: string): string {
  return MASKS.reduce(
    (text, [name, tag, mask]) => (name.test(fileName) ? text.replace(tag, mask) : text),
    script,
  );
}
