import { since, type Correction } from './correction.js';

const below = (parent: string, names: string): string[] =>
  names.split(/\s+/).map((name) => `${parent}.${name}`);
const presentation = (names: string): string[] => below('svg.global_attributes', names);

const IE_GUIDE =
  'The Internet Explorer 9 Guide for Developers (go.microsoft.com/fwlink/p/?linkid=285440) lists filling, ' +
  'stroking, markers, gradients, patterns and text with their attributes.';

const PAINTING = `fill-opacity fill-rule clip-rule stroke stroke-dasharray stroke-dashoffset stroke-linecap
  stroke-linejoin stroke-miterlimit stroke-opacity stroke-width marker-start marker-mid marker-end text-anchor
  shape-rendering`;

/** SVG 1.1 attributes that BCD denies Internet Explorer and Edge 18, although it gives them the element. */
const AS_OLD_AS_THEIR_ELEMENT = {
  linearGradient: 'x1 x2 y1 y2 gradientTransform gradientUnits spreadMethod xlink_href',
  radialGradient: 'cx cy fx fy r gradientTransform gradientUnits spreadMethod xlink_href',
  pattern: 'patternContentUnits patternTransform patternUnits',
  image: 'x y width height preserveAspectRatio xlink_href',
  symbol: 'viewBox preserveAspectRatio',
  mask: 'maskUnits maskContentUnits',
  style: 'type media title',
  script: 'type xlink_href',
  filter: 'x y width height filterUnits primitiveUnits xlink_href',
  feComposite: 'k1 k2 k3 k4',
  feTurbulence: 'type numOctaves stitchTiles',
  foreignObject: 'x y width height',
};

/** Presentation attributes whose rows in BCD describe the CSS property on HTML, and the element that they go with. */
const COPIED_FROM_CSS = { 'clip-path': 'clipPath', mask: 'mask', filter: 'filter', transform: 'g' };

export const MARKUP_CORRECTIONS: Correction[] = [
  ...Object.entries(AS_OLD_AS_THEIR_ELEMENT).map(([element, attributes]) => ({
    features: below(`svg.elements.${element}`, attributes),
    sameAs: `svg.elements.${element}`,
    evidence:
      "BCD's rows for the properties that reflect them, such as api.SVGLinearGradientElement.x1 and " +
      'api.SVGFilterElement.x, start with the element.',
  })),
  ...Object.entries(COPIED_FROM_CSS).map(([attribute, element]) => ({
    features: presentation(attribute),
    sameAs: `svg.elements.${element}`,
    evidence:
      `The row has the versions of the CSS property, but SVG 1.1 applies a <${element}> through this attribute, ` +
      'so it cannot be younger than the element.',
  })),
  {
    features: presentation(PAINTING),
    sameAs: 'svg.elements.path',
    evidence: IE_GUIDE,
  },
  ...'circle ellipse path polygon polyline rect text textPath tspan'.split(' ').map((element) => ({
    features: [`svg.elements.${element}.fill`],
    sameAs: `svg.elements.${element}`,
    evidence: IE_GUIDE,
  })),
  {
    features: below('css.properties', `${PAINTING} fill marker stop-color stop-opacity`),
    support: { ie: since('9'), edge: since('12') },
    evidence: `${IE_GUIDE} It also lists styling them through CSS.`,
  },
  {
    features: presentation('color-interpolation-filters'),
    sameAs: 'svg.elements.filter',
    evidence: 'It is part of SVG 1.1 filters. BCD has only upper bounds for it, and none from before 2020.',
  },
  {
    features: presentation('stop-opacity'),
    sameAs: 'svg.global_attributes.stop-color',
    evidence:
      'BCD has a gap from iOS 11 to 13 that neither Safari of those years nor css.properties.stop-opacity has.',
  },
  {
    features: ['html.elements.meter', ...below('html.elements.meter', 'high low max min optimum value')],
    support: { webview_android: since('4.4') },
    evidence: 'Can I Use has the element in the Android browser from 4.4, which is the WebView.',
  },
  {
    features: ['html.global_attributes.dir'],
    support: { ie: since('5.5') },
    evidence: 'BCD has api.HTMLElement.dir, which reflects the attribute, in Internet Explorer 5.5.',
  },
];
