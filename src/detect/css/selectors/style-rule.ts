import type { Rule } from 'postcss';
import type { Condition } from '../../../model/condition.js';
import type { Scan } from '../../scan.js';
import { hasPlaceholder } from '../names.js';
import type { Contents } from '../outline.js';
import type { Context, Sheet } from '../sheet.js';
import { startOf } from '../source.js';
import { maskInterpolations, type Toolchain } from '../toolchain.js';
import type { Trait } from '../traits.js';
import { engineOf } from '../vendors.js';
import { readSelectors, type SelectorReading } from './selector.js';

const NESTING = 'css.selectors.nesting';
const NAMED_KEYFRAME = /\b(?:cover|contain|entry|exit|scroll)/i;
/** CSS Modules: these blocks hold values for scripts. */
const MODULE_BLOCK = /^:(?:export$|import\()/;
/** No element's name starts so. It is what a browser makes of Sass left in a .css file: `.#{$name}-wrapper`. */
const NO_ELEMENT = /^-[a-z][^,]*$/i;
/** Lists multiply as they nest. Past these sizes a rule is not matched with others. */
const MAX_SELECTORS = 64;
const MAX_LENGTH = 500;

export function visitRule(sheet: Sheet, node: Rule, context: Context): void {
  const { selector } = node;
  const offset = startOf(node);
  if (context.owner === 'keyframes') {
    if (NAMED_KEYFRAME.test(selector)) {
      context.scan.use('css.at-rules.keyframes.named_range_keyframes', offset, offset + selector.length);
    }
    sheet.visitChildren(node, { ...context, owner: undefined, selectors: [] });
  } else if (sheet.toolchain.preprocessor === 'sass' && /^[\w-]+:$/.test(selector)) {
    sheet.visitChildren(node, {
      ...context,
      namePrefix: `${context.namePrefix ?? ''}${selector.slice(0, -1)}-`,
    });
  } else if (!MODULE_BLOCK.test(selector) && (context.selectors.length > 0 || !NO_ELEMENT.test(selector))) {
    visitStyleRule(sheet, node, context);
  }
}

function visitStyleRule(sheet: Sheet, node: Rule, context: Context): void {
  const { toolchain } = sheet;
  const { scan, supports, scope } = context;
  const offset = startOf(node);
  const masked = maskInterpolations(node.selector, toolchain);
  const text = toolchain.preprocessor === 'less' ? withoutSignature(masked) : masked;
  const reading = readSelectors(text, scan.data);
  const selectors = resolveNesting(reading?.selectors ?? [text], context.selectors);
  const contents: Contents = { from: 0, to: 0, hasHidden: false };
  if (reading) {
    const traits = reachingBrowser(reading.traits, text, context, toolchain);
    sheet.outline.rules.push({
      scan,
      supports,
      scope,
      selectors,
      parent: context.selectors,
      reading,
      traits,
      offset,
      contents,
    });
  } else if (!toolchain.flattensNesting && !hasPlaceholder(text)) {
    scan.warn('This selector cannot be parsed, so a browser drops its rule.', offset);
    return;
  }
  const guard = reading ? engineGuardOf(reading, scan) : true;
  const inner = guard === true ? scan : scan.within({ guard, guardReason: 'the rule is for other browsers' });
  sheet.visitContents(node, { scan: inner, supports, scope, selectors, nest: 'rule' }, contents);
}

/** A Less selector without a mixin's parameters, a guard or an `:extend()`. */
function withoutSignature(selector: string): string {
  const name = /^[.#][\w-]+(?=\s*\()/.exec(selector)?.[0];
  return name ?? selector.split(/\swhen\s|:extend\(/, 1)[0]!;
}

/** A selector's traits, less what a tool compiles away, and with one for its nesting. */
function reachingBrowser(traits: Trait[], text: string, { nest }: Context, toolchain: Toolchain): Trait[] {
  const { flattensNesting, emulatesHost } = toolchain;
  const ampersand = traits.find((trait) => trait.feature === NESTING);
  const isNested = !flattensNesting && (ampersand !== undefined || nest === 'rule');
  if (!ampersand && !emulatesHost && !isNested) return traits;
  const kept = traits.filter(
    ({ feature }) => feature !== NESTING && !(emulatesHost && feature.startsWith('css.selectors.host')),
  );
  if (!isNested) return kept;
  const { start, end } = ampersand ?? { start: 0, end: text.length };
  // The first implementations, which BCD calls partial, drop a nested rule that starts with a name.
  const needsFull = nest === 'rule' && /^[a-z]/i.test(text);
  return [{ feature: NESTING, start, end, ...(needsFull && { needsFull }) }, ...kept];
}

/** The selectors of a nested rule, written out in full. */
function resolveNesting(selectors: readonly string[], parents: readonly string[]): readonly string[] {
  if (parents.length === 0) return selectors;
  if (selectors.length * parents.length > MAX_SELECTORS) return [];
  if ([...selectors, ...parents].some((selector) => selector.length > MAX_LENGTH)) return [];
  return parents.flatMap((parent) =>
    selectors.map((selector) => {
      if (selector.includes('&')) return selector.split('&').join(parent);
      return /^[>+~]/.test(selector) ? parent + selector : `${parent} ${selector}`;
    }),
  );
}

/** Where a rule for one engine applies. */
function engineGuardOf({ vendor, isHack, understood }: SelectorReading, scan: Scan): Condition {
  if (isHack) return understood;
  return vendor ? engineOf(scan.data, vendor) : true;
}
