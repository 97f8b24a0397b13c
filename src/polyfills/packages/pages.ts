import type { KnownPolyfill } from './row.js';
import * as common from './common-keys.js';

export const PAGE_POLYFILLS: KnownPolyfill[] = [
  // Web components
  {
    imports: ['@webcomponents/custom-elements'],
    scripts: ['custom-elements'],
    provides: common.CUSTOM_ELEMENTS,
  },
  {
    imports: ['@ungap/custom-elements', 'document-register-element'],
    provides: `${common.CUSTOM_ELEMENTS} CustomElementRegistry.builtin_element_support html.global_attributes.is`,
  },
  { imports: ['@webcomponents/shadydom'], provides: common.SHADOW_DOM },
  { imports: ['@webcomponents/template', 'template-polyfill'], provides: common.TEMPLATE },
  {
    imports: ['@webcomponents/webcomponentsjs'],
    scripts: ['webcomponentsjs', 'webcomponents-loader', 'webcomponents-bundle', 'webcomponents-lite'],
    provides: `${common.CUSTOM_ELEMENTS} ${common.SHADOW_DOM} ${common.TEMPLATE} ${common.PROMISE} ${common.CUSTOM_EVENT} ${common.DOM_MUTATION}
      css.selectors.{host,hostfunction,slotted} Object.assign Array.from URL@32 Element.{matches,toggleAttribute,getAttributeNames}`,
  },
  {
    imports: ['@webcomponents/scoped-custom-element-registry'],
    provides: 'CustomElementRegistry.CustomElementRegistry',
  },
  {
    imports: ['construct-style-sheets-polyfill'],
    provides: 'CSSStyleSheet.{CSSStyleSheet,replace,replaceSync} {Document,ShadowRoot}.adoptedStyleSheets',
  },
  {
    imports: ['element-internals-polyfill'],
    provides: 'ElementInternals@107 HTMLElement.attachInternals CustomStateSet',
  },

  // HTML
  {
    imports: ['@oddbird/popover-polyfill'],
    installers: ['@oddbird/popover-polyfill/fn'],
    provides: `html.global_attributes.popover html.elements.{button,input}.{popovertarget,popovertargetaction} css.selectors.popover-open ToggleEvent
      HTMLElement.{popover,showPopover,hidePopover,togglePopover@116,beforetoggle_event@114,toggle_event@114} HTML{Button,Input}Element.popoverTarget{Action,Element}`,
  },
  {
    imports: ['invokers-polyfill'],
    installers: ['invokers-polyfill/fn'],
    provides:
      'html.elements.button.{command@139,commandfor} HTMLButtonElement.{command@139,commandForElement} CommandEvent HTMLElement.command_event',
  },
  { imports: ['wicg-inert', 'inert-polyfill'], provides: common.INERT },
  { installers: ['dialog-polyfill'], provides: '<dialog> HTMLDialogElement' },
  {
    imports: ['dialog-closedby-polyfill'],
    provides: 'html.elements.dialog.closedby HTMLDialogElement.closedBy',
  },
  {
    imports: ['details-element-polyfill', 'details-polyfill'],
    provides: '<details> <summary> HTMLDetailsElement@36',
  },
  { imports: ['datalist-polyfill'], provides: '<datalist> HTMLInputElement.list' },
  {
    imports: ['date-input-polyfill', 'nodep-date-input-polyfill'],
    provides: 'html.elements.input.type_date',
  },
  { imports: ['picturefill', 'respimage'], provides: common.PICTURE },
  {
    imports: ['loading-attribute-polyfill'],
    notAdvised: true,
    provides: 'html.elements.{img,iframe}.loading',
  },
  {
    imports: ['html5shiv'],
    notAdvised: true,
    scripts: ['html5shiv-printshiv'],
    provides: common.HTML5_ELEMENTS,
  },
  {
    imports: ['es-module-shims'],
    notAdvised: true,
    provides: 'html.elements.script.type.importmap html.elements.link.rel.modulepreload',
  },

  // CSS
  {
    imports: ['container-query-polyfill'],
    provides:
      'css.at-rules.container css.properties.{container,container-name,container-type} css.types.length.container_query_length_units',
  },
  {
    imports: ['@oddbird/css-anchor-positioning'],
    provides: `css.properties.{anchor-name,anchor-scope,position-anchor,position-area,position-try,position-try-fallbacks,position-try-order}@131
      css.types.{anchor,anchor-size}@131 css.at-rules.position-try@131 css.properties.{top,right,bottom,left,inset}.anchor css.properties.{width,height}.anchor-size`,
  },
  {
    imports: ['scroll-timeline-polyfill'],
    notAdvised: true,
    scripts: ['scroll-timeline'],
    provides:
      '{Scroll,View}Timeline css.properties.{animation-timeline,animation-range,animation-range-start,animation-range-end} css.properties.{scroll,view}-timeline{,-name,-axis}',
  },
  { imports: ['css-paint-polyfill'], provides: 'CSS.paintWorklet css.types.image.paint' },
  {
    installers: ['css-vars-ponyfill'],
    imports: ['ie11-custom-properties'],
    scripts: ['ie11customproperties'],
    provides: 'css.properties.custom-property css.types.var',
  },
  {
    installers: ['object-fit-images'],
    imports: ['objectFitPolyfill'],
    notAdvised: true,
    scripts: ['ofi'],
    provides: 'css.properties.{object-fit,object-position}',
  },
  { installers: ['stickyfilljs'], scripts: ['stickyfill'], provides: 'css.properties.position.sticky' },
  {
    installers: ['css-has-pseudo/browser'],
    imports: ['css-has-pseudo/browser-global'],
    notAdvised: true,
    provides: 'css.selectors.has',
  },
  { imports: ['smoothscroll-anchor-polyfill'], notAdvised: true, provides: 'css.properties.scroll-behavior' },
  { scripts: ['respond.js', 'respond'], provides: 'css.at-rules.media.width' },
];
