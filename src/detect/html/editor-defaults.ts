/** Properties that drawing programs spell out on every shape, each with its initial value. */
const INITIAL_VALUES = new Map([
  ['font-variant-ligatures', 'normal'],
  ['font-variant-position', 'normal'],
  ['font-variant-caps', 'normal'],
  ['font-variant-numeric', 'normal'],
  ['font-variant-alternates', 'normal'],
  ['font-variant-east-asian', 'normal'],
  ['font-feature-settings', 'normal'],
  ['font-variation-settings', 'normal'],
  ['font-stretch', 'normal'],
  ['text-decoration-line', 'none'],
  ['text-decoration-style', 'solid'],
  ['text-orientation', 'mixed'],
  ['writing-mode', 'lr-tb'],
  ['dominant-baseline', 'auto'],
  ['baseline-shift', 'baseline'],
  ['inline-size', '0'],
  ['isolation', 'auto'],
  ['mix-blend-mode', 'normal'],
  ['color-interpolation', 'srgb'],
  ['color-interpolation-filters', 'linearrgb'],
  ['image-rendering', 'auto'],
  ['shape-rendering', 'auto'],
  ['text-rendering', 'auto'],
  ['mask-type', 'luminance'],
  ['vector-effect', 'none'],
]);

/** The editor's own, and those for wrapped text, which no browser applies to SVG. */
const FOR_THE_EDITOR = /^(?:-inkscape-.*|text-align|shape-(?:inside|subtract|margin|padding))$/;

/** Blanks the declarations of an SVG style attribute that change nothing, and so need no support. */
export function withoutEditorDefaults(declarations: string): string {
  const parts = declarations.split(';');
  const hasDecorationLine = /text-decoration(?:-line)?:\s*(?!none)\w/.test(declarations);
  const isIdle = (declaration: string): boolean => {
    const [property = '', value = ''] = declaration.split(':').map((part) => part.trim().toLowerCase());
    if (property === 'text-decoration-color') return !hasDecorationLine;
    if (property === 'paint-order') return !/^(?:markers )?stroke/.test(value);
    return FOR_THE_EDITOR.test(property) || INITIAL_VALUES.get(property) === value;
  };
  return parts.map((part) => (isIdle(part) ? ' '.repeat(part.length) : part)).join(';');
}
