import type { AtRule } from 'postcss';
import { allOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { childNamed, normalName } from '../names.js';
import type { Context, Sheet } from '../sheet.js';
import { keywordRangeOf, preludeOf, type Piece } from '../source.js';
import { conditionOfSupports } from '../supports.js';
import { maskInterpolations, maskValue } from '../toolchain.js';
import { record } from '../traits.js';
import { engineOf, vendorOf, withoutPrefix } from '../vendors.js';
import { linkImports } from './imports.js';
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
/** Such a query only upgrades the colours of the rules outside it, which stay as its fallbacks. */
const WIDE_GAMUT = /^\((?:color-gamut|dynamic-range):[^()]*\)$/;
const TAILWIND_LAYER = /^(?:base|components|utilities)$/;

export function visitAtRule(sheet: Sheet, node: AtRule, context: Context): void {
  const { toolchain } = sheet;
  const { scan } = context;
  if (toolchain.preprocessor && visitPreprocessorRule(sheet, node, context)) return;
  const written = normalName(node.name);
  const name = withoutPrefix(written);
  const prelude = preludeOf(node, sheet.text);
  const range = keywordRangeOf(node);
  if (name === 'layer' && toolchain.consumesLayers && TAILWIND_LAYER.test(prelude.text)) {
    return sheet.visitChildren(node, context);
  }
  if (GROUP_RULES.has(name) && context.nest === 'rule' && !toolchain.flattensNesting) {
    scan.use('css.selectors.nesting', range.start, range.end);
  }
  if (name === 'supports') {
    return sheet.visitChildren(node, insideSupports(maskValue(prelude.text, toolchain), range, context));
  }

  const key = keyOf(written, context);
  if (key)
    sheet.outline.atRules.push({ ...context, ...range, key, identity: `${key.feature} ${prelude.text}` });
  if (name === 'import') linkImports(prelude, false, scan);
  record(
    scan,
    PRELUDES.get(name)?.(maskInterpolations(prelude.text, toolchain), scan.data) ?? [],
    prelude.start,
  );
  sheet.visitChildren(node, {
    ...context,
    ...contentOf(name, key !== undefined || vendorOf(written) !== undefined, context),
    scan: name.endsWith('media') ? insideMedia(sheet, node, prelude, scan) : insidePrefixed(node, key, scan),
    scope: WIDE_GAMUT.test(prelude.text)
      ? context.scope
      : sheet.scopeWithin(context.scope, `${written} ${prelude.text}`),
  });
}

/** What a rule's block holds. The at-rules of tools such as Tailwind hold what their surroundings do. */
function contentOf(name: string, isPlatformRule: boolean, { owner = name }: Context): Partial<Context> {
  if (name === 'scope') return { nest: 'scope', selectors: [] };
  return isPlatformRule && !GROUP_RULES.has(name) ? { owner, nest: undefined, selectors: [] } : {};
}

/** Each browser reads the one of a set of prefixed rules that it knows. */
function insidePrefixed(node: AtRule, key: FeatureCondition | undefined, scan: Scan): Scan {
  const vendor = vendorOf(normalName(node.name));
  if (vendor) return guarded(scan, key ?? engineOf(scan.data, vendor), `inside @${node.name}`);
  const hasTwin = key?.feature === 'css.at-rules.keyframes' && hasPrefixedTwin(node);
  return hasTwin ? guarded(scan, key, 'its prefixed twin applies') : scan;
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
    const { start, end } = keywordRangeOf(node);
    scan.use('css.at-rules.media.nested-queries', start, end);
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
