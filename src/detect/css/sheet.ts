// Walks PostCSS's tree into an outline. What needs no view of the whole sheet is recorded on the way.
import type { Container, Declaration as DeclarationNode } from 'postcss';
import type { Condition } from '../../model/condition.js';
import { append, remember } from '../../model/objects.js';
import type { Scan } from '../scan.js';
import { visitAtRule } from './at-rules/at-rule.js';
import { visitDescriptors } from './at-rules/descriptors.js';
import { IE_FILTER, readProperty, readValue } from './declaration.js';
import { hasPlaceholder } from './names.js';
import type { Block, Contents, Declaration, Outline, Surroundings } from './outline.js';
import { visitRule } from './selectors/style-rule.js';
import { hackMarkOf, startOf, valueOf, type Piece } from './source.js';
import { maskInterpolations, maskValue, type Toolchain } from './toolchain.js';

export interface Context extends Surroundings {
  /** The standard name of the at-rule whose descriptors or keyframes stand here. */
  owner?: string;
  /** In Sass's nested properties, what goes before each name: `font-`. */
  namePrefix?: string;
  /** Inside a style rule, or directly inside `@scope`, whose rules are not nested ones. */
  nest?: 'rule' | 'scope';
}

const SASS_VARIABLE = /^(?:[\w-]+\.)?\$/;
const IE_FILTER_VALUE = /progid:|alpha\(\s*(?:opacity|enabled)/i;
/** Without a block, these stand for styles that are written elsewhere. So does a call of a Less mixin. */
const BRINGS_STYLES = /^(?:include|extend|content|apply|import|mixin|tailwind)$/;
const VALUE_HACK = /\\(?:9|0\/?)$/;

export class Sheet {
  readonly outline: Outline = {
    blocks: [],
    declarations: [],
    definitions: [],
    rules: [],
    atRules: [],
    calls: [],
    passedOn: new Set(),
    borrowed: new Map(),
  };
  private readonly scopes = new Map<string, number>();
  private hiddenStyles = 0;

  constructor(
    readonly text: string,
    readonly toolchain: Toolchain,
  ) {}

  visitChildren(container: Container, context: Context): void {
    const descriptors = visitDescriptors(this, container, context);
    let block: Block | undefined;
    for (const node of container.nodes ?? []) {
      if (node.type === 'atrule' && !node.nodes && (BRINGS_STYLES.test(node.name) || 'mixin' in node))
        this.hiddenStyles++;
      if (node.type === 'rule') visitRule(this, node, context);
      else if (node.type === 'atrule') visitAtRule(this, node, context);
      else if (node.type !== 'decl' || descriptors?.has(node)) continue;
      else if (SASS_VARIABLE.test(node.prop)) this.define(node.prop, valueOf(node, this.text), context.scan);
      else this.declaration(node, (block ??= this.block(context)), context);
    }
    // Let go of what has been read, or a large sheet would hold its tree and its outline at once.
    container.nodes = [];
  }

  /** Visits a rule's children, and notes in `contents` what they were. */
  visitContents(container: Container, context: Context, contents: Contents): void {
    const { hiddenStyles, outline } = this;
    contents.from = outline.declarations.length;
    this.visitChildren(container, context);
    contents.to = outline.declarations.length;
    contents.hasHidden = this.hiddenStyles > hiddenStyles;
  }

  /** The number for a scope inside another one. */
  scopeWithin(outer: number, name: string): number {
    return remember(this.scopes, `${outer} ${name}`, () => this.scopes.size + 1);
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

  /** Notes what is passed to a mixin, which may put it in any property. */
  passOn({ text, start }: Piece, scan: Scan, mixin?: string): void {
    const value = readValue(
      maskValue(text, this.toolchain),
      undefined,
      scan.data,
      this.toolchain.preprocessor,
    );
    this.outline.calls.push({ scan, mixin, traits: value.traits, offset: start });
    for (const name of value.variables) this.outline.passedOn.add(name);
  }

  private block({ scan, supports, scope, selectors }: Context): Block {
    const block: Block = { scan, supports, scope, selectors, declarations: new Map() };
    this.outline.blocks.push(block);
    return block;
  }

  private declaration(node: DeclarationNode, block: Block, context: Context): void {
    const { toolchain, outline } = this;
    const { data } = context.scan;
    const mark = hackMarkOf(node, this.text);
    const isHack = mark !== '' && !hasPlaceholder(mark + node.prop);
    const start = startOf(node) + mark.length;
    // Less merges the values of properties that end in `+`.
    const name = maskInterpolations(isHack ? node.prop : mark + node.prop, toolchain).replace(/\+_?$/, '');
    const written = valueOf(node, this.text);
    const isIeFilter = /filter$/i.test(name) && IE_FILTER_VALUE.test(written.text);
    const property = isIeFilter ? IE_FILTER : readProperty((context.namePrefix ?? '') + name, data);
    const text = maskValue(written.text.replace(VALUE_HACK, ''), toolchain);
    // Sass leaves a custom property's value as it is, but for interpolations.
    const isVerbatim =
      property.kind === 'custom' && toolchain.preprocessor === 'sass' && !text.includes('_(');
    const declaration: Declaration = {
      block,
      order: outline.declarations.length,
      position: block.declarations.get(property.name)?.length ?? 0,
      property,
      nameRange: { start, end: start + node.prop.length },
      value: readValue(text, property, data, isVerbatim ? undefined : toolchain.preprocessor),
      text,
      valueStart: written.start,
      hack: hackOf(isHack ? mark : '', written.text),
    };
    append(block.declarations, property.name, declaration);
    outline.declarations.push(declaration);
    if ('nodes' in node)
      this.visitChildren(node as unknown as Container, { ...context, namePrefix: `${name}-` });
  }
}

/** Only IE before 7 reads `_height`, before 8 `*height`, and only IE a value that ends in `\9`. */
function hackOf(mark: string, value: string): Condition | undefined {
  if (mark) return { browser: 'ie', below: mark === '_' ? '7' : '8' };
  return VALUE_HACK.test(value) ? { browser: 'ie' } : undefined;
}
