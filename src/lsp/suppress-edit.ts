import { TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { loadCompatData } from '../node/load-data.js';
import { detect } from '../detect/index.js';
import { whenLoaded } from '../model/lazy.js';
import type { Analysis } from '../model/analysis.js';
import { areaOfFeature, areaOfLanguage, type Language } from '../model/language.js';
import type { Finding } from '../model/report.js';

type Marks = [open: string, close: string];

const LINE: Marks = ['// ', ''];
const BLOCK: Marks = ['/* ', ' */'];
const JSX: Marks = ['{/* ', ' */}'];
const MARKUP: Marks = ['<!-- ', ' -->'];

/** How far from a finding its tag or template literal may start or end. */
const MOST_LINES_AWAY = 30;
/** In characters, over all tries: each parses the document again. */
const MOST_TEXT_PARSED = 2_000_000;

/**
 * The edit that suppresses a finding. Which comment is valid depends on the place (a script in a page, JSX text,
 * the inside of a tag), so each kind is tried until the parser sees a comment and nothing else changes.
 */
export async function suppressEdits(
  document: TextDocument,
  finding: Finding,
  language: Language,
): Promise<TextEdit[] | undefined> {
  const text = document.getText();
  const analyse = (changed: string): Promise<Analysis> =>
    whenLoaded(() => detect({ name: finding.file, language, text: changed }, loadCompatData()));
  const before = await analyse(text);
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const line = finding.line - 1;
  let budget = MOST_TEXT_PARSED;

  /** An insertion above a line, if one is valid there. */
  const insertAbove = async (above: number, directive: string): Promise<TextEdit | undefined> => {
    const position = { line: above, character: 0 };
    const offset = document.offsetAt(position);
    const margin =
      offset === text.length && !text.endsWith('\n') ? eol : /^[ \t]*/.exec(text.slice(offset))![0];
    for (const [open, close] of marksFor(language, finding.feature)) {
      if (budget < 0) return undefined;
      budget -= text.length;
      const comment = `${margin}${open}compat-check-${directive} ${finding.feature}${close}${eol}`;
      const after = await analyse(text.slice(0, offset) + comment + text.slice(offset));
      if (after.directives.length > before.directives.length && sameBesidesComments(before, after)) {
        return TextEdit.insert(position, comment);
      }
    }
    return undefined;
  };
  const nearest = async (start: number, step: number, directive: string): Promise<TextEdit | undefined> => {
    for (
      let at = start;
      at >= 0 && at <= document.lineCount && Math.abs(at - start) < MOST_LINES_AWAY;
      at += step
    ) {
      const edit = await insertAbove(at, directive);
      if (edit) return edit;
    }
    return undefined;
  };

  const single = await insertAbove(line, 'disable-next-line');
  if (single) return [single];
  const disable = await nearest(line - 1, -1, 'disable');
  const enable = disable && (await nearest(line + 1, 1, 'enable'));
  return disable && enable && [disable, enable];
}

function marksFor(language: Language, feature: string): Marks[] {
  const area = areaOfLanguage(language);
  if (area === 'css') return [BLOCK];
  if (area === 'js') return [LINE, JSX];
  // A script takes `<!--` for the start of a comment too, so its own kind must come first.
  return areaOfFeature(feature) === 'css' ? [BLOCK, MARKUP] : [LINE, MARKUP];
}

function sameBesidesComments(before: Analysis, after: Analysis): boolean {
  const keysOf = ({ uses }: Analysis): string => uses.map(({ feature }) => feature).join();
  return after.problems.length === before.problems.length && keysOf(after) === keysOf(before);
}
