// Walks PostCSS's tree into an outline. What needs no view of the whole sheet is recorded on the way.
import type { AtRule, ChildNode, Container, Declaration as DeclarationNode, Rule } from 'postcss';
import type { Condition } from '../../model/condition.js';
import type { Scan } from '../scan.js';
import { visitAtRule } from './at-rules/at-rule.js';
import { visitDescriptors } from './at-rules/descriptors.js';
import { readProperty, readValue } from './declaration.js';
import { append } from './memo.js';
import { hasPlaceholder } from './names.js';
import type { Block, Declaration, Outline, Surroundings } from './outline.js';
import { resolveNesting } from './selectors/nesting.js';
import { readSelectors, type SelectorReading } from './selectors/selector.js';
import { maskInterpolations, maskValue, type Toolchain } from './toolchain.js';
import { record, type Trait } from './traits.js';
import { engineOf } from './vendors.js';

export interface Context extends Surroundings {
  /** The standard name of the at-rule whose descriptors or keyframes stand here. */
  owner?: string;
  /** In Sass's nested properties, what goes before each name: `font-`. */
  namePrefix?: string;
  /** Inside a style rule, or directly inside `@scope`, which gives `&` a meaning of its own. */
  nest?: 'rule' | 'scope';
}

/** A piece of the source, and where it stands. */
export interface Piece {
  text: string;
  start: number;
}

const NESTING = 'css.selectors.nesting';
const NAMED_KEYFRAME = /(?:^|,)\s*(?:cover|contain|entry|exit|scroll)/i;
/** CSS Modules: these blocks hold values for scripts. */
const MODULE_BLOCK = /^:(?:export$|import\()/;
/** A Less mixin's parameters and guard. */
const LESS_SIGNATURE = /(?<=^[.#][\w-]+\s*)\([^]*|\swhen\s[^]*/;

export class Sheet {
  readonly outline: Outline = {
    blocks: [],
    declarations: [],
    definitions: [],
    rules: [],
    atRules: [],
    passedOn: new Set(),
  };
  private readonly scopes = new Map<string, number>();

  constructor(
    readonly text: string,
    readonly toolchain: Toolchain,
  ) {}

  visitChildren(container: Container, context: Context): void {
    const isDescriptor = visitDescriptors(this, container, context);
    let block: Block | undefined;
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') this.rule(node, context);
      else if (node.type === 'atrule') visitAtRule(this, node, context);
      else if (node.type === 'decl' && !isDescriptor(node))
        this.declaration(node, (block ??= this.block(context)), context);
    }
  }

  /** The number for a scope inside another one. */
  scopeWithin(outer: number, name: string): number {
    const key = `${outer} ${name}`;
    if (!this.scopes.has(key)) this.scopes.set(key, this.scopes.size + 1);
    return this.scopes.get(key)!;
  }

  valueOf(node: DeclarationNode): Piece {
    const text = node.value.trim();
    return { text, start: this.locate(text, startOf(node) + node.prop.length) };
  }

  preludeOf(node: AtRule): Piece {
    const text = node.params.trim();
    return { text, start: this.locate(text, startOf(node) + node.name.length + 1) };
  }

  /** Notes a preprocessor's variable, whose value counts if it can reach a browser. */
  define(name: string, { text, start }: Piece, scan: Scan): void {
    const isExported = /!default\b/.test(text) || /(?:^|\/)_[^/]*$|variables[^/]*$/.test(scan.fileName);
    this.outline.definitions.push({
      scan,
      name,
      text: maskValue(text, this.toolchain),
      valueStart: start,
      isExported,
    });
  }

  /** Records what is passed to a mixin, which may put it in any property. */
  passOn({ text, start }: Piece, scan: Scan): void {
    const value = readValue(
      maskValue(text, this.toolchain),
      undefined,
      scan.data,
      this.toolchain.preprocessor,
    );
    record(scan, value.traits, start);
    for (const name of value.variables) this.outline.passedOn.add(name);
  }

  /** PostCSS gives no offsets for a node's parts, but they stand in the source, close after its start. */
  private locate(text: string, from: number): number {
    const lead = /[^\s:]/g;
    lead.lastIndex = from;
    const start = lead.exec(this.text)?.index ?? from;
    if (this.text.startsWith(text, start)) return start;
    return from + Math.max(this.text.slice(from, start + text.length + 16).indexOf(text.slice(0, 32)), 0);
  }

  private block({ scan, supports, scope, selectors }: Context): Block {
    const block: Block = { scan, supports, scope, selectors, declarations: new Map() };
    this.outline.blocks.push(block);
    return block;
  }

  private declaration(node: DeclarationNode, block: Block, context: Context): void {
    const { toolchain, outline } = this;
    const piece = this.valueOf(node);
    if (toolchain.preprocessor && /^(?:[\w-]+\.)?\$/.test(node.prop))
      return this.define(node.prop, piece, context.scan);

    const start = startOf(node);
    const hackMark =
      this.text[start] !== node.prop[0] || /^_[a-z]/i.test(this.text.slice(start, start + 2))
        ? this.text[start]!
        : '';
    const isMasked = hackMark === '_' && (node.prop === '' || hasPlaceholder(`_${node.prop}`));
    const written = isMasked ? '__' : maskInterpolations(node.prop, toolchain).replace(/\+_?$/, '');
    const property = readProperty((context.namePrefix ?? '') + written, context.scan.data);
    const text = maskValue(piece.text.replace(/\s*\\(?:9|0\/?)$/, ''), toolchain);
    // Sass leaves a custom property's value as it is.
    const preprocessor =
      property.kind === 'custom' && toolchain.preprocessor === 'sass' && !text.includes('_(')
        ? undefined
        : toolchain.preprocessor;
    const nameStart = start + (isMasked ? 0 : hackMark.length);

    const declaration: Declaration = {
      block,
      order: outline.declarations.length,
      position: 0,
      property,
      nameRange: { start: nameStart, end: nameStart + node.prop.length },
      value: readValue(text, property, context.scan.data, preprocessor),
      text,
      valueStart: piece.start,
      hack: isMasked ? undefined : hackOf(hackMark, text.length < piece.text.length),
    };
    declaration.position = append(block.declarations, property.name, declaration);
    outline.declarations.push(declaration);
    if ('nodes' in node)
      this.visitChildren(node as unknown as Container, { ...context, namePrefix: `${written}-` });
  }

  private rule(node: Rule, context: Context): void {
    const { toolchain } = this;
    const { scan } = context;
    const offset = startOf(node);
    if (context.owner === 'keyframes') return this.keyframe(node, context);
    if (MODULE_BLOCK.test(node.selector)) return;
    if (toolchain.preprocessor === 'sass' && /^[\w-]+:$/.test(node.selector)) {
      const namePrefix = `${context.namePrefix ?? ''}${node.selector.slice(0, -1)}-`;
      return this.visitChildren(node, { ...context, namePrefix });
    }

    let text = maskInterpolations(node.selector, toolchain);
    if (toolchain.preprocessor === 'less') text = text.replace(LESS_SIGNATURE, '');
    const reading = readSelectors(text, scan.data);
    const selectors = resolveNesting(reading?.selectors ?? [text], context.selectors);
    if (reading) {
      const traits = this.traitsOf(reading, text, context);
      this.outline.rules.push({ ...context, selectors, parent: context.selectors, reading, traits, offset });
    } else if (!toolchain.flattensNesting && !hasPlaceholder(text)) {
      scan.warn('This selector cannot be parsed, so a browser drops its rule.', offset);
    }
    const guard = reading ? engineGuardOf(reading, scan) : true;
    const inner =
      guard === true ? scan : scan.within({ guard, guardReason: 'the rule is for other browsers' });
    this.visitChildren(node, {
      scan: inner,
      supports: context.supports,
      scope: context.scope,
      selectors,
      nest: 'rule',
    });
  }

  private keyframe(node: Rule, context: Context): void {
    const start = startOf(node);
    if (NAMED_KEYFRAME.test(node.selector)) {
      context.scan.use('css.at-rules.keyframes.named_range_keyframes', start, start + node.selector.length);
    }
    this.visitChildren(node, { ...context, owner: undefined, selectors: [] });
  }

  private traitsOf({ traits }: SelectorReading, text: string, { nest }: Context): Trait[] {
    const { flattensNesting, emulatesHost } = this.toolchain;
    const ampersand = traits.find((trait) => trait.feature === NESTING);
    if (!ampersand && !emulatesHost && (nest !== 'rule' || flattensNesting)) return traits;
    const kept = traits.filter(
      ({ feature }) => feature !== NESTING && !(emulatesHost && feature.startsWith('css.selectors.host')),
    );
    if (flattensNesting || (!ampersand && nest !== 'rule')) return kept;
    const range = ampersand ?? { start: 0, end: text.length };
    return [{ feature: NESTING, start: range.start, end: range.end }, ...kept];
  }
}

export function startOf(node: ChildNode): number {
  return node.source?.start?.offset ?? 0;
}

/** Only IE before 7 reads `_height`, before 8 `*height`, and only IE a value that ends in `\9`. */
function hackOf(mark: string, hasValueHack: boolean): Condition | undefined {
  if (mark) return { browser: 'ie', below: mark === '_' ? '7' : '8' };
  return hasValueHack ? { browser: 'ie' } : undefined;
}

/** Where a rule for one engine applies. */
function engineGuardOf({ vendor, isHack, understood }: SelectorReading, scan: Scan): Condition {
  if (isHack) return understood;
  return vendor ? engineOf(scan.data, vendor) : true;
}
