import type { KnownPolyfill } from './row.js';
import * as common from './common-keys.js';

const FULL_ABORT = 'AbortController@98 AbortSignal@116 !AbortSignal.abort_static';

export const API_POLYFILLS: KnownPolyfill[] = [
  // The network and data
  {
    imports: ['whatwg-fetch', 'isomorphic-fetch', 'cross-fetch/polyfill'],
    scripts: ['fetch.umd', 'cdnjs:fetch'],
    without: { fetch: `${common.FETCH} ${common.FETCH_SIGNAL}` },
  },
  {
    imports: ['unfetch/polyfill', 'isomorphic-unfetch'],
    without: {
      fetch:
        'fetch@42 Response@0 Response.prototype.{ok,status,statusText,url,text,json,blob,clone,headers} Headers.{get,has,keys,entries}',
    },
  },
  {
    imports: ['abortcontroller-polyfill/dist/polyfill-patch-fetch', 'abortcontroller-polyfill'],
    without: { 'Request.signal': `${FULL_ABORT} ${common.FETCH_SIGNAL}` },
  },
  {
    imports: ['abortcontroller-polyfill/dist/abortcontroller-polyfill-only'],
    without: { 'Request.signal': FULL_ABORT },
  },
  { imports: ['abort-controller/polyfill'], without: { AbortController: common.ABORT } },
  {
    imports: ['yet-another-abortcontroller-polyfill'],
    without: { 'Request.signal': `${common.ABORT} fetch.options_parameter.signal` },
  },
  { imports: ['url-polyfill'], provides: common.URL_AND_PARAMS },
  { imports: ['url-search-params-polyfill'], provides: `${common.SEARCH_PARAMS} URLSearchParams.size` },
  { imports: ['urlpattern-polyfill'], without: { URLPattern: 'URLPattern@all' } },
  { imports: ['formdata-polyfill'], without: { 'FormData.keys': 'FormData@50' } },
  {
    imports: ['eventsource-polyfill'],
    without: { EventSource: 'EventSource@26 !EventSource.{url,withCredentials}' },
  },
  // In a bundle it only exports.
  { scripts: ['event-source-polyfill'], without: { EventSource: 'EventSource@26' } },
  { imports: ['navigator.sendbeacon'], provides: 'Navigator.sendBeacon' },
  { imports: ['broadcastchannel-polyfill'], provides: 'BroadcastChannel@60' },
  { imports: ['web-streams-polyfill/polyfill'], scripts: ['web-streams-polyfill'], provides: common.STREAMS },
  { imports: ['web-streams-polyfill'], before: '4', notAdvised: true, provides: common.STREAMS },
  { imports: ['compression-streams-polyfill'], provides: '{Compression,Decompression}Stream@103' },
  {
    imports: ['fast-text-encoding'],
    scripts: ['text-encoding', 'text-encoding-polyfill'],
    without: { TextDecoder: common.TEXT_ENCODING },
  },
  {
    imports: ['fastestsmallesttextencoderdecoder'],
    provides: '{TextEncoder,TextDecoder}@0 TextEncoder.{TextEncoder,encode} TextDecoder.{TextDecoder,decode}',
  },
  { imports: ['blob-polyfill'], provides: 'Blob.{arrayBuffer,stream,text}' },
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
  { imports: ['requestidlecallback-polyfill', 'requestidlecallback'], provides: common.IDLE_CALLBACK },
  {
    imports: ['scheduler-polyfill'],
    provides: 'api.scheduler Scheduler@129 Task{Controller,Signal@94,PriorityChangeEvent}',
  },
  { imports: ['raf/polyfill'], provides: common.ANIMATION_FRAME },
  { imports: ['setimmediate'], provides: common.IMMEDIATE },
  {
    imports: ['intersection-observer'],
    provides: 'IntersectionObserverEntry.isIntersecting',
    without: {
      IntersectionObserver: `${common.INTERSECTION_OBSERVER} IntersectionObserver.IntersectionObserver.options_root_parameter_Document`,
    },
  },
  {
    installers: ['resize-observer'],
    scripts: ['resize-observer-polyfill', 'resizeobserver.global'],
    imports: ['resize-observer-polyfill/dist/ResizeObserver.global'],
    provides: common.RESIZE_OBSERVER,
  },
  { imports: ['mutationobserver-shim'], provides: common.MUTATION_OBSERVER },
  {
    imports: ['matchmedia-polyfill'],
    provides: 'matchMedia MediaQueryList@9 !MediaQueryList.{addListener,removeListener}',
  },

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
    provides: common.CLASS_LIST,
  },
  { imports: ['custom-event-polyfill'], provides: common.CUSTOM_EVENT },
  {
    imports: ['events-polyfill'],
    provides: `${common.CUSTOM_EVENT} {Event.Event,MouseEvent.MouseEvent,KeyboardEvent.KeyboardEvent}@0 EventTarget.addEventListener.options_parameter@55`,
  },
  { imports: ['event-target-polyfill'], provides: 'EventTarget.EventTarget' },
  { imports: ['nodelist-foreach-polyfill'], provides: 'NodeList.forEach' },
  {
    imports: ['dom4'],
    provides: `${common.DOM_MUTATION} ${common.CLASS_LIST} ${common.CUSTOM_EVENT} ${common.ANIMATION_FRAME} Element.{closest,matches,toggleAttribute}`,
  },
  { imports: ['form-request-submit-polyfill'], provides: 'HTMLFormElement.requestSubmit' },
  { imports: ['event-submitter-polyfill'], without: { SubmitEvent: 'SubmitEvent.submitter' } },
  { imports: ['focus-options-polyfill'], provides: 'HTMLElement.focus@64' },
  { imports: ['current-script-polyfill'], provides: 'Document.currentScript' },
  {
    imports: ['scrollyfills', '@af-utils/scrollend-polyfill'],
    provides: '{Element,Document}.scrollend_event',
  },
  {
    installers: ['smoothscroll-polyfill'],
    code: ["import smoothscroll from 'smoothscroll-polyfill';", 'smoothscroll.polyfill();'],
    scripts: ['smoothscroll'],
    provides: common.SMOOTH_SCROLL,
  },
  { installers: ['seamless-scroll-polyfill'], provides: `${common.SMOOTH_SCROLL} Element.scrollTo@61` },
  { imports: ['scroll-behavior-polyfill'], provides: `${common.SMOOTH_SCROLL} Element.scrollTo@61` },
  { imports: ['element-scroll-polyfill'], provides: 'Element.{scroll,scrollBy,scrollTo}@61' },
  { imports: ['web-animations-js'], scripts: ['web-animations'], provides: common.WEB_ANIMATIONS },
  {
    imports: ['pepjs'],
    notAdvised: true,
    scripts: ['pep'],
    without: {
      PointerEvent: `PointerEvent@58 !PointerEvent.getCoalescedEvents Element.{set,release}PointerCapture
      Element.pointer{down,up,move,over,out,enter,leave,cancel}_event Element.{got,lost}pointercapture_event`,
    },
  },
  {
    imports: ['fullscreen-api-polyfill', 'fullscreen-polyfill'],
    without: {
      'Document.fullscreenEnabled':
        'Element.requestFullscreen@0 Document.{exitFullscreen,fullscreenElement,fullscreenEnabled,fullscreenchange_event,fullscreenerror_event}@0',
    },
  },
  {
    imports: ['path2d-polyfill'],
    provides: '{Path2D,CanvasRenderingContext2D}.roundRect',
    without: { Path2D: 'Path2D@68' },
  },
  {
    imports: ['canvas-roundrect-polyfill'],
    provides: '{Path2D,CanvasRenderingContext2D,OffscreenCanvasRenderingContext2D}.roundRect',
  },
  { imports: ['context-filter-polyfill'], provides: 'CanvasRenderingContext2D.filter' },
  {
    imports: ['geometry-polyfill'],
    without: { DOMMatrix: 'DOMMatrix', DOMPoint: 'DOMPoint', DOMRect: 'DOMRect' },
  },
  {
    imports: ['barcode-detector/polyfill', 'barcode-detector/side-effects'],
    provides: 'BarcodeDetector@all',
  },
  {
    imports: ['audioworklet-polyfill'],
    provides: 'AudioWorklet AudioWorkletNode BaseAudioContext.audioWorklet',
  },
  { imports: ['rvfc-polyfill'], provides: 'HTMLVideoElement.{request,cancel}VideoFrameCallback' },
  // It writes to `global`, which only some bundlers define.
  { imports: ['css.escape'], notAdvised: true, provides: 'api.CSS.escape_static' },
  { imports: ['eyedropper-polyfill'], provides: 'EyeDropper' },
  { imports: ['share-api-polyfill'], provides: 'Navigator.share@0' },
  {
    imports: ['@virtualstate/navigation/polyfill'],
    code: ["import 'core-js/actual/object/has-own';", "import '@virtualstate/navigation/polyfill';"],
    without: {
      Navigation:
        'api.Window.navigation Navigation@105 NavigateEvent@105 NavigationHistoryEntry NavigationDestination',
    },
  },
  {
    imports: ['view-transitions-polyfill'],
    notAdvised: true,
    provides: 'Document.startViewTransition ViewTransition',
  },
];
