// Forms that cannot be made from a key's name or from a grammar's keywords.

const lines = (text: string): string[] => text.trim().split(/\s*[;\n]\s*/);

/** Each is tried in every property; a recent browser says where it is valid. */
export const VALUES: string[] = lines(`
  0; 2; 450; -1; 50%; 1px; 1rem; 1e3px; 1s; 90deg; 1fr; "a"; 1px 2px; 1px 2px 3px; 1px 2px 3px 4px; 1px / 2px; 16 / 9
  red; #f00; red, blue; 1px 1px 1px 1px red, 2px 2px red; 1px solid; url(a.png), url(b.png); url(a.svg); url(a.cur) 1 1, auto
  fit-content(1px); minmax(1px, 2px); repeat(2, 1fr); anchor(top); anchor-size(width); calc-size(auto, size)
  left 1px; left 1px top 2px; top 1px; left, right; scroll, fixed; repeat no-repeat; repeat, round; hidden auto; clip ellipsis
  first baseline; last baseline; safe center; unsafe center; inline flex; block flow; auto none; auto 1px; oblique 10deg
  ex-height 0.5; x 90deg; underline 2px; underline dotted; underline red; preserve nowrap; "a" / "b"; "a" / counter(c)
  url(a.png) 0 0 / cover content-box; condensed 1px serif; a 1s allow-discrete; a 1s scroll(); 1px / 2; stable both-edges
  steps(2, jump-none); linear(0, 1); cubic-bezier(0, 0, 1, 1); scroll(); view(); circle(1px); path("M0 0"); ray(0deg)
  linear-gradient(red, blue); image-set(url(a.png) 1x); cross-fade(url(a.png), url(b.png)); element(#a); paint(a)
  translate3d(0, 0, 0); blur(1px); palette-mix(in lab, light, dark); dynamic-range-limit-mix(standard 1%, no-limit 1%)
  inset(1px); polygon(0 0, 1px 1px); rect(0 1px 1px 0); xywh(0 0 1px 1px)
  character-variant(a); styleset(a); stylistic(a); swash(a); ornaments(a); annotation(a); symbols("a"); reversed(a)
`);

export const DECLARATIONS: string[] = [
  ...inProperty(
    'color',
    `
    #0008; #00000080; rgb(0 0 0); rgb(0 0 0 / 50%); rgb(0, 0, 0, 0.5); rgba(0, 0, 0); rgba(0, 0, 0, 0.5); rgb(0.5, 0, 0)
    rgb(50% 0 0); hsl(0 0% 0%); hsl(0, 0%, 0%, 0.5); hsla(0, 0%, 0%, 0.5); hsl(0 0 0); hwb(0 0% 0%); hwb(0 0 0)
    lab(50% 0 0); lab(50% 1% 0); lch(50% 0 0); lch(50% 1% 0); oklab(50% 0 0); oklab(50% 1% 0); oklch(50% 0 0); oklch(50% 1% 0)
    color(srgb 0 0 0); color(srgb 1% 0 0); color(display-p3-linear 0 0 0); color(from red srgb r g b); rgb(from red r g b)
    hsl(from red h s l); hwb(from red h w b); lab(from red l a b); lch(from red l c h); oklab(from red l a b)
    oklch(from red l c h); rgb(from currentcolor r g b); rgb(from red calc(r / 2) g b); alpha(from red / 50%)
    color-mix(in srgb, red, blue); color-mix(in srgb, red, blue, green); light-dark(red, blue); contrast-color(red)
    if(style(--a: 1): red); if(style(--a > 1): red); --shade(red)
  `,
  ),
  ...inProperty(
    'background-image',
    `
    linear-gradient(to top, red, blue); linear-gradient(0, red, blue); linear-gradient(red calc(1px + 1%), blue)
    radial-gradient(at top, red, blue); repeating-linear-gradient(to top, red, blue); repeating-radial-gradient(at top, red, blue)
    repeating-linear-gradient(0, red, blue); light-dark(url(a.png), url(b.png)); filter(url(a.png), blur(1px))
    url("a.png" cross-origin(anonymous) integrity("a") referrer-policy(origin)); -moz-image-rect(url(a.png), 0, 1, 1, 0)
    -webkit-linear-gradient(red, blue); -webkit-image-set(url(a.png) 1x); -webkit-cross-fade(url(a.png), url(b.png), 50%)
  `,
  ),
  ...['linear', 'radial', 'conic'].flatMap((shape) =>
    [`${shape}-gradient`, `repeating-${shape}-gradient`].flatMap((name) =>
      ['red 1% 2%, blue', 'red, 1%, blue', 'red', 'in oklab, red, blue', 'in hsl longer hue, red, blue'].map(
        (stops) => `background-image: ${name}(${stops})`,
      ),
    ),
  ),
  ...inProperty(
    'width',
    `
    calc(1px + 1%); calc(calc(1px) * 2); calc(1px * 1em / 1px); min(1px, 1%); max(1px, 1%); clamp(1px, 1%, 2px); abs(1px)
    round(1px, 2px); round(1%, 2px); mod(1px, 2px); mod(1%, 2px); rem(1px, 2px); rem(1%, 2px); hypot(1px); calc(1px * infinity)
    calc(1px * NaN); calc(1px * pi); calc(1px * e); calc(1px * sign(1em / 1px)); calc(1px * sibling-index())
    calc(1px * sibling-count()); random(1px, 2px); random(--a, 1px, 2px, 1px); random(fixed 0.5, 1px, 2px); var(--a)
    random(auto, 1px, 2px); random(element-scoped, 1px, 2px); random(property-scoped, 1px, 2px)
    random(property-index-scoped, 1px, 2px); random-item(--a, 1px); attr(a px, 1px); attr(a|b type(<length>))
  `,
  ),
  ...inProperty(
    'opacity',
    `
    calc(1 / 2); sin(1); cos(1); tan(1); sin(asin(1)); cos(acos(1)); tan(atan(1)); sin(atan2(1, 1)); pow(1, 1); sqrt(1)
    exp(0); log(1); sign(1); progress(1, 0, 2); progress(no-clamp 1, 0, 2)
  `,
  ),
  ...inProperty(
    'clip-path',
    `
    ellipse(1px 1px); circle(closest-corner); circle(farthest-corner); ellipse(closest-corner farthest-corner); inset(1px)
    polygon(0 0, 1px 1px); polygon(round 1px, 0 0, 1px 1px); rect(0 1px 1px 0); xywh(0 0 1px 1px); shape(from 0 0, close)
  `,
  ),
  ...inProperty(
    'transform',
    `
    matrix(1, 0, 0, 1, 0, 0); matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1); perspective(none); rotate(1turn)
    rotate3d(1, 1, 1, 1rad); rotateX(1grad) rotateY(0) rotateZ(0); scale(1) scale3d(1, 1, 1) scaleX(1) scaleY(1) scaleZ(1)
    skew(0) skewX(0) skewY(0); translate(0) translateX(0) translateY(0) translateZ(0); translate3d(0, 0, 0)
  `,
  ),
  ...lines(`
    filter: brightness(1) contrast(1) drop-shadow(0 0) grayscale(1) hue-rotate(0) invert(1) opacity(1) saturate(1) sepia(1)
    content: attr(a); content: attr(a raw-string); content: counter(a) counters(a, "."); clip: rect(0, 0, 0, 0); --a: 1
    offset-path: ray(0deg sides at top); corner-shape: superellipse(2); aspect-ratio: auto 2; font: 1px system-ui, serif
    transition: display 1s allow-discrete; transition: content-visibility 1s allow-discrete
    top: anchor-size(width); animation-range: scroll; background-position: left 1px top 2px; --a: param(--b, red)
  `),
];

export const SELECTORS: string[] = lines(`
  a b > c + d ~ e, .f#g; *; *|*; *|a; [*|a]; [a]; [a="b" i]; [a="b" s]; &; a:before; a:not(.b); a:not(.b, .c); a:not(.b.c); a:not(b c)
  a:not(:not(b)); a:nth-child(2 of .b); a:nth-last-child(2 of .b); a:lang(en, fr); a:lang("*-Latn"); ::cue(b); a::before::marker
  a::after::marker; a::column::scroll-marker; a::scroll-button(*); dialog::backdrop; [popover]::backdrop; :fullscreen::backdrop
  form:valid; form:invalid; progress:indeterminate; [type=checkbox]:indeterminate; [type=radio]:indeterminate; :host(a)
  :heading(1); a:has(> b); :is(a, b); :where(a, b); a:dir(rtl); ::picker(select); a:state(b); a:nth-child(2n + 1)
`);

/** Whole rules, for at-rules and for what depends on other declarations. */
export const RULES: string[] = `
  @media (1px < width) or (min-width: calc(1px + 1em)), (aspect-ratio: 2) { @media print {} }
  @media (resolution: 1x), (resolution: 1dppx), (resolution: 1dpi), (resolution: 1dpcm) {}
  @container a {} @container style(--a: 1) and style(--a > 1) {} @container anchored(fallback: any) {}
  @container scroll-state(stuck) or scroll-state(snapped) or scroll-state(scrolled) or scroll-state(scrollable) {}
  @import "a.css" layer(a) supports(color: red); @keyframes a { entry 0% {} } @page :first, :left, :right {}
  @font-face { src: url(a) format(woff), url(a) format("woff2-variations"), url(a.svg), url(a) tech(color-SVG, color-sbix) }
  @font-face { src: url(a) tech(color-CBDT, color-COLRv0, color-COLRv1) }
  a { d: path("M0 0"); align-self: end; justify-self: end; place-self: end; position: absolute; inset: 0 }
`
  .trim()
  .split(/\s*\n\s*/);

function inProperty(property: string, values: string): string[] {
  return lines(values).map((value) => `${property}: ${value}`);
}
