// Walks a value. A keyword or function counts only where the grammar takes it.
import type { FeatureCondition } from '../../../model/condition.js';
import type { Range, UseDetails } from '../../../model/use.js';
import { childNamed, functionNamed, hasPlaceholder, normalName, typeKeyword, unitNamed } from '../names.js';
import type { Traits } from '../traits.js';
import { engineOf, vendorOf, withoutPrefix } from '../vendors.js';
import { compilesAway, isVariable, type Preprocessor } from './compiled-away.js';
import { addFunctionForms, MATH_FUNCTIONS } from './function-forms.js';
import { longhandsOf, vocabularyOfFunction, vocabularyOfProperty, type Vocabulary } from './grammar.js';
import { callOf, isDivider, nameRange, significant, wordOf, type FunctionNode, type Node } from './nodes.js';
import { isFormName } from './property-forms.js';

/** Where in a value some nodes stand. */
interface Place {
  /** Absent where anything may stand, as in a custom property. */
  vocabulary?: Vocabulary;
  /** The property, if the nodes stand directly in its value. */
  property?: string;
  /** The key of the function that they are the arguments of. */
  owner?: string;
  inMath?: true;
}

const DIMENSION = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(e[+-]?\d+)?(.*)$/;
const HEX_COLOR = 'css.types.color.rgb_hexadecimal_notation';
/** The browser checks a value that holds one of these only after it has chosen the declaration. */
const SUBSTITUTIONS = new Set(['var', 'env', 'if']);
const TAILWIND_FUNCTIONS = new Set(['--alpha', '--spacing', '--theme', '--value', '--modifier', '--default']);
/** Their arguments are not values. */
const OPAQUE_FUNCTIONS = new Set(['expression', 'theme', 'v-bind', 'selector', 'supports', 'media']);
/** BCD has keys for the predefined counter styles, which the grammar knows only as names. */
const TAKES_COUNTER_STYLES = /^list-style(?:-type)?$/;

export class ValueWalker {
  /** The substitution functions in the value. */
  readonly substitutions = new Map<string, FeatureCondition>();
  /** The custom properties and preprocessor variables that it reads. */
  readonly variables: string[] = [];
  /** Whether it has a vendor's prefix or an old name in it. */
  isLegacy = false;

  constructor(
    private readonly traits: Traits,
    private readonly property?: string,
    private readonly preprocessor?: Preprocessor,
  ) {}

  walk(nodes: readonly Node[]): void {
    const { property } = this;
    this.visit(nodes, property ? { property, vocabulary: vocabularyOfProperty(property) } : {});
  }

  private visit(nodes: readonly Node[], place: Place): void {
    let inLineNames = false;
    nodes.forEach((node, index) => {
      if (node.type === 'function') this.call(node, place);
      if (node.type !== 'word') return;
      inLineNames ||= node.value.startsWith('[');
      const before = nodes[index - 1];
      // What directly follows an interpolation, as in `#{$height}dvh`, can only be a unit.
      if (callOf(before) === '_') this.traits.add(unitNamed(this.traits.data, wordOf(node)), nameRange(node));
      else if (!inLineNames) this.words(node, place);
      inLineNames &&= !node.value.endsWith(']');
    });
  }

  /** The parser leaves `2*3vh` in one piece outside `calc()`. */
  private words(node: Node, place: Place): void {
    let start = node.sourceIndex;
    for (const text of node.value.split('*')) {
      if (text) this.word(text, { start, end: start + text.length }, place);
      start += text.length + 1;
    }
  }

  private word(text: string, range: Range, place: Place): void {
    const { traits } = this;
    if (this.preprocessor && isVariable(text)) return void this.variables.push(text.replace(/^-/, ''));
    const name = normalName(text);
    const dimension = DIMENSION.exec(name);
    if (dimension) {
      if (dimension[1] && !this.preprocessor) traits.add('css.types.number.scientific_notation', range);
      if (dimension[2]) traits.add(unitNamed(traits.data, dimension[2]), range);
    } else if (/^#(?:[\da-f]{3}){1,2}$/.test(name)) {
      traits.add(HEX_COLOR, range);
    } else if (/^#(?:[\da-f]{4}){1,2}$/.test(name)) {
      if (this.preprocessor !== 'sass') traits.add(`${HEX_COLOR}.alpha_hexadecimal_notation`, range);
    } else if (/^-?[a-z][\w-]*$/.test(name) && !hasPlaceholder(name)) {
      this.keyword(name, range, place);
    }
  }

  private keyword(name: string, range: Range, place: Place): void {
    const { traits } = this;
    const { vocabulary, property, owner } = place;
    if (
      place.inMath &&
      traits.add(childNamed(traits.data, 'css.types.calc-keyword', name.replace(/^-/, '')), range)
    )
      return;
    if (!owner && this.addSpelled(childNamed(traits.data, 'css.types.global_keywords', name), range)) return;

    const type = vocabulary?.keywords.get(name);
    const ofType = type === undefined ? undefined : this.typeKey(type, name, place);
    const ofProperty = property === undefined ? undefined : this.propertyKey(property, name, place);
    if (ofType) this.addTypeAndProperty(ofType, ofProperty, range);
    else if (ofProperty) this.addSpelled(ofProperty, range, this.belowProperty());
    else if (owner && (type !== undefined || owner === 'css.types.env')) {
      traits.add(childNamed(traits.data, owner, name), range, { audience: { feature: owner } });
    } else if (type === undefined && property) this.unknownName(name, place);

    if (ofProperty && /^overflow(?:-[xy])?$/.test(property!)) {
      traits.add(childNamed(traits.data, 'css.types.overflow', name), range, {
        audience: name === 'overlay' ? false : ofProperty,
      });
    }
  }

  private typeKey(type: string, name: string, { property }: Place): FeatureCondition | undefined {
    if (name !== 'transparent') return typeKeyword(this.traits.data, type, name);
    // Backgrounds and borders could be transparent long before it became a colour.
    return /^(?:background|border)/.test(property ?? '')
      ? undefined
      : { feature: 'css.types.color.transparent' };
  }

  /** A keyword's or function's key below the property or, for a shorthand, below one of its longhands. */
  private propertyKey(property: string, name: string, { vocabulary }: Place): FeatureCondition | undefined {
    if (name.includes('_') || isFormName(name)) return undefined;
    const plain = withoutPrefix(name);
    const isListed = vocabulary?.keywords.has(plain) || vocabulary?.functions.has(plain);
    for (const candidate of [property, ...longhandsOf(property)]) {
      const key = childNamed(this.traits.data, `css.properties.${candidate}`, name);
      if (!key) continue;
      const mayBeOwnName = vocabulary?.takesNames && !TAKES_COUNTER_STYLES.test(property);
      if (isListed || !mayBeOwnName || vendorOf(name)) return this.saysMore(key, candidate) ? key : undefined;
    }
    return undefined;
  }

  /** A longhand can be younger than its shorthand: then a keyword that came with it dates nothing. */
  private saysMore(key: FeatureCondition, longhand: string): boolean {
    if (longhand === this.property) return true;
    const { data } = this.traits;
    const { missing } = data.support(key.feature, key.spelling);
    return (missing & ~data.support(`css.properties.${longhand}`).missing) !== 0n;
  }

  private unknownName(name: string, { vocabulary, property }: Place): void {
    const vendor = vendorOf(name);
    if (vendor) this.isLegacy = true;
    if (vocabulary?.takesNames) return;
    if (!vendor) return this.traits.demand(null);
    // The data lists every prefix that a standard keyword has had, so any other one is made up.
    const isMadeUp = childNamed(this.traits.data, `css.properties.${property}`, withoutPrefix(name));
    this.traits.demand(isMadeUp ? false : engineOf(this.traits.data, vendor));
  }

  private call(node: FunctionNode, place: Place): void {
    const name = callOf(node)!;
    if (OPAQUE_FUNCTIONS.has(name) || name.startsWith('progid')) return;
    if (name === '') return this.group(node, place);
    if (this.preprocessor && (name === '_' || compilesAway(name, node))) return this.visit(node.nodes, {});
    if (name.startsWith('--') && !TAILWIND_FUNCTIONS.has(name)) {
      this.traits.add('css.types.dashed-function', nameRange(node));
    }

    const key = this.functionKey(name, place);
    this.addFunction(name, key, node, place);
    if (key && SUBSTITUTIONS.has(name)) this.substitutions.set(name, key);
    if (name === 'var') return this.variable(node, place);
    const args = name === 'url' ? node.nodes.slice(1) : node.nodes;
    const vocabulary = vocabularyOfFunction(withoutPrefix(name));
    const inMath = MATH_FUNCTIONS.has(withoutPrefix(name)) || undefined;
    this.visit(args, {
      vocabulary: key || !this.preprocessor ? vocabulary : undefined,
      owner: key?.feature ?? name,
      inMath,
    });
  }

  /** Bare parentheses group arithmetic. With a colon in them they are a preprocessor's map. */
  private group(node: FunctionNode, place: Place): void {
    if (!node.nodes.some((part) => isDivider(part, ':')))
      this.visit(node.nodes, { ...place, property: undefined });
  }

  private variable(node: FunctionNode, place: Place): void {
    const [name, , ...fallback] = significant(node.nodes);
    if (name) this.variables.push(name.value);
    this.visit(fallback, place);
  }

  private functionKey(name: string, { vocabulary, property, owner }: Place): FeatureCondition | null {
    if (owner === 'css.types.url') return childNamed(this.traits.data, owner, name) ?? null;
    if (name === 'rect' && (property === 'clip' || !vocabulary)) return { feature: 'css.types.shape.rect' };
    // In image-set() it names a file format.
    if (name === 'type' && owner !== 'css.types.attr') return null;
    const key = functionNamed(this.traits.data, name);
    // Functions outside the families, such as var() and round(), can stand for any type.
    const isOfFamily = key !== null && key.feature.split('.').length > 3;
    if (!isOfFamily) return key;
    return (vocabulary?.functions.has(withoutPrefix(name)) ?? name !== 'alpha') ? key : null;
  }

  private addFunction(name: string, key: FeatureCondition | null, node: FunctionNode, place: Place): void {
    const { traits, property } = this;
    const range = nameRange(node);
    // A keyword and a function can share a name, as `fit-content` does; the key is then the keyword's.
    const isKeywordToo = place.vocabulary?.keywords.has(name);
    const ofProperty =
      place.property && !isKeywordToo ? this.propertyKey(place.property, name, place) : undefined;
    if (!key) {
      if (ofProperty) this.addSpelled(ofProperty, range, this.belowProperty());
      else if (vendorOf(name)) this.unknownFunction(name);
      return;
    }
    if (name === 'path' && property) {
      traits.add(key, range, { audience: ofProperty });
      traits.add(ofProperty, range, this.belowProperty());
      traits.add(`${key.feature}.${property}`, range, { audience: ofProperty ?? key });
      return;
    }
    this.addTypeAndProperty(key, ofProperty, range);
    if (!key.spelling) addFunctionForms(key.feature, node, traits);
    if (name === 'attr' && property && property !== 'content')
      traits.add(`${key.feature}.declaration-value`, range);
    if (name === 'anchor-size' && /^(?:inset|margin|top|right|bottom|left)/.test(property ?? '')) {
      traits.add(`${key.feature}.inset_margin`, range, { audience: key });
    }
  }

  private unknownFunction(name: string): void {
    const { data } = this.traits;
    this.isLegacy = true;
    this.traits.demand(functionNamed(data, withoutPrefix(name)) ? false : engineOf(data, vendorOf(name)!));
  }

  /** Where the type is missing, that says it all. */
  private addTypeAndProperty(
    ofType: FeatureCondition,
    ofProperty: FeatureCondition | undefined,
    range: Range,
  ): void {
    this.addSpelled(ofType, range);
    this.addSpelled(ofProperty, range, {
      audience: { all: [ofType, { feature: `css.properties.${this.property}` }] },
    });
  }

  /** Where the property is missing, that says it all. */
  private belowProperty(): UseDetails {
    return { audience: { feature: `css.properties.${this.property}` } };
  }

  private addSpelled(key: FeatureCondition | undefined, range: Range, details?: UseDetails): boolean {
    if (key?.spelling) this.isLegacy = true;
    return this.traits.add(key, range, details);
  }
}
