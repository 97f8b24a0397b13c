import type { Provision } from './provision.js';
import * as shared from './shared-provisions.js';

export interface KnownPolyfill {
  /** The specifiers whose import installs it, with any path below them. The first is the one to recommend. */
  imports?: string[];
  /** Packages that only export it, or a function that installs it. They count when bindings are imported. */
  installers?: string[];
  /** Further names of packages, CDN libraries and files that install it when loaded by `<script>`. */
  scripts?: string[];
  provides: Provision;
  /** It also needs a PostCSS plugin, other markup or a `<script>` of its own, so an import is no advice. */
  needsMore?: true;
}

const formatJs = (name: string, provides: Provision): KnownPolyfill => ({
  imports: ['polyfill.js', 'polyfill-force.js'].map((file) => `@formatjs/intl-${name}/${file}`),
  provides,
});

/** Where two provide a key, the earlier one is recommended. Ponyfills install nothing, and so have no row. */
export const KNOWN_POLYFILLS: KnownPolyfill[] = [
  // The language
  { imports: ['temporal-polyfill/global'], provides: 'Temporal@all Date.toTemporalInstant' },
  { imports: ['es5-shim'], provides: shared.ES5 },
  { imports: ['es6-shim'], provides: `${shared.ES2015} Reflect` },
  { imports: ['es6-symbol/implement'], provides: shared.SYMBOL },
  { imports: ['es6-map/implement'], provides: 'Map@51' },
  { imports: ['es6-set/implement'], provides: 'Set@51' },
  { imports: ['es6-weak-map/implement', 'weakmap-polyfill'], provides: 'WeakMap@51' },
  {
    imports: ['es6-promise/auto', 'es6-promise/dist/es6-promise.auto'],
    installers: ['es6-promise'],
    scripts: ['es6-promise.auto'],
    provides: `${shared.PROMISE} Promise.finally`,
  },
  {
    imports: [
      'promise-polyfill/src/polyfill',
      'promise-polyfill/lib/polyfill',
      'promise-polyfill/dist/polyfill',
    ],
    scripts: ['promise-polyfill'],
    provides: `${shared.PROMISE} Promise.{finally,allSettled,any}`,
  },
  { imports: ['native-promise-only', 'lie/polyfill'], scripts: ['bluebird'], provides: shared.PROMISE },
  {
    imports: ['es6-object-assign/auto', 'object-assign-polyfill'],
    installers: ['es6-object-assign'],
    provides: 'Object.assign',
  },
  { imports: ['array-flat-polyfill'], provides: 'Array.{flat,flatMap}' },
  { imports: ['array-from-polyfill'], provides: 'Array.from' },
  { imports: ['polyfill-array-includes'], provides: 'Array.includes' },
  { imports: ['@ungap/global-this'], provides: 'globalThis' },
  { imports: ['@ungap/with-resolvers'], provides: 'Promise.withResolvers' },
  { imports: ['unorm'], provides: 'String.normalize' },
  { imports: ['json3'], scripts: ['json2'], provides: 'JSON@3' },
  {
    imports: ['proxy-polyfill/proxy.min.js'],
    scripts: ['proxy-polyfill'],
    provides: 'Proxy@0 Proxy.{Proxy,revocable} Proxy.handler.{get,set,apply,construct}',
  },

  // Intl
  formatJs('datetimeformat', 'Intl.DateTimeFormat@all'),
  formatJs('displaynames', 'Intl.DisplayNames@all'),
  formatJs('durationformat', 'Intl.DurationFormat@all'),
  formatJs('getcanonicallocales', 'Intl.getCanonicalLocales'),
  formatJs('listformat', 'Intl.ListFormat@all'),
  formatJs('locale', 'Intl.Locale@all'),
  formatJs('numberformat', 'Intl.NumberFormat@all Number.toLocaleString@all'),
  formatJs('pluralrules', 'Intl.PluralRules@all'),
  formatJs('relativetimeformat', 'Intl.RelativeTimeFormat@all'),
  formatJs('segmenter', 'Intl.Segmenter@all Intl.Segments@all'),
  formatJs('supportedvaluesof', 'Intl.supportedValuesOf@all'),
  { imports: ['intl-pluralrules'], provides: 'Intl.PluralRules@all' },
  { imports: ['intl'], needsMore: true, provides: 'Intl@0 Intl.{DateTimeFormat,NumberFormat}' },

  // The network and data
  {
    imports: ['whatwg-fetch', 'isomorphic-fetch', 'cross-fetch/polyfill'],
    scripts: ['fetch.umd', 'cdnjs:fetch'],
    provides: `${shared.FETCH} ${shared.FETCH_SIGNAL}`,
  },
  {
    imports: ['unfetch/polyfill', 'isomorphic-unfetch'],
    provides:
      'fetch@42 Response@0 Response.prototype.{ok,status,statusText,url,text,json,blob,clone,headers} Headers.{get,has,keys,entries}',
  },
  {
    imports: ['abortcontroller-polyfill/dist/polyfill-patch-fetch', 'abortcontroller-polyfill'],
    provides: `AbortController@98 AbortSignal@116 !AbortSignal.abort_static ${shared.FETCH_SIGNAL}`,
  },
  {
    imports: ['abortcontroller-polyfill/dist/abortcontroller-polyfill-only'],
    provides: 'AbortController@98 AbortSignal@116 !AbortSignal.abort_static',
  },
  { imports: ['abort-controller/polyfill'], provides: shared.ABORT },
  { imports: ['yet-another-abortcontroller-polyfill'], provides: `${shared.ABORT} ${shared.FETCH_SIGNAL}` },
  { imports: ['url-polyfill'], provides: shared.URL_AND_PARAMS },
  { imports: ['url-search-params-polyfill'], provides: `${shared.SEARCH_PARAMS} URLSearchParams.size` },
  { imports: ['urlpattern-polyfill'], provides: 'URLPattern@all' },
  { imports: ['formdata-polyfill'], provides: 'FormData@50' },
  { imports: ['event-source-polyfill', 'eventsource-polyfill'], provides: 'EventSource@26' },
  { imports: ['navigator.sendbeacon'], provides: 'Navigator.sendBeacon' },
  { imports: ['broadcastchannel-polyfill'], provides: 'BroadcastChannel@60' },
  { imports: ['web-streams-polyfill/polyfill'], scripts: ['web-streams-polyfill'], provides: shared.STREAMS },
  { imports: ['compression-streams-polyfill'], provides: '{Compression,Decompression}Stream@103' },
  {
    imports: ['fast-text-encoding', 'fastestsmallesttextencoderdecoder', 'text-encoding-polyfill'],
    scripts: ['text-encoding'],
    provides: shared.TEXT_ENCODING,
  },
  { imports: ['blob-polyfill'], provides: 'Blob@76 File@38' },
  {
    imports: ['blueimp-canvas-to-blob'],
    scripts: ['canvas-to-blob'],
    provides: 'HTMLCanvasElement.toBlob@0',
  },
  { imports: ['indexeddb-getall-shim'], provides: '{IDBObjectStore,IDBIndex}.{getAll,getAllKeys}' },
  {
    imports: ['clipboard-polyfill/overwrite-globals'],
    provides: 'Navigator.clipboard Clipboard@76 ClipboardItem@98',
  },

  // Scheduling and observers
  { imports: ['requestidlecallback-polyfill', 'requestidlecallback'], provides: shared.IDLE_CALLBACK },
  {
    imports: ['scheduler-polyfill'],
    provides: 'api.scheduler Scheduler@129 Task{Controller,Signal,PriorityChangeEvent}',
  },
  { imports: ['raf/polyfill'], provides: shared.ANIMATION_FRAME },
  { imports: ['setimmediate'], provides: shared.IMMEDIATE },
  {
    imports: ['intersection-observer'],
    provides: `${shared.INTERSECTION_OBSERVER} IntersectionObserver.IntersectionObserver.options_root_parameter_Document`,
  },
  {
    installers: ['resize-observer'],
    scripts: ['resize-observer-polyfill', 'resizeobserver.global'],
    imports: ['resize-observer-polyfill/dist/ResizeObserver.global'],
    provides: shared.RESIZE_OBSERVER,
  },
  { imports: ['mutationobserver-shim'], provides: shared.MUTATION_OBSERVER },
  { imports: ['matchmedia-polyfill'], provides: 'matchMedia MediaQueryList@9' },

  // The DOM
  {
    imports: ['element-closest-polyfill', 'element-closest/browser'],
    installers: ['element-closest'],
    provides: 'Element.{closest,matches}',
  },
  { imports: ['element-matches-polyfill'], provides: 'Element.matches' },
  { imports: ['element-remove-polyfill', 'element-remove'], provides: 'Element.remove' },
  {
    imports: ['classlist-polyfill', 'classlist.js', 'eligrey-classlist-js-polyfill'],
    scripts: ['classlist'],
    provides: shared.CLASS_LIST,
  },
  { imports: ['custom-event-polyfill'], provides: shared.CUSTOM_EVENT },
  {
    imports: ['events-polyfill'],
    provides: `${shared.CUSTOM_EVENT} {Event.Event,MouseEvent.MouseEvent,KeyboardEvent.KeyboardEvent}@0 EventTarget.addEventListener.options_parameter@55`,
  },
  { imports: ['event-target-polyfill'], provides: 'EventTarget.EventTarget' },
  { imports: ['nodelist-foreach-polyfill'], provides: 'NodeList.forEach' },
  {
    imports: ['dom4'],
    provides: `${shared.DOM_MUTATION} ${shared.CLASS_LIST} ${shared.CUSTOM_EVENT} ${shared.ANIMATION_FRAME} Element.{closest,matches,toggleAttribute} NodeList.forEach`,
  },
  { imports: ['form-request-submit-polyfill'], provides: 'HTMLFormElement.requestSubmit' },
  { imports: ['event-submitter-polyfill'], provides: 'SubmitEvent.submitter' },
  { imports: ['focus-options-polyfill'], provides: 'HTMLElement.focus@64' },
  { imports: ['current-script-polyfill'], provides: 'Document.currentScript' },
  {
    imports: ['scrollyfills', '@af-utils/scrollend-polyfill'],
    provides: '{Element,Document}.scrollend_event',
  },
  { installers: ['smoothscroll-polyfill'], scripts: ['smoothscroll'], provides: shared.SMOOTH_SCROLL },
  { installers: ['seamless-scroll-polyfill'], provides: `${shared.SMOOTH_SCROLL} Element.scrollTo@61` },
  { imports: ['element-scroll-polyfill'], provides: 'Element.{scroll,scrollBy,scrollTo}@61' },
  { imports: ['web-animations-js'], scripts: ['web-animations'], provides: shared.WEB_ANIMATIONS },
  {
    imports: ['pepjs'],
    needsMore: true,
    scripts: ['pep'],
    provides: `PointerEvent Element.{set,release}PointerCapture Element.pointer{down,up,move,over,out,enter,leave,cancel}_event Element.{got,lost}pointercapture_event`,
  },
  {
    imports: ['fullscreen-api-polyfill', 'fullscreen-polyfill'],
    provides:
      'Element.requestFullscreen@0 Document.{exitFullscreen,fullscreenElement,fullscreenEnabled,fullscreenchange_event,fullscreenerror_event}@0',
  },
  { imports: ['path2d-polyfill'], provides: 'Path2D@68 Path2D.roundRect CanvasRenderingContext2D.roundRect' },
  {
    imports: ['canvas-roundrect-polyfill'],
    provides: '{Path2D,CanvasRenderingContext2D,OffscreenCanvasRenderingContext2D}.roundRect',
  },
  { imports: ['context-filter-polyfill'], provides: 'CanvasRenderingContext2D.filter' },
  { imports: ['geometry-polyfill'], provides: 'DOM{Matrix,Point,Rect}' },
  {
    imports: ['barcode-detector/polyfill', 'barcode-detector/side-effects'],
    provides: 'BarcodeDetector@all',
  },
  {
    imports: ['audioworklet-polyfill'],
    provides: 'AudioWorklet AudioWorkletNode BaseAudioContext.audioWorklet',
  },
  { imports: ['eyedropper-polyfill'], provides: 'EyeDropper' },
  { imports: ['share-api-polyfill'], provides: 'Navigator.share@0' },
  {
    imports: ['@virtualstate/navigation/polyfill'],
    provides:
      'api.Window.navigation Navigation NavigateEvent@105 NavigationHistoryEntry NavigationDestination',
  },
  {
    imports: ['view-transitions-polyfill'],
    needsMore: true,
    provides: 'Document.startViewTransition ViewTransition',
  },

  // Web components
  {
    imports: ['@webcomponents/custom-elements'],
    scripts: ['custom-elements'],
    provides: shared.CUSTOM_ELEMENTS,
  },
  {
    imports: ['@ungap/custom-elements', 'document-register-element'],
    provides: `${shared.CUSTOM_ELEMENTS} CustomElementRegistry.builtin_element_support html.global_attributes.is`,
  },
  { imports: ['@webcomponents/shadydom'], provides: shared.SHADOW_DOM },
  { imports: ['@webcomponents/template', 'template-polyfill'], provides: shared.TEMPLATE },
  {
    imports: ['@webcomponents/webcomponentsjs'],
    scripts: ['webcomponentsjs', 'webcomponents-loader', 'webcomponents-bundle', 'webcomponents-lite'],
    provides: `${shared.CUSTOM_ELEMENTS} ${shared.SHADOW_DOM} ${shared.TEMPLATE} ${shared.PROMISE} ${shared.CUSTOM_EVENT} ${shared.DOM_MUTATION}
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
  { imports: ['wicg-inert', 'inert-polyfill'], provides: shared.INERT },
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
  { imports: ['picturefill', 'respimage'], provides: shared.PICTURE },
  {
    imports: ['loading-attribute-polyfill'],
    needsMore: true,
    provides: 'html.elements.{img,iframe}.loading',
  },
  {
    imports: ['html5shiv'],
    needsMore: true,
    scripts: ['html5shiv-printshiv'],
    provides: shared.HTML5_ELEMENTS,
  },
  {
    imports: ['es-module-shims'],
    needsMore: true,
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
    needsMore: true,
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
    needsMore: true,
    scripts: ['ofi'],
    provides: 'css.properties.{object-fit,object-position}',
  },
  { installers: ['stickyfilljs'], scripts: ['stickyfill'], provides: 'css.properties.position.sticky' },
  {
    installers: ['css-has-pseudo/browser'],
    imports: ['css-has-pseudo/browser-global'],
    needsMore: true,
    provides: 'css.selectors.has',
  },
  { imports: ['smoothscroll-anchor-polyfill'], needsMore: true, provides: 'css.properties.scroll-behavior' },
  { scripts: ['respond.js', 'respond'], provides: 'css.at-rules.media.width' },

  // Bundles of several
  {
    imports: ['react-app-polyfill/ie11'],
    provides: `${shared.PROMISE} ${shared.FETCH} ${shared.SYMBOL} Object.assign Array.from`,
  },
  {
    imports: ['react-app-polyfill/ie9'],
    provides: `${shared.PROMISE} ${shared.FETCH} ${shared.SYMBOL} Object.assign Array.from Map@51 Set@51 ${shared.ANIMATION_FRAME}`,
  },
];
