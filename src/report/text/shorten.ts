// Ways to keep a list within a number of lines. Each says what it leaves out, and does nothing under --verbose.
import { counted } from '../../model/words.js';
import { fillList } from '../terminal/layout.js';
import type { View } from './view.js';

/** `… and 3 more notes`. */
export function andMore(view: View, count: number, noun: string): string {
  view.isShortened = true;
  return view.paint.faint(`… and ${counted(count, `more ${noun}`)}`);
}

/** As many items as fit in `room` lines, and `rest` of the others. */
export function shortList(
  view: View,
  items: string[],
  { width, room, separator }: { width: number; room: number; separator?: string },
  rest = (shown: number): string => `and ${items.length - shown} more`,
): string[] {
  if (view.verbose) return fillList(items, width, separator);
  let best: string[] = [];
  for (let shown = 1; shown <= items.length; shown++) {
    const listed = items.slice(0, shown);
    if (fillList(listed, width, separator).length > room) break;
    const lines = fillList(shown < items.length ? [...listed, rest(shown)] : listed, width, separator);
    if (shown === items.length) return lines;
    if (shown === 1 || lines.length <= room) best = lines;
  }
  view.isShortened ||= items.length > 0;
  return best;
}

/** The first blocks that fit whole in `room` lines, and a line that counts the others. */
export function firstBlocks(
  view: View,
  blocks: string[][],
  room: number,
  more: (shown: number) => string,
): string[] {
  if (view.verbose || blocks.flat().length <= room) return blocks.flat();
  let left = room - 1;
  const shown = blocks.filter((block) => (left -= block.length) >= 0);
  return [...shown.flat(), more(shown.length)];
}

/** Blocks of equal weight in `room` lines. The longest lose their ends before any is left out. */
export function everyBlock(view: View, blocks: string[][], room: number, noun: string): string[] {
  if (view.verbose) return blocks.flat();
  const sizeAt = (cap: number): number => blocks.reduce((sum, block) => sum + Math.min(block.length, cap), 0);
  let cap = room;
  while (cap > 1 && sizeAt(cap) > room) cap--;
  const cropped = blocks.map((block) => {
    if (block.length <= cap) return block;
    view.isShortened = true;
    return [...block.slice(0, cap - 1), `${block[cap - 1]!} …`];
  });
  return firstBlocks(view, cropped, room, (shown) => andMore(view, blocks.length - shown, noun));
}
