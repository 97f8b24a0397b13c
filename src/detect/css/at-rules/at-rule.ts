import type { AtRule } from 'postcss';
import { allOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { childNamed, normalName } from '../names.js';
import type { Context, Piece, Sheet } from '../sheet.js';
import { conditionOfSupports } from '../supports.js';
import { maskInterpolations, maskValue } from '../toolchain.js';
import { record } from '../traits.js';
import { parseValue, significant } from '../values/nodes.js';
import { engineOf, vendorOf, withoutPrefix } from '../vendors.js';
import { readMediaQueries } from './media.js';
import { PRELUDES } from './preludes.js';
import { visitPreprocessorRule } from './preprocessor-rules.js';

/** Their blocks hold rules or, inside a style rule, that rule's declarations. */
const GROUP_RULES = new Set([
  'media',
  'supports',
  'container',
  'layer',
  'scope',
  'starting-style',
  'document',
]);
const TAILWIND_LAYER = /^(?:base|components|utilities)$/;

export function visitAtRule(sheet: Sheet, node: AtRule, context: Context): void {
  const { toolchain } = sheet;
  const { scan } = context;
  if (toolchain.preprocessor && visitPreprocessorRule(sheet, node, context)) return;
  const written = normalName(node.name);
  const name = withoutPrefix(written);
  const prelude = sheet.preludeOf(node);
  const start = node.source?.start?.offset ?? 0;
  const range = { start, end: start + node.name.length + 1 };
  if (name === 'layer' && toolchain.consumesLayers && TAILWIND_LAYER.test(prelude.text)) {
    return sheet.visitChildren(node, context);
  }

  const key = keyOf(written, context);
  if (key && name !== 'supports')
    sheet.outline.atRules.push({ ...context, ...range, key, identity: `${key.feature} ${prelude.text}` });
  if (GROUP_RULES.has(name) && context.nest === 'rule' && !toolchain.flattensNesting) {
    scan.use('css.selectors.nesting', range.start, range.end);
  }
  if (name === 'import') linkImport(prelude, scan);
  const preludeTraits = PRELUDES.get(name)?.(maskInterpolations(prelude.text, toolchain), scan.data) ?? [];
  record(scan, preludeTraits, prelude.start);

  if (name === 'supports')
    return sheet.visitChildren(node, insideSupports(maskValue(prelude.text, toolchain), range, context));
  const inner: Context = {
    ...context,
    scope: sheet.scopeWithin(context.scope, `${written} ${prelude.text}`),
  };
  if (name === 'media' || name === 'custom-media') inner.scan = insideMedia(sheet, node, prelude, scan);
  else if (vendorOf(written))
    inner.scan = guarded(scan, key ?? engineOf(scan.data, vendorOf(written)!), `inside @${written}`);
  else if (name === 'keyframes' && hasPrefixedTwin(node))
    inner.scan = guarded(scan, key ?? true, 'its prefixed twin applies');

  if (name === 'scope') Object.assign(inner, { nest: 'scope', selectors: [] });
  else if ((key ?? vendorOf(written)) && !GROUP_RULES.has(name))
    Object.assign(inner, { owner: context.owner ?? name, nest: undefined, selectors: [] });
  sheet.visitChildren(node, inner);
}

/** The margin boxes of `@page` and the blocks of `@font-feature-values` are filed below those rules. */
function keyOf(name: string, { scan, owner }: Context): FeatureCondition | undefined {
  const { data } = scan;
  if (owner === 'page') return childNamed(data, 'css.at-rules.page', `at_${name}`);
  return childNamed(data, owner === 'font-feature-values' ? `css.at-rules.${owner}` : 'css.at-rules', name);
}

function guarded(scan: Scan, guard: Condition, guardReason: string): Scan {
  return guard === true ? scan : scan.within({ guard, guardReason });
}

/** A browser without `@supports` skips the block, as one that fails the test does. */
function insideSupports(prelude: string, range: Range, context: Context): Context {
  const rule = { feature: 'css.at-rules.supports' };
  const guard = allOf(rule, conditionOfSupports(prelude, context.scan.data));
  context.scan.use(rule.feature, range.start, range.end, { guard: rule, guardReason: 'it is a test' });
  return {
    ...context,
    scan: guarded(context.scan, guard, 'inside @supports'),
    supports: allOf(context.supports, guard),
  };
}

function insideMedia(sheet: Sheet, node: AtRule, prelude: Piece, scan: Scan): Scan {
  const { toolchain } = sheet;
  const { traits, guard } = readMediaQueries(
    maskValue(prelude.text, toolchain),
    scan.data,
    toolchain.preprocessor,
  );
  record(scan, traits, prelude.start);
  const { parent } = node;
  if (
    !toolchain.flattensNesting &&
    parent?.type === 'atrule' &&
    normalName((parent as AtRule).name) === 'media'
  ) {
    const start = node.source?.start?.offset ?? 0;
    scan.use('css.at-rules.media.nested-queries', start, start + node.name.length + 1);
  }
  return guarded(scan, guard, 'the media query does not match there');
}

const prefixedKeyframes = new WeakMap<object, Set<string>>();

function hasPrefixedTwin({ parent, params }: AtRule): boolean {
  if (!parent) return false;
  let names = prefixedKeyframes.get(parent);
  if (!names) {
    const twins = parent.nodes.filter(
      (node): node is AtRule => node.type === 'atrule' && /^-\w+-keyframes$/i.test(node.name),
    );
    prefixedKeyframes.set(parent, (names = new Set(twins.map((twin) => twin.params))));
  }
  return names.has(params);
}

function linkImport({ text, start }: Piece, scan: Scan): void {
  const [first] = significant(parseValue(text));
  const address = first?.type === 'function' ? first.nodes[0] : first;
  if (!address || first!.type === 'word' || /^tailwindcss(?:\/|$)|[#@]\{/.test(address.value)) return;
  const target = address.value.replace(/\\([^\da-f])/gi, '$1');
  scan.link({
    kind: 'stylesheet',
    target,
    start: start + first!.sourceIndex,
    end: start + first!.sourceEndIndex,
  });
}
