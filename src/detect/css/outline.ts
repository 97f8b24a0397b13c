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

export interface StyleRule extends Surroundings {
  reading: SelectorReading;
  /** The reading's traits that reach the browser, and those of the rule's nesting. */
  traits: Trait[];
  offset: number;
  /** The selectors of the rule that it is nested in. */
  parent: readonly string[];
}

/** An at-rule's name. Twins, such as a prefixed and a plain `@keyframes` of one name, share an `identity`. */
export interface AtRuleName extends Surroundings, Range {
  key: FeatureCondition;
  identity: string;
}

export interface Outline {
  blocks: Block[];
  declarations: Declaration[];
  definitions: Definition[];
  rules: StyleRule[];
  atRules: AtRuleName[];
  /** Variables that are read elsewhere than in a declaration, as in a mixin's arguments. */
  passedOn: Set<string>;
  /** By selector, the mixins that its rule includes and the selectors that it extends. */
  borrowed: Map<string, string[]>;
}
