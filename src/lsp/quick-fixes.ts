import { CodeActionKind, TextEdit, type CodeAction, type Position, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { areaOfLanguage, type Language } from '../model/language.js';
import { diagnosticOf, rangeOf } from './diagnostics.js';
import { suppressEdits } from './suppress-edit.js';
import type { Outcome } from './workspace.js';

/** More than this is a selection of half the file, which is no place for a quick fix. */
const MOST_FINDINGS = 8;

/** What must stay above an import: a hashbang, comments, and directives such as "use client". */
const PROLOGUE =
  /^(?:#!.*\r?\n)?(?:(?:\s*(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/))*\s*(['"])use [\w ]+\1;?[ \t]*\r?\n)*/;
const COMPONENT_SCRIPT = /^<script\b(?:[^>"']|"[^"]*"|'[^']*')*>[ \t]*\r?\n/m;

export async function quickFixesIn(
  document: TextDocument,
  range: Range,
  outcome: Outcome,
): Promise<CodeAction[]> {
  const actions = new Map<string, CodeAction>();
  const findings = outcome.findings.filter(
    (finding) => finding.severity !== 'handled' && overlap(rangeOf(finding), range),
  );

  for (const finding of findings.slice(0, MOST_FINDINGS)) {
    const offer = (title: string, edits: TextEdit[] | undefined): void => {
      if (!edits || actions.has(title)) return;
      const edit = { changes: { [document.uri]: edits } };
      actions.set(title, {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(finding, outcome)],
        edit,
      });
    };
    if (finding.polyfill)
      offer(
        `Import the polyfill ${finding.polyfill}`,
        importEdits(document, finding.polyfill, outcome.language),
      );
    if (!finding.dependency)
      offer(`Suppress ${finding.feature} here`, await suppressEdits(document, finding, outcome.language));
  }
  return [...actions.values()];
}

function overlap(a: Range, b: Range): boolean {
  const notAfter = (first: Position, second: Position): boolean =>
    first.line < second.line || (first.line === second.line && first.character <= second.character);
  return notAfter(a.start, b.end) && notAfter(b.start, a.end);
}

/** A page's scripts and a stylesheet have no place for an import of a package. */
function importEdits(document: TextDocument, specifier: string, language: Language): TextEdit[] | undefined {
  const text = document.getText();
  const isComponent = language === 'vue' || language === 'svelte' || language === 'astro';
  const above =
    areaOfLanguage(language) === 'js' ? PROLOGUE.exec(text) : isComponent && COMPONENT_SCRIPT.exec(text);
  if (!above) return undefined;
  const isCommonJs =
    /\.cjs$/i.test(document.uri) || (/\brequire\(/.test(text) && !/^\s*(?:import|export)\b/m.test(text));
  const statement = isCommonJs ? `require('${specifier}');` : `import '${specifier}';`;
  return [
    TextEdit.insert(
      document.positionAt(above.index + above[0].length),
      statement + (text.includes('\r\n') ? '\r\n' : '\n'),
    ),
  ];
}
