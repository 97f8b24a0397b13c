// CSS for each row of the build's tables of lowerings and prefixes, and some that no tool can help.

const declarations = (list: string): string[] =>
  list.split(/;\s+/).map((declaration) => `a { ${declaration} }`);

export const STYLE_EXAMPLES: string[] = [
  'a { color: red; & b { color: blue } }',
  '@media (width > 1px) { a { color: red } }',
  '@media (width >= 1px) { a { color: red } }',
  '@media (min-resolution: 2dppx) { a { color: red } }',
  '@layer a { a { color: red } }',
  '@container (min-width: 1px) { a { color: red } }',
  '@keyframes a { to { color: red } }',
  ...[
    ':is(.b, .i)',
    ':where(b)',
    ':has(b)',
    ':not(b, i)',
    ':dir(rtl)',
    ':lang(en, de)',
    ':any-link',
    '[b="c" i]',
    ':focus-visible',
    '::placeholder',
    ':read-only',
    ':fullscreen',
    '::backdrop',
    '::file-selector-button',
    ':autofill',
    '::selection',
  ].map((selector) => `a${selector} { color: red }`),
  ...declarations(`color: #11223344; color: rebeccapurple; color: rgb(1 2 3 / 50%); color: hsl(1 20% 30%);
    color: rgb(var(--a) 2 3); color: hwb(1 20% 30%); color: lab(50% 1 2); color: lch(50% 1 2); color: oklab(50% 0.1 0.1);
    color: oklch(50% 0.1 2); color: oklch(var(--a) 0.1 2); color: color(display-p3 0.1 0.2 0.3);
    color: color-mix(in srgb, red, blue); color: color-mix(in srgb, var(--a), blue); color: color-mix(in srgb, currentcolor, blue);
    color: rgb(from red r g 0); color: contrast-color(red); color: light-dark(red, blue);
    background: linear-gradient(red 1% 20%, blue); background: linear-gradient(in oklch, red, blue);
    background: conic-gradient(red, blue); background-image: image-set(url(a.png) 1x);
    width: clamp(1px, 2vw, 3em); width: min(1px, 2vw); width: calc(1px * pow(2, 3)); width: calc(1px * abs(-2)); width: round(5px, 2px);
    width: round(5vw, 2px); width: calc(1px * sin(30deg)); width: calc(1px + calc(2em + 1vw)); width: 1ic; width: 1vi; width: 1dvh;
    width: stretch; width: fit-content; width: max-content; color: unset; opacity: 50%; font-family: system-ui;
    content: "a" / "b"; display: inline flex; display: flex; display: grid; inset: 0; inset-inline: 0; margin-inline: 1px;
    margin-inline-start: 1px; padding-block: 1px; border-inline: 1px solid; border-start-end-radius: 1px; inline-size: 1px;
    float: inline-start; overflow-block: auto; resize: block; overflow: hidden auto; overflow-wrap: break-word;
    place-items: center; aspect-ratio: 1; text-decoration: underline dotted red; text-decoration: underline 2px;
    text-decoration-color: red; appearance: none; backdrop-filter: blur(1px); background-clip: text; box-decoration-break: clone;
    clip-path: circle(1px); hyphens: auto; mask: url(a.svg); mask-image: url(a.svg); mask-size: 1px; mask-composite: add; position: sticky;
    print-color-adjust: exact; tab-size: 2; text-size-adjust: 100%; user-select: none; font-kerning: none; initial-letter: 2;
    text-emphasis: dot; text-orientation: upright; backface-visibility: hidden; columns: 2; cursor: grab; filter: blur(1px);
    transform: scale(2); transition: color 1s; writing-mode: vertical-rl; line-clamp: 2; break-inside: avoid`),
];
