import type { Scan } from '../../scan.js';
import type { Piece } from '../source.js';
import { callOf, parseValue, splitAt } from '../values/nodes.js';

/** Sass's and Tailwind's own modules, and addresses that are put together at build time. */
const NOT_A_FILE = /^sass:|^tailwindcss(?:\/|$)|[#@]\{/;

/** Records the stylesheet that a prelude names. Only Sass's `@import` takes a list of them. */
export function linkImports({ text, start }: Piece, isList: boolean, scan: Scan): void {
  for (const item of splitAt(parseValue(text), ',').slice(0, isList ? undefined : 1)) {
    const node = item.find((part) => part.type === 'string' || callOf(part) === 'url');
    const address = node?.type === 'function' ? node.nodes[0]?.value : node?.value;
    if (!node || !address || NOT_A_FILE.test(address)) continue;
    const target = address.replace(/\\([^\da-f])/gi, '$1');
    scan.link({
      kind: 'stylesheet',
      target,
      start: start + node.sourceIndex,
      end: start + node.sourceEndIndex,
    });
  }
}
