import { extensionOf } from '../files/languages.js';
import type { AnalysedFile } from '../model/analysis.js';
import { listing } from '../model/listing.js';
import { append } from '../model/objects.js';
import { compareText, counted } from '../model/words.js';

/** One line that counts, by kind, the code in these files that was not read. `more` is what later steps passed over. */
export function noticesOfUnread(
  files: readonly AnalysedFile[],
  more: ReadonlyMap<AnalysedFile, { unread: string[] }>,
  /** The names of the files in a language that has no reader. */
  unsupported: readonly string[] = [],
): string[] {
  const byKind = new Map<string, string[]>();
  for (const file of files) {
    for (const kind of file.analysis.unread.concat(more.get(file)?.unread ?? []))
      append(byKind, kind, file.document.name);
  }
  for (const name of new Set(unsupported)) append(byKind, `.${extensionOf(name)} file`, name);
  const counts = [...byKind]
    .sort(([a], [b]) => compareText(a, b))
    .map(([kind, names]) => `${counted(names.length, kind)} (${listing(names, 2)})`);
  return counts.length > 0 ? [`Not read, and so not checked: ${counts.join('; ')}.`] : [];
}
