import { counted } from '../../model/words.js';

/** A part of the document whose rows can be cut from the end. */
export interface Block {
  head: string[];
  rows: string[];
  tail?: string[];
  /** What a row is, to say how many were cut. */
  noun: string;
  /** Lower numbers get their room first. A block of priority 0 gets at most an eighth of the whole. */
  priority: number;
}

/** Room for a block's blank lines and for its line on what was cut. */
const RESERVE = 160;

const UTF8 = new TextEncoder();

function sizeOf(lines: string[]): number {
  return lines.reduce((sum, line) => sum + UTF8.encode(line).length + 1, 0);
}

function blockLines({ head, rows, tail = [], noun }: Block, count: number): string[] {
  const cut = rows.length - count;
  const note = `_Cut to fit a comment: ${counted(cut, `more ${noun}`)}. The HTML and JSON reports are whole._`;
  return ['', ...head, ...rows.slice(0, count), ...(cut > 0 ? ['', note] : []), ...tail];
}

/** The blocks that have rows, in their order, within `limit` bytes. */
export function fitBlocks(blocks: Block[], limit: number): string[] {
  const filled = blocks.filter((block) => block.rows.length > 0);
  let room =
    limit - filled.reduce((sum, { head, tail = [] }) => sum + sizeOf([...head, ...tail]) + RESERVE, 0);
  const counts = new Map<Block, number>();
  for (const block of filled.toSorted((a, b) => a.priority - b.priority)) {
    // Only the findings may take all that is left; a flood of problems must not push them out.
    let share = block.priority === 0 ? Math.min(room, limit / 8) : room;
    let count = 0;
    for (const row of block.rows) {
      const size = sizeOf([row]);
      if (size > share) break;
      share -= size;
      room -= size;
      count++;
    }
    counts.set(block, count);
  }
  return filled.flatMap((block) => blockLines(block, counts.get(block)!));
}
