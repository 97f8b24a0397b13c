import type { AtRule } from 'postcss';
import { lossOfStyleKey } from '../../../data/impact/styles.js';
import { allOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { childNamed, normalName } from '../names.js';
import type { Contents } from '../outline.js';
import type { Context, Sheet } from '../sheet.js';
import { keywordRangeOf, preludeOf, type Piece } from '../source.js';
import { conditionOfSupports } from '../supports.js';
import { maskInterpolations, maskValue } from '../toolchain.js';
import { shifted, type Trait } from '../traits.js';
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
  if (name === 'apply') scan.classList('classes', prelude.start, prelude.start + prelude.text.length);
  if (name === 'theme') for (const variable in descriptorsOf(node)) scan.themeVariable(variable);
  if (name === 'layer' && toolchain.consumesLayers && TAILWIND_LAYER.test(prelude.text)) {
    return sheet.visitChildren(node, context);
  }
  const key = name === 'supports' ? undefined : keyOf(written, context);
  const isGroup = GROUP_RULES.has(name);
  const query = PRELUDES.get(name)?.(maskInterpolations(prelude.text, toolchain), scan.data);
  const traits = shifted(query ?? [], prelude.start);
  if (isGroup && context.nest === 'rule' && !toolchain.flattensNesting)
    traits.push({ feature: 'css.selectors.nesting', ...range });
  const contents: Contents = { from: 0, to: 0, hasHidden: false };
  const descriptors = name === 'property' ? descriptorsOf(node) : undefined;
  const own = { name, key, prelude: prelude.text, traits, isGroup, contents, descriptors };
  sheet.outline.atRules.push({ ...context, ...range, ...own });

  if (name === 'supports') {
    const inside = insideSupports(maskValue(prelude.text, toolchain), range, context);
    return sheet.visitContents(node, inside, contents);
  }
  if (name === 'import') linkImports(prelude, false, scan);
  const inner = name.endsWith('media')
    ? insideMedia(sheet, node, prelude, traits, scan)
    : insidePrefixed(node, key, scan);
  const harmless =
    name === 'media' ? harmlessMedia(prelude.text) : key && lossOfStyleKey(key.feature).harmless;
  const inside: Context = {
    ...context,
    ...contentOf(name, key !== undefined || vendorOf(written) !== undefined, context),
    scan: harmless ? inner.within({ harmless }) : inner,
    scope: WIDE_GAMUT.test(prelude.text)
      ? context.scope
      : sheet.scopeWithin(context.scope, `${written} ${prelude.text}`),
  };
  sheet.visitContents(node, inside, contents);
}

function descriptorsOf({ nodes = [] }: AtRule): Record<string, string> {
  return Object.fromEntries(nodes.flatMap((node) => (node.type === 'decl' ? [[node.prop, node.value]] : [])));
}

function harmlessMedia(query: string): string | undefined {
  if (/^(?:only )?print\b[^,]*$/i.test(query)) return 'it concerns printing alone';
  const isForced = /\(\s*forced-colors\s*:\s*active/i.test(query) && !/,|\b(?:not|or)\b/i.test(query);
  return isForced ? 'it applies only where the browser forces its own colours' : undefined;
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
  const hasCounterpart = key?.feature === 'css.at-rules.keyframes' && hasPrefixedCounterpart(node);
  return hasCounterpart ? guarded(scan, key, 'its prefixed counterpart applies') : scan;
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

/** Adds what the query relies on to `traits`. */
function insideMedia(sheet: Sheet, node: AtRule, prelude: Piece, traits: Trait[], scan: Scan): Scan {
  const { toolchain } = sheet;
  const query = readMediaQueries(maskValue(prelude.text, toolchain), scan.data, toolchain.preprocessor);
  for (const trait of shifted(query.traits, prelude.start)) traits.push(trait);
  const { parent } = node;
  if (
    !toolchain.flattensNesting &&
    parent?.type === 'atrule' &&
    normalName((parent as AtRule).name) === 'media'
  ) {
    traits.push({ feature: 'css.at-rules.media.nested-queries', ...keywordRangeOf(node) });
  }
  return guarded(scan, query.guard, 'the media query does not match there');
}

const prefixedKeyframes = new WeakMap<object, Set<string>>();

function hasPrefixedCounterpart({ parent, params }: AtRule): boolean {
  if (!parent) return false;
  let names = prefixedKeyframes.get(parent);
  if (!names) {
    const counterparts = parent.nodes.filter(
      (node): node is AtRule => node.type === 'atrule' && /^-\w+-keyframes$/i.test(node.name),
    );
    prefixedKeyframes.set(parent, (names = new Set(counterparts.map((counterpart) => counterpart.params))));
  }
  return names.has(params);
}
