import type { Finding } from '../../model/report.js';
import { splitExcerpt } from '../excerpt.js';
import { crop } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { widthOf } from '../terminal/width.js';
import { clickable, type View } from './view.js';

/** A tab's width depends on the terminal, so carets could not follow one. */
function printable(source: string): string {
  return safeText(source.replaceAll('\t', '  '));
}

/** The place, the line of code cropped to the terminal, and carets under the finding. */
export function frame(view: View, finding: Finding): string[] {
  const { paint } = view;
  const gutter = ' '.repeat(String(finding.line).length);
  const room = view.width - gutter.length - 5;
  const parts = splitExcerpt(finding);

  const marked = crop(printable(parts.marked), Math.floor(room * 0.7), 'end');
  const spare = room - widthOf(marked);
  const following = printable(parts.after);
  const before = crop(printable(parts.before), Math.max(spare - widthOf(following), spare >> 1), 'start');
  const after = crop(following, spare - widthOf(before), 'end');
  const carets = paint[finding.severity]('^'.repeat(Math.max(1, widthOf(marked))));

  return [
    `${paint.faint(`${gutter} ┌─`)} ${clickable(view, finding)}`,
    `${paint.faint(`${finding.line} │`)} ${before}${marked}${after}`,
    `${paint.faint(`${gutter} │`)} ${' '.repeat(widthOf(before))}${carets}`,
  ];
}
