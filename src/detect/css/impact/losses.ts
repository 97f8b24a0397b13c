// What a visitor loses when a browser drops a declaration, or a rule with all that it holds.
import { cosmetic, LAYOUT, type Loss } from '../../../data/impact/loss.js';
import { lossOfProperty } from '../../../data/impact/properties.js';
import { isAtLeast } from '../../../model/impact.js';
import { remember } from '../../../model/objects.js';
import type { Cascade } from '../cascade/cascade.js';
import type { Variables } from '../cascade/variables.js';
import type { Block, Contents, Declaration, Outline } from '../outline.js';
import { centresVertically, cutsContent, isEmptyBox } from './box.js';
import { isAdjustment, isCondition, UNADJUSTED } from './fine-tuning.js';
import { opacityOf } from './opacity.js';
import { lossInRole, OWN_LOOK, roleOf, type Role } from './roles.js';

const UNKNOWN_PROPERTY = cosmetic('no standard has this property');
const UNCLIPPED = cosmetic('the box grows with its content, so only corners or what sticks out go uncut');
const SITS_LOWER = cosmetic('the element is not centred, but sits lower by half its height');
const HIDDEN_ANYWAY = cosmetic('another declaration of the rule hides the element too');
const FULLSCREEN_LOOK = cosmetic(
  'it only applies in full screen, where the browser sizes the element by itself',
);
const OTHER_BREAKS = cosmetic('lines only break elsewhere');
const NEVER_TURNED = cosmetic('nothing here turns an element over, so it is a hint for rendering');
const NO_TINT = cosmetic('it is only a tint or a fade');
const COLOR_STAYS = cosmetic('the background colour stays');

const LINE_BREAK = /(?:^|[\s>])br$/;
const BACKGROUND = /^background(?:-color|-image)?$/;
const PAINT = /^(?:background(?:-color|-image)?$|border(?!.*radius))/;
/** For a tint: where it may be all that a box shows, under text whose colour was chosen for it, and elsewhere. */
const MAX_OPACITY = { alone: 0.15, underText: 0.3, other: 0.5 };

/** Offsets and then a colour, or a timing function: values that only a decoration can take. */
const SHADOW_OR_EASING = /^(?:inset\s+)?(?:-?[\d.]+(?:px|r?em)?\s+){2,4}[#a-z]|^(?:linear|cubic-bezier)\(/i;

export class Losses {
  private readonly roles = new Map<Block, Role>();
  private readonly emptyBoxes = new Map<Block, boolean>();
  private readonly ofVariables = new Map<string, Loss | undefined>();
  private flips: boolean | undefined;
  private readonly known: (Loss | undefined)[];

  constructor(
    private readonly outline: Outline,
    private readonly variables: Variables,
    private readonly cascade: Cascade,
  ) {
    this.known = new Array<Loss | undefined>(outline.declarations.length);
  }

  ofDeclaration(declaration: Declaration): Loss {
    return (this.known[declaration.order] ??= this.weigh(declaration));
  }

  /** The worst of what a rule holds. One that is still empty, as in an editor, may come to hold anything. */
  ofContents({ from, to, hasHidden }: Contents, feature = '', selectors: readonly string[] = []): Loss {
    if (feature === 'css.selectors.fullscreen' && selectors.every(isOnlyInFullscreen)) return FULLSCREEN_LOOK;
    // A browser passes over a `::-webkit-` part that it lacks, and keeps the list's other selectors.
    if (feature.startsWith('css.selectors.-webkit-')) return OWN_LOOK;
    const isRefinement = isCondition(feature);
    const losses = this.outline.declarations.slice(from, to).map((declaration) => {
      const loss = this.ofDeclaration(declaration);
      return isRefinement && !loss.harmless && isAdjustment(declaration) ? UNADJUSTED : loss;
    });
    if (hasHidden || from === to) losses.push(roleOf(selectors) === 'part' ? OWN_LOOK : LAYOUT);
    return losses.reduce(worseOf);
  }

  /** The worst of the declarations that a variable's value ends up in; undefined if this sheet has none. */
  ofVariable(name: string, role: Role = 'content'): Loss | undefined {
    return remember(this.ofVariables, `${role} ${name}`, () => {
      const readers = this.variables.finalReadersOf(name);
      if (readers.length === 0) return undefined;
      return readers.map((reader) => lossInRole(role, reader) ?? this.ofDeclaration(reader)).reduce(worseOf);
    });
  }

  /** For a preprocessor's variable. */
  ofDefinition(name: string, value: string): Loss {
    return this.ofVariable(name) ?? lossOfValue(value);
  }

  private weigh(declaration: Declaration): Loss {
    const { property, text, block } = declaration;
    const surrounding = block.scan.context?.harmless;
    if (surrounding) return cosmetic(surrounding);
    if (property.kind === 'unknown') return UNKNOWN_PROPERTY;
    if (isClip(declaration) && !cutsContent(declaration, this.cascade)) return UNCLIPPED;
    if (property.name === 'translate' && centresVertically(declaration, this.cascade)) return SITS_LOWER;
    if (
      property.name === 'backface-visibility' &&
      !(this.flips ??= this.outline.declarations.some(turnsOver))
    )
      return NEVER_TURNED;
    const role = remember(this.roles, block, () => roleOf(block.selectors));
    const ofReaders = property.kind === 'custom' ? this.ofVariable(property.name, role) : undefined;
    if (ofReaders) return !ofReaders.harmless && this.isTint(declaration) ? NO_TINT : ofReaders;
    const loss = property.kind === 'known' ? lossAmongNeighbours(declaration) : lossOfValue(text);
    if (loss.harmless) return loss;
    if (isForOneEngine(declaration) && isAdjustment(declaration)) return UNADJUSTED;
    if (this.isTint(declaration) || this.isTintedOverlay(block)) return NO_TINT;
    return lossInRole(role, declaration) ?? loss;
  }

  /** An empty pseudo-element that takes no room and shows only a tint, such as the shade at the edge of a picture. */
  private isTintedOverlay(block: Block): boolean {
    if (!/^(?:""|'')$/.test(valueIn(block, 'content')) || valueIn(block, 'position') !== 'absolute')
      return false;
    const paints = [...block.declarations.values()]
      .flat()
      .filter(({ property }) => PAINT.test(property.name));
    return paints.length > 0 && paints.every((paint) => this.isTint(paint));
  }

  /** Whether a background is so faint that nothing rests on it. A variable may be for text, which is never a tint. */
  private isTint({ property: { kind, name }, text, block }: Declaration): boolean {
    if (kind === 'custom')
      return (
        opacityOf(text) <= MAX_OPACITY.alone &&
        this.variables.finalReadersOf(name).every(({ property }) => BACKGROUND.test(property.name))
      );
    if (!BACKGROUND.test(name)) return false;
    // Text in a colour of its own may lie on the solid end of a gradient.
    if (block.declarations.has('color'))
      return !text.includes('gradient(') && opacityOf(text) <= MAX_OPACITY.underText;
    const isAlone = remember(this.emptyBoxes, block, () => isEmptyBox(block, this.cascade));
    return opacityOf(text) <= (isAlone ? MAX_OPACITY.alone : MAX_OPACITY.other);
  }
}

/** For a value that may end up in any property, as that of a variable that another sheet reads. */
function lossOfValue(value: string): Loss {
  return SHADOW_OR_EASING.test(value) ? lossOfProperty('box-shadow') : LAYOUT;
}

/** Such as a `-webkit-margin-end` with no standard twin. */
function isForOneEngine({ property, block }: Declaration): boolean {
  return block.declarations.get(property.name)!.every((each) => each.property.vendor !== undefined);
}

function turnsOver({ property, text }: Declaration): boolean {
  return /rotate(?:[xy]|3d)\(|preserve-3d/i.test(text) || (property.name === 'rotate' && text.includes(' '));
}

function isClip({ property, value }: Declaration): boolean {
  return property.name.startsWith('overflow') && value.words.includes('clip');
}

function isOnlyInFullscreen(selector: string): boolean {
  return selector.includes(':fullscreen') && !/:(?:not|is|where)\([^)]*:fullscreen/.test(selector);
}

function worseOf(first: Loss, second: Loss): Loss {
  return isAtLeast(first.impact, second.impact) ? first : second;
}

function valueIn({ declarations }: Block, name: string): string {
  return declarations.get(name)?.at(-1)?.text ?? '';
}

function lossAmongNeighbours({ property, text, block }: Declaration): Loss {
  const { selectors } = block;
  const { name, key } = property;
  if (name === 'display' && selectors.length > 0 && selectors.every((each) => LINE_BREAK.test(each)))
    return OTHER_BREAKS;
  const valueOf = (neighbour: string): string => valueIn(block, neighbour);
  // Under size containment it is the only size that the box has.
  if (name.startsWith('contain-intrinsic-') && /size|strict/.test(valueOf('contain'))) return LAYOUT;
  const isHidden = valueOf('opacity') === '0' || valueOf('visibility') === 'hidden';
  // A percentage centres the element, also once it is shown.
  const isEntrance =
    /^(?:content-visibility|scale)$/.test(name) || (name === 'translate' && !/%|var\(/.test(text));
  if (isHidden && isEntrance) return HIDDEN_ANYWAY;
  if (
    name === 'background-image' &&
    (valueOf('background-color') || valueOf('background')) &&
    !/url\(/i.test(text)
  )
    return COLOR_STAYS;
  // The other longhands only place the image. Gradients that are combined cut a shape, such as a border, out of the box.
  const mask = name.startsWith('mask') && (valueOf('mask-image') || valueOf('mask'));
  if (mask)
    return valueOf('mask-composite') || /exclude|subtract/.test(mask)
      ? LAYOUT
      : lossOfProperty('mask-image', mask);
  // A property that never lost its prefix is filed with it.
  const filedAs = key?.feature.includes('.-') ? key.feature.split('.')[2]! : name;
  // Tailwind writes `--tw-scale-x: 95%; scale: var(--tw-scale-x) …`.
  const value = text.replace(/var\((--[\w-]+)\)/g, (whole, variable: string) => valueOf(variable) || whole);
  return lossOfProperty(filedAs, value);
}
