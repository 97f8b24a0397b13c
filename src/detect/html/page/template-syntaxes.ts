/** What a template tag does: print something, nothing, or start, divide or end a block. */
export type Role = 'output' | 'silent' | 'open' | 'branch' | 'close';

export interface Syntax {
  open: RegExp;
  close: RegExp | 'php';
  /** A statement can print too (`{% url 'home' %}`), unless the syntax has another tag for that. */
  kind: 'comment' | 'output' | 'code' | 'statement' | 'mustache';
}

/** Longer openings come before the ones that they start with. */
export const SYNTAXES: Syntax[] = [
  { open: /\{%-?\s*comment\b/, close: /endcomment\s*-?%\}/g, kind: 'comment' },
  { open: /\{%/, close: /%\}/g, kind: 'statement' },
  { open: /\{#/, close: /#\}/g, kind: 'comment' },
  { open: /\{\{~?!?--/, close: /--~?\}\}/g, kind: 'comment' },
  { open: /\{\{(?:~?!|-? ?\/\*)/, close: /\}\}/g, kind: 'comment' },
  { open: /\{\{\{/, close: /\}\}\}/g, kind: 'output' },
  { open: /\{\{/, close: /\}\}/g, kind: 'mustache' },
  { open: /\{!!/, close: /!!\}/g, kind: 'output' },
  { open: /<%--/, close: /--%>/g, kind: 'comment' },
  { open: /<%#/, close: /%>/g, kind: 'comment' },
  { open: /<%[=:]/, close: /%>/g, kind: 'output' },
  // In EJS this prints, and in ERB it is code that trims white space.
  { open: /<%-/, close: /%>/g, kind: 'statement' },
  { open: /<%/, close: /%>/g, kind: 'code' },
  { open: /<\?=/, close: 'php', kind: 'output' },
  { open: /<\?(?:php\b|(?=\s))/, close: 'php', kind: 'statement' },
  { open: /<!--#(?=[a-z])/, close: /-->/g, kind: 'statement' },
];

/** By the first words of a tag. The first that matches wins. */
const ROLES: [RegExp, Role][] = [
  [/^(?:\}\s*)?(?:else|elif|elsif|elseif|when|empty)\b|^\^$/, 'branch'],
  [/^(?:end(?:if|unless|for|foreach|each|while|case|switch|with)?\b|\/|\})/, 'close'],
  [/^(?:[#^]|(?:if|unless|for|foreach|while|case|switch|with|range)[\s(])/, 'open'],
  [
    /^(?:end[a-z]+$|(?:set|assign|block|load|extends|import|macro|raw|verbatim|spaceless|autoescape)\b)/,
    'silent',
  ],
];

export function roleOf(content: string, { kind }: Syntax): Role {
  if (kind === 'comment') return 'silent';
  if (kind === 'output') return 'output';
  const words = content
    .replace(/^[-~+_]/, '')
    .replace(/[-~+_]$/, '')
    .trim();
  const role = ROLES.find(([pattern]) => pattern.test(words))?.[1];
  // {{ block.title }}, {{ empty }} and {{ endpoint }} are variables.
  if (kind === 'mustache') {
    return role && role !== 'silent' && !/^(?:empty|when|end\S)/.test(words) ? role : 'output';
  }
  if (role) return role;
  if (/(?:\{|\bdo(?: \|[^|]*\|)?)$/.test(words)) return 'open';
  return kind === 'code' || /^(?:\$\w+\s*=|\/[/*])/.test(words) ? 'silent' : 'output';
}
