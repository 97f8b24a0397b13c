// Descriptors look like properties, and some share their names, but they have keys of their own.
import type { Container, Declaration } from 'postcss';
import type { Scan } from '../../scan.js';
import { readValue } from '../declaration.js';
import { childNamed, normalName } from '../names.js';
import type { Context, Piece, Sheet } from '../sheet.js';
import { maskValue } from '../toolchain.js';
import { anyAlternative, fallbackOf, record } from '../traits.js';
import { nameRange, parseValue, wordOf } from '../values/nodes.js';
import { meantForOthers } from '../vendors.js';
import { readFontSources } from './font-sources.js';

/** These take properties too. */
const MIXED_RULES = new Set(['page', 'position-try', 'function', 'keyframes']);

/** Records the descriptors in an at-rule's block, and returns a test for the declarations that were such. */
export function visitDescriptors(
  sheet: Sheet,
  container: Container,
  { owner, scan }: Context,
): (node: Declaration) => boolean {
  if (!owner) return () => false;
  const rule = `css.at-rules.${owner}`;
  const inner =
    scan.data.has(rule) && owner !== 'font-face' ? scan.within({ audience: { feature: rule } }) : scan;
  const descriptors = new Set<Declaration>();
  const sources: Piece[] = [];

  for (const node of container.nodes ?? []) {
    if (node.type !== 'decl' || node.prop.startsWith('$')) continue;
    const key = childNamed(scan.data, rule, normalName(node.prop));
    if (key || !MIXED_RULES.has(owner)) descriptors.add(node);
    if (!key) continue;
    const start = node.source?.start?.offset ?? 0;
    const excuse = fallbackOf(meantForOthers(scan.data, key), 'it is meant for other browsers');
    inner.use(key.feature, start, start + node.prop.length, {
      ...(key.spelling && { spelling: key.spelling }),
      ...excuse,
    });

    const { text, start: valueStart } = sheet.valueOf(node);
    const value = { text: maskValue(text, sheet.toolchain), start: valueStart };
    if (key.feature.endsWith('.src')) sources.push(value);
    else if (!key.feature.endsWith('.unicode-range')) recordValue(sheet, key.feature, value, inner);
  }
  recordFontSources(sources, scan);
  return (node) => descriptors.has(node);
}

function recordValue(sheet: Sheet, key: string, { text, start }: Piece, scan: Scan): void {
  const { data } = scan;
  record(scan, readValue(text, undefined, data, sheet.toolchain.preprocessor).traits, start);
  for (const node of data.children(key).length > 0 ? parseValue(text) : []) {
    const keyword = childNamed(data, key, wordOf(node));
    const range = nameRange(node);
    if (keyword)
      scan.use(keyword.feature, start + range.start, start + range.end, { audience: { feature: key } });
  }
}

function recordFontSources(lists: Piece[], scan: Scan): void {
  const sources = lists.flatMap(({ text, start }) =>
    readFontSources(text, scan.data).map((source) => ({ ...source, start })),
  );
  const fallback = sources.length > 1 && anyAlternative(sources.map((source) => source.understood));
  const context = fallbackOf(fallback, 'another source of the font applies');
  for (const { traits, start } of sources) record(scan, traits, start, () => context);
}
