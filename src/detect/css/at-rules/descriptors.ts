// Descriptors look like properties, and some share their names, but they have keys of their own.
import type { Container, Declaration } from 'postcss';
import type { Scan } from '../../scan.js';
import { readValue } from '../declaration.js';
import { childNamed, normalName } from '../names.js';
import type { Context, Sheet } from '../sheet.js';
import { startOf, valueOf, type Piece } from '../source.js';
import { maskValue } from '../toolchain.js';
import { anyAlternative, fallbackOf, record, Traits } from '../traits.js';
import type { Preprocessor } from '../values/compiled-away.js';
import { nameRange, parseValue, wordOf } from '../values/nodes.js';
import { FOR_OTHERS, meantForOthers } from '../vendors.js';
import { formatKey, readFontSources } from './font-sources.js';

/** These take properties too. */
const MIXED_RULES = new Set(['page', 'position-try', 'function', 'keyframes']);
const OTHER_FONT = { harmless: 'the image is shown with another font' };

/** Records the descriptors in an at-rule's block, and returns the declarations that were such. */
export function visitDescriptors(
  sheet: Sheet,
  container: Container,
  context: Context,
): Set<Declaration> | undefined {
  const { owner } = context;
  if (!owner) return undefined;
  const rule = `css.at-rules.${owner}`;
  // Where the rule is missing, that says it all.
  const scan = context.scan.within({ audience: { feature: rule } });
  const descriptors = new Set<Declaration>();
  const sources: Piece[] = [];

  for (const node of container.nodes ?? []) {
    if (node.type !== 'decl' || node.prop.startsWith('$')) continue;
    const key = childNamed(scan.data, rule, normalName(node.prop));
    if (key || !MIXED_RULES.has(owner)) descriptors.add(node);
    if (!key) continue;
    const name = { ...key, start: 0, end: node.prop.length };
    record(scan, [name], startOf(node), () => fallbackOf(meantForOthers(scan.data, key), FOR_OTHERS));

    const { text, start } = valueOf(node, sheet.text);
    const value = { text: maskValue(text, sheet.toolchain), start };
    if (key.feature.endsWith('.src')) sources.push(value);
    else recordValue(key.feature, value, scan, sheet.toolchain.preprocessor);
  }
  recordFontSources(sources, scan.fileLanguage === 'svg' ? scan.within(OTHER_FONT) : scan);
  return descriptors;
}

function recordValue(key: string, { text, start }: Piece, scan: Scan, preprocessor?: Preprocessor): void {
  const { data } = scan;
  const keywords = new Traits(data);
  for (const node of parseValue(text)) {
    keywords.add(childNamed(data, key, wordOf(node)), nameRange(node), { audience: { feature: key } });
  }
  record(scan, [...keywords.list, ...readValue(text, undefined, data, preprocessor).traits], start);
}

function recordFontSources(lists: Piece[], scan: Scan): void {
  const sources = lists.flatMap(({ text, start }) =>
    readFontSources(text, scan.data).map((source) => ({ ...source, start })),
  );
  const fallback = sources.length > 1 && anyAlternative(sources.map((source) => source.understood));
  const context = fallbackOf(fallback, 'another source of the font applies');
  // Beside other formats, an SVG font is there for the first iPhones.
  const ofSvg = fallbackOf(sources.length > 1, FOR_OTHERS);
  for (const { traits, start } of sources)
    record(scan, traits, start, ({ feature }) => (feature === formatKey('svg')!.feature ? ofSvg : context));
}
