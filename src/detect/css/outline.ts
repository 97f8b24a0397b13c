// A stylesheet as flat lists, for the checks that look beyond one declaration or rule.
import type { Condition, FeatureCondition } from '../../model/condition.js';
import type { Range } from '../../model/use.js';
import type { Scan } from '../scan.js';
import type { Property, ValueReading } from './declaration.js';
import type { SelectorReading } from './selectors/selector.js';
import type { Trait } from './traits.js';

/** What surrounds a rule or declaration. */
export interface Surroundings {
  scan: Scan;
  /** Where the enclosing feature queries hold. */
  supports: Condition;
  /** Equal for things under the same at-rules, not counting `@supports`. */
  scope: number;
  /** The selectors that declarations here apply to, with nesting resolved. */
  selectors: readonly string[];
}

/** The declarations between one pair of braces. */
export interface Block extends Surroundings {
  /** By standard name, in source order. */
  declarations: Map<string, Declaration[]>;
}

export interface Declaration {
  block: Block;
  /** Its position among all declarations, and among those of its name in its block. */
  order: number;
  position: number;
  property: Property;
  nameRange: Range;
  value: ValueReading;
  text: string;
  valueStart: number;
  /** The browsers that a parser hack such as `*zoom` limits it to. */
  hack?: Condition;
}

/** A preprocessor's variable. */
export interface Definition {
  scan: Scan;
  name: string;
  text: string;
  valueStart: number;
  /** Whether other files are meant to read it. */
  isExported: boolean;
}

/** What a rule holds, at any depth: the declarations whose `order` is from `from` and below `to`. */
export interface Contents {
  from: number;
  to: number;
  /** Whether it also brings in styles that stand elsewhere, as `@include` and `@apply` do. */
  hasHidden: boolean;
}

export interface StyleRule extends Surroundings {
  contents: Contents;
  reading: SelectorReading;
  /** The reading's traits that reach the browser, and those of the rule's nesting. */
  traits: Trait[];
  offset: number;
  /** The selectors of the rule that it is nested in. */
  parent: readonly string[];
}

/** The range is that of its keyword. */
export interface AtRule extends Surroundings, Range {
  /** Without a prefix. */
  name: string;
  key: FeatureCondition | undefined;
  prelude: string;
  /** What its prelude and its place rely on. The ranges are offsets into the sheet. */
  traits: Trait[];
  /** Whether its block holds rules, as that of `@media` does. */
  isGroup: boolean;
  contents: Contents;
  /** For `@property`: the values of its descriptors. */
  descriptors?: Record<string, string>;
}

/** What is passed to a preprocessor's mixin. */
export interface MixinCall {
  scan: Scan;
  /** The selector that the mixin's declarations are filed under, if it is known. */
  mixin: string | undefined;
  traits: Trait[];
  offset: number;
}

export interface Outline {
  blocks: Block[];
  declarations: Declaration[];
  definitions: Definition[];
  rules: StyleRule[];
  atRules: AtRule[];
  calls: MixinCall[];
  /** Variables that are read elsewhere than in a declaration, as in a mixin's arguments. */
  passedOn: Set<string>;
  /** By selector, the mixins that its rule includes and the selectors that it extends. */
  borrowed: Map<string, string[]>;
}
