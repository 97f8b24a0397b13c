// What several polyfills provide alike. The notation is that of `KeyList`.

/** Built on XMLHttpRequest, so without streams. */
export const FETCH = `fetch@52 Headers@57 Request@52 Response@44 Request.formData Response.formData
  !Response.body !Request.Request.response_body_readablestream !Request.{integrity,redirect,referrerPolicy}`;
export const FETCH_SIGNAL = 'fetch.options_parameter.signal Request.signal';
export const ABORT = 'AbortController AbortSignal';
export const PROMISE = 'Promise@32';
export const SEARCH_PARAMS = 'URLSearchParams@61';
export const URL_AND_PARAMS = `URL@51 !URL.{createObjectURL,revokeObjectURL} ${SEARCH_PARAMS}`;
export const INTERSECTION_OBSERVER = 'IntersectionObserver@58 IntersectionObserverEntry@58';
export const RESIZE_OBSERVER = 'ResizeObserver@64 ResizeObserverEntry@64';
export const RESIZE_OBSERVER_BOXES = 'ResizeObserver@84 ResizeObserverEntry@84 ResizeObserverSize';
export const MUTATION_OBSERVER = 'MutationObserver@26 MutationRecord';
export const ANIMATION_FRAME = 'requestAnimationFrame cancelAnimationFrame';
export const IDLE_CALLBACK = 'requestIdleCallback cancelIdleCallback IdleDeadline';
export const IMMEDIATE = 'setImmediate clearImmediate';
export const TEXT_ENCODING = 'TextEncoder TextDecoder';
export const CLASS_LIST = 'Element.classList DOMTokenList@24';
export const CUSTOM_EVENT = 'CustomEvent@15';
export const INERT = 'HTMLElement.inert html.global_attributes.inert';
export const TEMPLATE = '<template> HTMLTemplateElement';
export const CUSTOM_ELEMENTS = 'CustomElementRegistry CustomElementRegistry.upgrade customElements';
export const SHADOW_DOM = `Element.{attachShadow@53,shadowRoot,slot,assignedSlot} ShadowRoot@53 HTMLSlotElement@65
  !ShadowRoot.{delegatesFocus,getSelection,pointerLockElement,styleSheets} !HTMLSlotElement.{name,assignedElements}
  <slot> html.global_attributes.slot Event.{composed,composedPath} Node.{getRootNode,isConnected}`;
export const WEB_ANIMATIONS = `Element.animate@0
  Animation@0 Animation.{cancel,cancel_event,currentTime,finish,finish_event,id,pause,play,playState,playbackRate,reverse,startTime}`;
export const SMOOTH_SCROLL =
  '{Window,Element}.{scroll,scrollBy}@61 Window.scrollTo@61 Element.scrollIntoView@61';
export const PICTURE = `<picture> html.elements.{img,source}.{srcset,sizes}@0
  html.elements.source.media`;
export const HTML5_ELEMENTS =
  'html.elements.{abbr,article,aside,figcaption,figure,footer,header,hgroup,main,mark,nav,section,time}@0';
export const DOM_MUTATION = `{Element,CharacterData}.{after,before,remove,replaceWith}
  {Element,DocumentFragment}.{append,prepend}`;
export const STREAMS = `{Readable,Writable,Transform}Stream@124 ReadableStream{DefaultReader,DefaultController,BYOBReader,BYOBRequest}@all
  ReadableByteStreamController WritableStreamDefault{Writer,Controller}@all TransformStreamDefaultController
  {ByteLength,Count}QueuingStrategy@all ReadableStream.from !{Readable,Writable,Transform}Stream.transferable`;

export const ES5 = `Array.{isArray,every,filter,forEach,indexOf,lastIndexOf,map,reduce,reduceRight,some}
  Date.{now,toISOString,toJSON,parse.iso_8601} Function.bind Object.keys String.trim`;
/** Without Symbol, Reflect and the weak collections, which not every ES2015 shim has. */
export const ES2015 = `Array.{from,of,copyWithin,entries,fill,find,findIndex,keys,values} Map@51 Set@51 ${PROMISE}
  Math.{acosh,asinh,atanh,cbrt,clz32,cosh,expm1,fround,hypot,imul,log10,log1p,log2,sign,sinh,tanh,trunc}
  Number.{EPSILON,MAX_SAFE_INTEGER,MIN_SAFE_INTEGER,isFinite,isInteger,isNaN,isSafeInteger,parseFloat,parseInt}
  Object.{assign,is,setPrototypeOf} RegExp.flags
  String.{fromCodePoint,raw,codePointAt,endsWith,includes,repeat,startsWith}`;
export const SYMBOL = 'Symbol@50 Symbol.hasInstance Symbol.species Object.getOwnPropertySymbols';
export const ES2017 = 'Object.{entries,values,getOwnPropertyDescriptors} String.{padStart,padEnd}';
