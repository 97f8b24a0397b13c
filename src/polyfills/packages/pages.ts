import type { KnownPolyfill } from './row.js';
import * as common from './common-keys.js';

const EXTENDED_BUILT_INS = 'CustomElementRegistry.builtin_element_support html.global_attributes.is';

export const PAGE_POLYFILLS: KnownPolyfill[] = [
  // Web components
  {
    imports: ['@webcomponents/custom-elements'],
    scripts: ['custom-elements'],
    without: { customElements: common.CUSTOM_ELEMENTS },
  },
  {
    imports: ['@ungap/custom-elements'],
    provides: EXTENDED_BUILT_INS,
    without: { customElements: common.CUSTOM_ELEMENTS },
  },
  {
    imports: ['document-register-element'],
    provides: EXTENDED_BUILT_INS,
    without: { customElements: `${common.CUSTOM_ELEMENTS} !CustomElementRegistry.upgrade` },
  },
  // The first draft of web components, with `document.registerElement`.
  {
    imports: ['webcomponents.js/webcomponents-lite', 'webcomponents.js'],
    notAdvised: true,
    provides: 'html.global_attributes.is',
  },
  { imports: ['@webcomponents/shadydom'], without: { 'Element.attachShadow': common.SHADOW_DOM } },
  { imports: ['@webcomponents/template'], provides: common.TEMPLATE },
  { installers: ['template-polyfill'], provides: '<template> HTMLTemplateElement.content' },
  {
    imports: ['@webcomponents/webcomponentsjs'],
    scripts: ['webcomponentsjs', 'webcomponents-loader', 'webcomponents-bundle', 'webcomponents-lite'],
    provides: `${common.TEMPLATE} ${common.PROMISE} ${common.CUSTOM_EVENT} ${common.DOM_MUTATION} Object.assign Array.from
      URL@32 !URL.{createObjectURL,revokeObjectURL,username,password} Element.{matches,toggleAttribute,getAttributeNames}`,
    without: {
      customElements: common.CUSTOM_ELEMENTS,
      'Element.attachShadow': `${common.SHADOW_DOM} css.selectors.{host,hostfunction,slotted}`,
    },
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
    provides: 'CustomStateSet ElementInternals.states',
    without: {
      'ElementInternals.setFormValue':
        'ElementInternals@107 !ElementInternals.ariaDescription HTMLElement.attachInternals',
    },
  },

  // HTML
  {
    imports: ['@oddbird/popover-polyfill'],
    installers: ['@oddbird/popover-polyfill/fn'],
    provides: `html.global_attributes.popover html.elements.{button,input}.{popovertarget,popovertargetaction} ToggleEvent@114
      HTMLElement.{popover,showPopover,hidePopover,togglePopover@116,beforetoggle_event@114,toggle_event@114} HTML{Button,Input}Element.popoverTarget{Action,Element}`,
  },
  {
    imports: ['invokers-polyfill'],
    installers: ['invokers-polyfill/fn'],
    provides:
      'html.elements.button.{command@139,commandfor} HTMLButtonElement.{command@139,commandForElement} CommandEvent HTMLElement.command_event',
  },
  { imports: ['wicg-inert', 'inert-polyfill'], provides: common.INERT },
  {
    installers: ['dialog-polyfill'],
    without: { HTMLDialogElement: '<dialog> HTMLDialogElement' },
    code: [
      "import dialogPolyfill from 'dialog-polyfill';",
      "import 'dialog-polyfill/dist/dialog-polyfill.css';",
      "document.querySelectorAll('dialog').forEach((dialog) => dialogPolyfill.registerDialog(dialog));",
    ],
    steps: 'Register each <dialog> once it is in the page, and style `dialog + .backdrop` beside ::backdrop.',
  },
  {
    imports: ['dialog-closedby-polyfill'],
    provides: 'html.elements.dialog.closedby HTMLDialogElement.closedBy',
  },
  {
    imports: ['details-element-polyfill', 'details-polyfill'],
    notAdvised: true,
    provides: '<details> <summary> HTMLDetailsElement@36',
  },
  { imports: ['datalist-polyfill'], notAdvised: true, provides: '<datalist> HTMLInputElement.list' },
  {
    imports: ['date-input-polyfill', 'nodep-date-input-polyfill'],
    notAdvised: true,
    provides: 'html.elements.input.type_date',
  },
  { imports: ['picturefill', 'respimage'], notAdvised: true, provides: common.PICTURE },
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
    installers: ['@oddbird/css-anchor-positioning/fn'],
    provides: `css.properties.{anchor-name,anchor-scope,position-anchor,position-area,position-try,position-try-fallbacks,position-try-order}@131
      css.types.{anchor,anchor-size}@131 css.at-rules.position-try@131 css.properties.{top,right,bottom,left,inset}.anchor css.properties.{width,height}.anchor-size`,
  },
  {
    imports: ['scroll-timeline-polyfill/dist/scroll-timeline.js'],
    scripts: ['scroll-timeline', 'scroll-timeline-polyfill'],
    provides:
      '{Scroll,View}Timeline css.properties.{animation-timeline,animation-range,animation-range-start,animation-range-end} css.properties.{scroll,view}-timeline{,-name,-axis}',
  },
  { imports: ['css-paint-polyfill'], provides: 'CSS.paintWorklet css.types.image.paint' },
  {
    installers: ['css-vars-ponyfill'],
    imports: ['ie11-custom-properties'],
    notAdvised: true,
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
    scripts: ['css-has-pseudo'],
    code: ["import cssHasPseudo from 'css-has-pseudo/browser';", 'cssHasPseudo(document);'],
    steps: "Add 'css-has-pseudo' to the plugins of your PostCSS config, and run this in the page.",
    provides: 'css.selectors.has',
  },
  { imports: ['smoothscroll-anchor-polyfill'], notAdvised: true, provides: 'css.properties.scroll-behavior' },
  { scripts: ['respond.js', 'respond'], provides: 'css.at-rules.media.width' },
];
