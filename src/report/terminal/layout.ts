import { graphemes, widthOf } from './width.js';

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function indent(lines: string[], spaces = 2): string[] {
  return lines.map((line) => line && ' '.repeat(spaces) + line);
}

/** Cuts uncoloured text down to `width` cells, of which the last on the cut side is an ellipsis. */
export function crop(text: string, width: number, side: 'start' | 'end'): string {
  if (widthOf(text) <= width) return text;
  const characters = graphemes(text);
  if (side === 'start') characters.reverse();
  let room = width - 1;
  const kept = [...characters.filter((character) => (room -= widthOf(character)) >= 0), '…'];
  return (side === 'start' ? kept.reverse() : kept).join('');
}

/** Aligns rows of safe text in columns. */
export function table(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(cell))));
  return rows.map((row) =>
    row
      .map((cell, i) => padEnd(cell, widths[i]!))
      .join('  ')
      .trimEnd(),
  );
}

/** Fills lines with pieces, a space apart. A piece is never split, so paths and links stay clickable. */
export function fill(pieces: string[], width: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const piece of pieces) {
    const needed = widthOf(piece);
    if (used + 1 + needed > width) {
      lines.push(piece);
      used = needed;
    } else {
      lines[lines.length - 1] += ` ${piece}`;
      used += 1 + needed;
    }
  }
  return lines;
}

/** Fills lines with a list. */
export function fillList(items: string[], width: number, separator = ','): string[] {
  return fill(
    items.map((item, i) => (i < items.length - 1 ? item + separator : item)),
    width,
  );
}

export function wrap(text: string, width: number): string[] {
  return fill(text.split(' '), width);
}

/** As many items as fit on one line, at least one, and the number of the others. */
export function fitList(items: string[], width: number, separator = ','): string {
  let best = '';
  for (let count = 1; count <= items.length; count++) {
    const rest = items.length - count;
    const line = items.slice(0, count).join(`${separator} `) + (rest > 0 ? ` and ${rest} more` : '');
    if (count === 1 || widthOf(line) <= width) best = line;
    else if (rest > 1) break;
  }
  return best;
}

/** Puts a label before the first line, and indents the others to match. */
export function hang(label: string, lines: string[]): string[] {
  const margin = ' '.repeat(widthOf(label));
  return lines.map((line, i) => (i === 0 ? label : margin) + line);
}

/** Puts a blank line between the blocks that are not empty. */
export function paragraphs(blocks: string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i === 0 ? block : ['', ...block]));
}
