import { languageOfName } from '../files/languages.js';
import type { Language } from '../model/language.js';

/** The ids of VS Code, Neovim and Helix that are no file extension. */
const LANGUAGES_BY_ID = new Map<string, Language>([
  ['javascript', 'js'],
  ['javascriptreact', 'jsx'],
  ['typescript', 'ts'],
  ['typescriptreact', 'tsx'],
  ['glimmer-js', 'gjs'],
  ['glimmer-ts', 'gts'],
  ['javascript.glimmer', 'gjs'],
  ['typescript.glimmer', 'gts'],
  ['htmlangular', 'html'],
  ...'aspnetcorerazor blade django-html eelixir eruby glimmer html-eex htmldjango jinja-html phoenix-heex smarty'
    .split(' ')
    .map((id) => [id, 'template'] as const),
]);

/** The language that an editor's id stands for. Most ids are the usual file extension. */
export function languageOfId(id: string): Language | undefined {
  return LANGUAGES_BY_ID.get(id) ?? languageOfName(`file.${id}`);
}
