import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { placeholder } from '../attribute-value.js';

/** What a template tag does: print something, nothing, or start, divide or end a block. */
export type Role = 'output' | 'silent' | 'open' | 'branch' | 'close';

export interface TemplateTag extends Range {
  role: Role;
}

/** Markup whose template tags are masked, so that every offset is as in the source. */
export interface Template {
  text: string;
  /** In order. */
  tags: TemplateTag[];
}

interface Syntax {
  open: RegExp;
  close: RegExp | 'php';
  /** A statement can print too (`{% url 'home' %}`), unless the syntax has another tag for that. */
  kind: 'comment' | 'output' | 'code' | 'statement' | 'mustache';
  /** Scripts and styles have this opening too, so it only counts in a file that has the sign. */
  sign?: RegExp;
}

/** Longer openings come before the ones that they start with. */
const SYNTAXES: Syntax[] = [
  { open: /\{%-?\s*comment\b/, close: /endcomment\s*-?%\}/g, kind: 'comment' },
  { open: /\{%/, close: /%\}/g, kind: 'statement' },
  { open: /\{#(?=[\s-])/, close: /#\}/g, kind: 'comment' },
  { open: /\{#/, close: /#\}/g, kind: 'comment', sign: /#\}/ },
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

const OPENINGS = SYNTAXES.map(({ open }) => `(${open.source})`).join('|');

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

/** The strings and comments of PHP, in which `?>` ends nothing, and that end itself. */
const PHP_TOKEN =
  /\?>|"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|\/\*[^]*?(?:\*\/|(?![^]))|(?:\/\/|#).*?(?=\?>|$)|<<<['"]?(\w+)[^]*?(?:^[ \t]*\1\b|(?![^]))/gm;

/**
 * Masks the tags of Jinja and its kin, Handlebars, ERB, EJS, PHP and server-side includes: with a placeholder
 * where they print, and blanks elsewhere. Plain pages often hold such tags too, but there it takes more proof.
 */
export function maskTemplateTags(source: string, isTemplate: boolean, scan: Scan): Template {
  const opening = new RegExp(OPENINGS, 'g');
  const closings = new Closings(source);
  const tags: TemplateTag[] = [];
  let text = '';
  for (let match; (match = opening.exec(source));) {
    const { index: start, 0: open } = match;
    const syntax = SYNTAXES[match.indexOf(open, 1) - 1]!;
    const close = closings.after(syntax, opening.lastIndex);
    if (!close || !isTag(source, start, close.start, syntax, isTemplate)) continue;

    const content = source.slice(opening.lastIndex, close.start);
    if (syntax.kind === 'comment') scan.comment(content.replace(/^-|-$/g, ''), start, close.end);
    const role = roleOf(content, syntax);
    const length = close.end - start;
    text +=
      source.slice(tags.at(-1)?.end ?? 0, start) +
      (role === 'output' ? placeholder(length) : ' '.repeat(length));
    tags.push({ start, end: close.end, role });
    opening.lastIndex = close.end;
  }
  return { text: text + source.slice(tags.at(-1)?.end ?? 0), tags };
}

/** Finds where tags end. Each search is kept, so that many openings before one distant end stay cheap. */
class Closings {
  private readonly found = new Map<Syntax, Range | undefined>();

  constructor(private readonly source: string) {}

  after(syntax: Syntax, from: number): Range | undefined {
    const last = this.found.get(syntax);
    if (this.found.has(syntax) && (!last || last.start >= from)) return last;
    const range = syntax.close === 'php' ? this.endOfPhp(from) : this.search(syntax.close, from);
    this.found.set(syntax, range);
    return range;
  }

  private search(pattern: RegExp, from: number): Range | undefined {
    pattern.lastIndex = from;
    const match = pattern.exec(this.source);
    return match ? { start: match.index, end: pattern.lastIndex } : undefined;
  }

  private endOfPhp(from: number): Range {
    let token = this.search(PHP_TOKEN, from);
    while (token && !this.source.startsWith('?>', token.start)) token = this.search(PHP_TOKEN, token.end);
    return token ?? { start: this.source.length, end: this.source.length };
  }
}

/** The longest tag that is masked where its opening could also be script or style. */
const MAX_DOUBTFUL_LENGTH = 1000;

/** Tells a tag from what only looks like one, such as `@media print{#nav{…}}` or `class A{#x}`. */
function isTag(source: string, start: number, end: number, syntax: Syntax, isTemplate: boolean): boolean {
  const opening = source.slice(start, start + 5);
  const isDoubtful =
    syntax.sign !== undefined ||
    (!isTemplate && !/^(?:<\?php|<\?=|<!--#|\{# |\{%[-\s]|<%[-=\s])/.test(opening));
  if (!isDoubtful) return true;
  if (end - start > MAX_DOUBTFUL_LENGTH) return false;
  const content = source.slice(start + 2, end).replace(/^\{/, '');
  if (syntax.kind === 'comment' && !syntax.sign && !opening.startsWith('{{!')) return true;
  if (/[{};]|<\/s(?:cript|tyle)/.test(content.replace(/"[^"\n]*"|'[^'\n]*'|&\w+;/g, ''))) return false;
  // A block in a block: function () {{ … }}
  return !opening.startsWith('{{') || !/(?:\)|=>) ?$/.test(source.slice(Math.max(0, start - 3), start));
}

function roleOf(content: string, { kind }: Syntax): Role {
  if (kind === 'comment') return 'silent';
  if (kind === 'output') return 'output';
  const words = content
    .replace(/^[-~+_]/, '')
    .replace(/[-~+_]$/, '')
    .trim();
  const role = ROLES.find(([pattern]) => pattern.test(words))?.[1];
  // {{ block.title }}, {{ empty }} and {{ endpoint }} are variables.
  if (kind === 'mustache')
    return role && role !== 'silent' && !/^(?:empty|when|end\S)/.test(words) ? role : 'output';
  if (role) return role;
  if (/(?:\{|\bdo(?: \|[^|]*\|)?)$/.test(words)) return 'open';
  return kind === 'code' || /^(?:\$\w+\s*=|\/[/*])/.test(words) ? 'silent' : 'output';
}
