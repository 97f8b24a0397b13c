import { resolve } from '../runtime/index.js';
import type { SourceDocument } from '../model/analysis.js';
import { LANGUAGES, type Language } from '../model/language.js';
import { UserError } from '../model/user-error.js';
import { languageNamed } from '../settings/config.js';
import { shownPath } from '../files/paths.js';
import { languageOfName } from '../files/languages.js';
import type { Project } from '../settings/project.js';

/** Source code that does not come from the disk. It needs a language, or a file name that tells one. */
export interface TextInput {
  text: string;
  filename?: string;
  language?: Language;
}

export function documentOfText(
  { text, filename, language: given }: TextInput,
  project: Project,
): SourceDocument {
  const path = filename === undefined ? undefined : resolve(project.cwd, filename);
  const language =
    given !== undefined
      ? languageNamed(given, 'the options')
      : path && (project.configuredLanguage(path) ?? languageOfName(path));
  if (!language) {
    throw new UserError(
      `Cannot tell the language of ${filename ?? 'the text'}. Give a file name with a known extension, ` +
        `or name the language: ${LANGUAGES.join(', ')}.`,
    );
  }
  const name = path === undefined ? '<text>' : shownPath(project.cwd, path);
  return { name, path, language, text: text.replace(/^\uFEFF/, '') };
}
