/** A key that a page can delete and ask for. */
export interface Probe {
  key: string;
  /** The path from the global object to the interface or namespace; empty for a global. */
  owner: string;
  member: string;
  /** BCD does not say whether a built-in's member is static. */
  kind: 'static' | 'instance' | 'either' | 'constructor';
}

/** Keys that are named like members, and stand for a behaviour or a family. */
const NOT_MEMBERS =
  /\.transferable$|\.Proxy\.handler|\.TypedArray$|\.Object\.(?:proto|(?:define|lookup)[GS]etter)$/;

/** A polyfill answers for these through a proxy, or on objects that need a worklet. `new Iterator()` always throws. */
const UNASKABLE =
  /\.CanvasRenderingContext2D\.filter$|\.AudioWorkletNode\.(?:parameters|port)$|\.Iterator\.Iterator$/;

/** Options, events, markup and CSS have none. */
export function probeOf(key: string): Probe | undefined {
  const [, area, type, member, staticMark] =
    /^(api|javascript\.builtins)\.((?:(?:Intl|Temporal)\.(?=[A-Z]))?\w+)(?:\.([A-Z][A-Z_\d]+|(?:@@)?[A-Za-z\d]+)(_static)?)?$/.exec(
      key,
    ) ?? [];
  if (!type || NOT_MEMBERS.test(key) || UNASKABLE.test(key) || type.includes('_')) return undefined;
  const [name, namespace = ''] = type.split('.').reverse() as [string, string?];
  if (member === undefined) return { key, owner: namespace, member: name, kind: 'static' };
  if (member === name) return { key, owner: type, member, kind: 'constructor' };
  if (type === 'Window') return { key, owner: '', member, kind: 'static' };
  return { key, owner: type, member, kind: staticMark ? 'static' : area === 'api' ? 'instance' : 'either' };
}

const made = (expression: string, isUnnamed = false): { code: string; isUnnamed: boolean } => ({
  code: `done(${expression})`,
  isUnnamed,
});
const awaited = (code: string): { code: string; isUnnamed: boolean } => ({ code, isUnnamed: true });

const BOX = `document.body.appendChild(Object.assign(document.createElement('p'), { textContent: 'a' }))`;
const SHADOW = `document.createElement('div').attachShadow({ mode: 'open' })`;

/**
 * Code that hands `done` an object of an interface, where `new Interface(callback)` does not make one.
 * `isUnnamed`: code gets such objects from elsewhere, so a polyfill need not define the interface's global.
 */
export const SAMPLES = {
  AbortSignal: made('new AbortController().signal'),
  AggregateError: made('new AggregateError([])'),
  Animation: made(`${BOX}.animate([{ opacity: 0 }, { opacity: 1 }], 9)`, true),
  AudioWorklet: made('new AudioContext().audioWorklet', true),
  BarcodeDetector: made('new BarcodeDetector()'),
  BaseAudioContext: made('new AudioContext()'),
  Blob: made('new Blob([])'),
  CanvasRenderingContext2D: made(`document.createElement('canvas').getContext('2d')`),
  Clipboard: made('navigator.clipboard', true),
  ClipboardItem: made(`new ClipboardItem({ 'text/plain': new Blob([]) })`),
  CompressionStream: made(`new CompressionStream('gzip')`),
  CustomElementRegistry: made('customElements', true),
  CustomEvent: made(`new CustomEvent('a', { detail: 1 })`),
  DataView: made('new DataView(new ArrayBuffer(8))'),
  DecompressionStream: made(`new DecompressionStream('gzip')`),
  Document: made('document'),
  DOMMatrix: made('new DOMMatrix()'),
  DOMTokenList: made('document.body.classList', true),
  Element: made('document.body'),
  ElementInternals: made(
    `(customElements.define('x-a', class extends HTMLElement { static formAssociated = true }), document.createElement('x-a').attachInternals())`,
    true,
  ),
  Error: made(`new Error('a', { cause: 1 })`),
  Event: { code: `document.body.addEventListener('a', done); document.body.dispatchEvent(new Event('a'))` },
  EventSource: made(`new EventSource('/')`),
  File: made(`new File([], 'a')`),
  FormData: made('new FormData()'),
  Headers: awaited(`fetch('/').then((response) => done(response.headers))`),
  HTMLDialogElement: made(`document.querySelector('dialog')`, true),
  HTMLDetailsElement: made(`document.querySelector('details')`, true),
  HTMLSlotElement: made(`document.createElement('slot')`, true),
  HTMLTemplateElement: made(
    `[document.createElement('template'), document.querySelector('template')].find((each) => each.content)`,
    true,
  ),
  IdleDeadline: awaited('requestIdleCallback(done)'),
  IntersectionObserverEntry: awaited(`new IntersectionObserver((all) => done(all[0])).observe(${BOX})`),
  'Intl.Locale': made(`new Intl.Locale('en')`),
  'Intl.Segments': made(`new Intl.Segmenter('en').segment('a')`, true),
  Map: made('new Map()'),
  MediaQueryList: made(`matchMedia('all')`, true),
  MutationRecord: awaited(
    `new MutationObserver((all) => done(all[0])).observe(document.body, { childList: true }); ${BOX}`,
  ),
  NavigateEvent: awaited(`navigation.addEventListener('navigate', done); navigation.navigate('#a')`),
  NavigationDestination: awaited(
    `navigation.addEventListener('navigate', (event) => done(event.destination)); navigation.navigate('#a')`,
  ),
  Navigation: made('navigation', true),
  NavigationHistoryEntry: made('navigation.currentEntry', true),
  Navigator: made('navigator'),
  Path2D: made('new Path2D()'),
  PointerEvent: made(`new PointerEvent('a')`),
  Request: made(`new Request('/', window.AbortController && { signal: new AbortController().signal })`),
  ResizeObserverEntry: awaited(`new ResizeObserver((all) => done(all[0])).observe(${BOX})`),
  Response: awaited(`fetch('/').then(done)`),
  Scheduler: made('scheduler', true),
  Set: made('new Set()'),
  ShadowRoot: made(SHADOW),
  SubmitEvent: awaited(`document.body.innerHTML = '<form><button></button></form>';
    document.forms[0].onsubmit = (event) => { event.preventDefault(); done(event) }; document.forms[0][0].click()`),
  TaskController: made('new TaskController()'),
  TaskPriorityChangeEvent: made(`new TaskPriorityChangeEvent('a', { previousPriority: 'background' })`),
  TaskSignal: made('new TaskController().signal', true),
  TextDecoder: made('new TextDecoder()'),
  TextEncoder: made('new TextEncoder()'),
  URL: made(`new URL('https://a.test/')`),
  URLPattern: made('new URLPattern({})'),
  URLSearchParams: made('new URLSearchParams()'),
  ViewTransition: made('document.startViewTransition(() => {})', true),
};
