import { LANGUAGES, type Language } from '../model/language.js';

/** The language that a file's name stands for. */
export function languageOfName(name: string): Language | undefined {
  return LANGUAGES.find((language) => name.replace(/\.[cm]([jt]s)$/, '.$1').endsWith(`.${language}`));
}
