import { parse, type ParseError, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { LimitError } from '../../model/limits.js';
import { FragmentBuilder } from '../fragment.js';
import type { Dialect, Scan } from '../scan.js';

/** Syntax that some browser has, or that compilers commonly take, and that Babel reads only when asked. */
const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

/** Babel's codes for mistakes of naming, placing and strictness, after which the tree is still whole. */
const SURVIVABLE =
  /^(?:Strict|Duplicate|VarRedeclaration|LabelRedeclaration|ParamDupe|DeclarationMissingInitializer|InvalidPrivateFieldResolution|UnexpectedReservedWord|UnexpectedImportExport|IllegalLanguageModeDirective|UnsupportedParameterDecorator|RestTrailingComma|SuperNotAllowed)/;

/** Babel first tries each `<T>(` as an arrow function, so the time doubles with each one that is nested. */
const MOST_NESTED_CASTS = 12;
const NESTED_CASTS = new RegExp(String.raw`(?:<[^<>()]{1,80}>\s*\(\s*){${MOST_NESTED_CASTS + 1}}`);

const FRONT_MATTER = /^---[ \t]*[\r\n](?:[^]*?[\r\n])??---(?=\s|$)/;

const TEMPLATE_TAG = /^.?(?:<%.*%>|\{%.*%\}|\{\{.*\}\}|<\?.*\?>)/;

type Outcome = { file: File; slips: ParseError[] } | { error: ParseError };

/**
 * Parses a script as people write it. After a syntax error, which goes to the scan, there is no tree.
 * Nearly every script takes one parse: other grammars are tried only when the likeliest one fails.
 */
export function parseScript(text: string, dialect: Dialect, scan: Scan): File | undefined {
  const casts = dialect === 'ts' ? text.search(NESTED_CASTS) : -1;
  if (casts >= 0) {
    throw new LimitError(
      `More than ${MOST_NESTED_CASTS} casts are nested here, which takes too long to parse. Write them with "as".`,
      casts,
    );
  }
  let furthest: ParseError | undefined;
  // Jekyll and Eleventy strip front matter. Blanks in its place keep every offset.
  const code = text.startsWith('---')
    ? text.replace(FRONT_MATTER, (found) => found.replace(/\S/g, ' '))
    : text;
  for (const plugins of grammarsFor(text, dialect, scan.fileName)) {
    const outcome = attempt(code, { ...optionsFor(scan), plugins });
    if ('file' in outcome) {
      // In TypeScript these are the type checker's business, and Babel is often wrong about them.
      const [slip] = dialect.startsWith('ts') ? [] : outcome.slips;
      if (slip) scan.warn(`${describe(slip)} The rest was checked.`, slip.pos);
      return outcome.file;
    }
    // The grammar that reads furthest is the one that the author meant.
    if (!furthest || outcome.error.pos > furthest.pos) furthest = outcome.error;
  }
  if (furthest && !readAsTemplate(text, furthest.pos, scan))
    scan.syntaxError(describe(furthest), furthest.pos);
  return undefined;
}

/** A server may fill in a `.js` file. If a template's tag is what does not parse, it is read like a script in a template. */
function readAsTemplate(text: string, offset: number, scan: Scan): boolean {
  const isWholeFile =
    scan.fileLanguage === 'js' && scan.options.scriptKind === undefined && !scan.isDependency;
  if (!isWholeFile || !TEMPLATE_TAG.test(text.slice(Math.max(offset - 1, 0), offset + 500))) return false;
  const tag = /^(?:import|export) /m.test(text) ? '<script type="module">' : '<script>';
  scan.embed('template', new FragmentBuilder().insert(tag).copy(text, 0).insert('</script>').build());
  return true;
}

export function isDeclarationFile(name: string): boolean {
  return /\.d\.[cm]?ts$/i.test(name);
}

function optionsFor({ options, fileName }: Scan): ParserOptions {
  const kind = options.scriptKind ?? (/\.m[jt]s$/i.test(fileName) ? 'module' : undefined);
  return {
    sourceType: kind === undefined ? 'unambiguous' : kind === 'module' ? 'module' : 'script',
    attachComment: false,
    createImportExpressions: true,
    // CommonJS modules and event handlers are function bodies.
    allowReturnOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowUndeclaredExports: true,
  };
}

/** The sets of plugins to try, likeliest first. No one set reads both styles of decorator. */
function* grammarsFor(text: string, dialect: Dialect, fileName: string): Generator<ParserPlugin[]> {
  for (const language of languagesFor(text, dialect, fileName)) {
    yield [...language, 'decorators-legacy', ...PROPOSALS];
    if (text.includes('@')) yield [...language, 'decorators', ...PROPOSALS];
  }
}

function languagesFor(text: string, dialect: Dialect, fileName: string): ParserPlugin[][] {
  if (dialect === 'tsx') return [['typescript', 'jsx']];
  if (dialect === 'ts') return [[['typescript', { dts: isDeclarationFile(fileName) }]]];
  const flow: ParserPlugin[] = [['flow', { all: true }], 'jsx'];
  return /@flow\b/.test(text.slice(0, 2000)) ? [flow, ['jsx']] : [['jsx'], flow];
}

function attempt(text: string, options: ParserOptions): Outcome {
  try {
    const file = parse(text, options);
    const errors = file.errors ?? [];
    const error = errors.find((candidate) => !isSurvivable(candidate));
    return error ? { error } : { file, slips: errors };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    const error = thrown as ParseError;
    // Recovery keeps every error, so it is not the first try: on text that is no script, it would fill the heap.
    const canRecover = !options.errorRecovery && isSurvivable(error);
    return canRecover ? attempt(text, { ...options, errorRecovery: true }) : { error };
  }
}

function isSurvivable({ reasonCode, syntaxPlugin }: ParseError): boolean {
  return syntaxPlugin === 'typescript' || SURVIVABLE.test(reasonCode);
}

function describe({ message, missingPlugin }: ParseError): string {
  const cause = missingPlugin
    ? 'This is not standard JavaScript'
    : message.replace(/\.? \(\d+:\d+\)$/, '').replace(/'sourceType: "module"'/, 'type="module"');
  return `Syntax error: ${cause}${cause.endsWith('?') ? '' : '.'}`;
}
