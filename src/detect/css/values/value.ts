// Walks a value, for its units, keywords and functions.
import { allOf, type Condition, type FeatureCondition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import { childNamed, functionNamed, hasPlaceholder, normalName, unitNamed } from '../names.js';
import type { Traits } from '../traits.js';
import { engineOf, vendorOf, withoutPrefix } from '../vendors.js';
import { compilesAway, isRemHelper, isVariable, type Preprocessor } from './compiled-away.js';
import { addFunctionForms, isMistypedMix, MATH_FUNCTIONS } from './function-forms.js';
import { vocabularyOfFunction, vocabularyOfProperty } from './grammar.js';
import {
  functionOfProperty,
  functionOfType,
  keywordOfProperty,
  keywordOfType,
  supportsAlike,
  type ValuePosition,
} from './keys.js';
import { callOf, isDivider, nameRange, significant, wordOf, type FunctionNode, type Node } from './nodes.js';

type Key = FeatureCondition | undefined;

const DIMENSION = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(e[+-]?\d+)?(.*)$/;
const HEX_COLOR = 'css.types.color.rgb_hexadecimal_notation';
/** The browser checks a value that holds one of these only after it has chosen the declaration. */
const SUBSTITUTIONS = new Set(['var', 'env', 'if']);
const TAILWIND_FUNCTIONS = new Set(['--alpha', '--spacing', '--theme', '--value', '--modifier', '--default']);
/** Their arguments are not values. */
const OPAQUE_FUNCTIONS = new Set(['expression', 'theme', 'v-bind', 'selector', 'supports', 'media']);

export class ValueWalker {
  /** The substitution functions in the value. */
  readonly substitutions = new Map<string, FeatureCondition>();
  /** The custom properties and preprocessor variables that it reads. */
  readonly variables: string[] = [];
  isLegacy = false;
  vendor: string | undefined;

  private readonly propertyKey: Key;

  constructor(
    private readonly traits: Traits,
    private readonly property?: string,
    private readonly preprocessor?: Preprocessor,
  ) {
    this.propertyKey = property === undefined ? undefined : { feature: `css.properties.${property}` };
  }

  walk(nodes: readonly Node[]): void {
    const { property } = this;
    this.visit(nodes, property ? { property, vocabulary: vocabularyOfProperty(property) } : {});
  }

  private visit(nodes: readonly Node[], place: ValuePosition): void {
    let inLineNames = false;
    nodes.forEach((node, index) => {
      if (node.type === 'function') this.call(node, place);
      if (node.type !== 'word') return;
      inLineNames ||= node.value.startsWith('[');
      // What directly follows an interpolation, as in `#{$height}dvh`, can only be a unit.
      if (callOf(nodes[index - 1]) === '_')
        this.add(unitNamed(this.traits.data, wordOf(node)), nameRange(node));
      else if (!inLineNames) this.words(node, place);
      inLineNames &&= !node.value.endsWith(']');
    });
  }

  /** The parser leaves `2*3vh` in one piece outside `calc()`. */
  private words(node: Node, place: ValuePosition): void {
    if (!node.value.includes('*')) return this.word(node.value, nameRange(node), place);
    let start = node.sourceIndex;
    for (const text of node.value.split('*')) {
      if (text) this.word(text, { start, end: start + text.length }, place);
      start += text.length + 1;
    }
  }

  private word(text: string, range: Range, place: ValuePosition): void {
    const { traits, preprocessor } = this;
    const name = normalName(text);
    const dimension = DIMENSION.exec(name);
    if (preprocessor && isVariable(text)) {
      this.variables.push(text.replace(/^-/, ''));
    } else if (dimension) {
      if (dimension[1] && !preprocessor) traits.add('css.types.number.scientific_notation', range);
      if (dimension[2]) this.add(unitNamed(traits.data, dimension[2]), range);
    } else if (/^#(?:[\da-f]{3}){1,2}$/.test(name)) {
      traits.add(HEX_COLOR, range);
    } else if (/^#(?:[\da-f]{4}){1,2}$/.test(name)) {
      // Sass writes these out as rgba().
      if (preprocessor !== 'sass') traits.add(`${HEX_COLOR}.alpha_hexadecimal_notation`, range);
    } else if (/^-?[a-z][\w-]*$/.test(name) && !hasPlaceholder(name)) {
      if (place.owner) this.argumentKeyword(name, range, place, place.owner);
      else this.keyword(name, range, place);
    }
  }

  private keyword(name: string, range: Range, place: ValuePosition): void {
    const { data } = this.traits;
    if (this.add(childNamed(data, 'css.types.global_keywords', name), range)) return;
    const ofProperty = keywordOfProperty(name, place, data);
    this.addBoth(keywordOfType(name, place, data), ofProperty, range);
    if (/^overflow(?:-[xy])?$/.test(place.property ?? '')) {
      this.add(childNamed(data, 'css.types.overflow', name), range, ofProperty);
    }
    if (
      !ofProperty &&
      place.property &&
      !place.vocabulary?.keywords.has(name) &&
      !place.vocabulary?.takesNames
    ) {
      this.unknownName(name, childNamed(data, `css.properties.${place.property}`, withoutPrefix(name)));
    }
  }

  private argumentKeyword(name: string, range: Range, place: ValuePosition, owner: string): void {
    const { data } = this.traits;
    const constant = place.inMath
      ? childNamed(data, 'css.types.calc-keyword', name.replace(/^-/, ''))
      : undefined;
    if (this.add(constant ?? keywordOfType(name, place, data), range)) return;
    if (place.vocabulary?.keywords.has(name) || owner === 'css.types.env') {
      this.add(childNamed(data, owner, name), range, { feature: owner });
    }
  }

  /** The data lists every prefix that a standard name has had, so any other prefix on one is made up. */
  private unknownName(name: string, standard: Key | null): void {
    const vendor = vendorOf(name);
    if (!vendor) return this.traits.demand(null);
    this.isLegacy = true;
    this.vendor = vendor;
    this.traits.demand(standard ? false : engineOf(this.traits.data, vendor));
  }

  private call(node: FunctionNode, place: ValuePosition): void {
    const { data } = this.traits;
    const name = callOf(node)!;
    if (OPAQUE_FUNCTIONS.has(name) || name.startsWith('progid')) return;
    if (name === '') return this.group(node, place);
    if (isRemHelper(name, node) || (this.preprocessor && (name.endsWith('_') || compilesAway(name, node))))
      return this.visit(node.nodes, {});

    if (isMistypedMix(node)) return this.traits.demand(false);

    const key = functionOfType(name, place, data);
    this.addFunction(name, key, functionOfProperty(name, place, data), node);
    if (key && SUBSTITUTIONS.has(name)) this.substitutions.set(name, key);
    if (name === 'var') return this.variable(node, place);
    const plain = withoutPrefix(name);
    const first = this.traits.list.length;
    this.visit(name === 'url' ? node.nodes.slice(1) : node.nodes, {
      vocabulary: key || !this.preprocessor ? vocabularyOfFunction(plain) : undefined,
      owner: key?.feature ?? name,
      inMath: MATH_FUNCTIONS.has(plain),
    });
    const variable = name === 'env' ? this.traits.list[first] : undefined;
    if (variable?.feature.startsWith('css.types.env.') && node.nodes.some((part) => isDivider(part, ',')))
      Object.assign(variable, { fallback: true, fallbackReason: "env()'s second argument applies" });
    else if (variable?.feature.startsWith('css.types.env.titlebar-area'))
      Object.assign(variable, {
        fallback: true,
        fallbackReason: 'no browser sets it while it shows its own title bar',
      });
  }

  /** Bare parentheses group arithmetic. With a colon in them they are a preprocessor's map. */
  private group(node: FunctionNode, place: ValuePosition): void {
    if (!node.nodes.some((part) => isDivider(part, ':')))
      this.visit(node.nodes, { ...place, property: undefined });
  }

  private variable(node: FunctionNode, place: ValuePosition): void {
    const [name] = significant(node.nodes);
    const comma = node.nodes.findIndex((part) => isDivider(part, ','));
    if (name) this.variables.push(name.value);
    if (comma < 0) return;
    const first = this.traits.list.length;
    this.visit(node.nodes.slice(comma + 1), place);
    for (const trait of this.traits.list.slice(first)) trait.defaultOf = name?.value;
  }

  private addFunction(name: string, ofType: Key, ofProperty: Key, node: FunctionNode): void {
    const { traits, property = '' } = this;
    const range = nameRange(node);
    if (name === 'path' && ofType) {
      // Each property took up path() in its own time.
      this.add(ofProperty, range, this.propertyKey);
      for (const key of [ofType, { feature: `${ofType.feature}.${property}` }])
        this.add(key, range, ofProperty);
      return;
    }
    this.addBoth(ofType, ofProperty, range);
    if (ofType && !ofType.spelling && name !== 'var')
      addFunctionForms(ofType.feature, node, traits, property);
    if (ofType ?? ofProperty) return;
    if (vendorOf(name)) this.unknownName(name, functionNamed(traits.data, withoutPrefix(name)));
    else if (name.startsWith('--') && !TAILWIND_FUNCTIONS.has(name))
      traits.add('css.types.dashed-function', range);
  }

  /** One mistake is reported once: as the property's, or else as the type's, or else as the pair's. */
  private addBoth(ofType: Key, ofProperty: Key, range: Range): void {
    this.add(ofType, range);
    if (!ofProperty || !this.propertyKey) return;
    const addsNothing = supportsAlike(ofProperty, this.propertyKey, this.traits.data);
    this.add(ofProperty, range, !addsNothing && allOf(ofType, this.propertyKey));
  }

  /** `audience` is a key that says it all where it is missing. */
  private add(key: Key, range: Range, audience?: Condition): boolean {
    if (key?.spelling) this.isLegacy = true;
    return this.traits.add(key, range, audience === undefined ? undefined : { audience });
  }
}
