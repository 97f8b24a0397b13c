const BUILT_IN = 'javascript.builtins';
const DATES = `${BUILT_IN}.Intl.DateTimeFormat.DateTimeFormat.options_parameter`;
const NUMBERS = `${BUILT_IN}.Intl.NumberFormat.NumberFormat.options_parameter`;
const CONTEXT = `document.createElement('canvas').getContext('2d')`;

/** Source for the keys whose names do not say how they are written. `*` stands for each of the words that follow. */
const PATTERNS: [key: string, source: string, words?: string][] = [
  ['api.DOMTokenList.*.multiple_parameters', `document.body.classList.*('a', 'b')`, 'add remove'],
  [
    'api.EventTarget.*.useCapture_parameter_optional',
    `document.*('click', f)`,
    'addEventListener removeEventListener',
  ],
  ['api.*.supports_parameters_for_callback', `*(f, 10, 'argument')`, 'setTimeout setInterval'],
  [
    'api.CanvasRenderingContext2D.*.path_parameter',
    `${CONTEXT}.*(new Path2D())`,
    'fill stroke clip isPointInPath isPointInStroke',
  ],
  [
    'api.CanvasRenderingContext2D.drawImage.ImageBitmap_source_image',
    `${CONTEXT}.drawImage(await createImageBitmap(f), 0, 0)`,
  ],
  [
    'api.XMLHttpRequest.send.body_*_type',
    `new XMLHttpRequest().send(new *())`,
    'ArrayBuffer Blob FormData URLSearchParams',
  ],
  ['api.XMLHttpRequest.send.body_ArrayBufferView_type', `new XMLHttpRequest().send(new Uint8Array(4))`],
  ['api.URLSearchParams.URLSearchParams.sequence', `new URLSearchParams([['a', 'b']])`],
  ['api.Response.Response.accept_readablestream', `new Response(new ReadableStream())`],
  ['api.fetch.options_parameter.body.accepts_readablestream', `fetch('/', { body: new ReadableStream() })`],
  [
    'api.Request.Request.options_parameter.body.accepts_readablestream',
    `new Request('/', { body: new ReadableStream() })`,
  ],
  [
    'api.IntersectionObserver.IntersectionObserver.options_root_parameter_Document',
    `new IntersectionObserver(f, { root: document })`,
  ],
  ['api.Document.startViewTransition.updateCallback_parameter', `document.startViewTransition(() => {})`],
  ['api.*.*.ecmascript_modules', `new *('a.js', { type: 'module' })`, 'Worker SharedWorker'],
  ['api.ServiceWorker.ecmascript_modules', `navigator.serviceWorker.register('a.js', { type: 'module' })`],
  ['api.Element.animate.implicit_tofrom', `document.body.animate([{ opacity: 0 }], 100)`],
  ['api.TransformStream.TransformStream.transformer_cancel', `new TransformStream({ cancel() {} })`],
  ['api.DOMParser.parseFromString.html', `new DOMParser().parseFromString(f, 'text/html')`],
  ['api.DOMParser.parseFromString.svg', `new DOMParser().parseFromString(f, 'image/svg+xml')`],
  ['api.DOMParser.parseFromString.xml', `new DOMParser().parseFromString(f, 'application/xml')`],
  ['api.WebSocket.WebSocket.url_parameter_http_https_relative', `new WebSocket('/live')`],
  ['api.Window.open.features_parameter_*', `open('/', '', '*')`, 'popup attributionsrc'],
  ['api.CSS.supports_static.optional_parens', `f(CSS.supports('display: grid'))`],
  ['api.HTMLElement.togglePopover.force_parameter', `document.body.togglePopover(true)`],
  ['api.HTMLSelectElement.add.index_before_parameter', `document.createElement('select').add(f, 0)`],
  ['api.MediaQueryList.EventTarget_inheritance', `matchMedia('print').addEventListener('change', f)`],
  ['api.CustomElementRegistry.builtin_element_support', `customElements.define('a-b', f, { extends: 'p' })`],
  ['api.Clipboard.type_text-*', `new ClipboardItem({ 'text/*': f })`, 'html plain'],
  ['api.Clipboard.type_image-png', `new ClipboardItem({ 'image/png': f })`],
  ['api.ClipboardItem.type_image_svg_xml', `new ClipboardItem({ 'image/svg+xml': f })`],
  ['api.createImageBitmap.svgimageelement_as_source_image', `createImageBitmap(f as SVGImageElement)`],
  [
    `${BUILT_IN}.*.*.iterable_allowed`,
    `new *(new Set())`,
    'Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array',
  ],
  [`${BUILT_IN}.WeakMap.symbol_as_keys`, `new WeakMap().set(Symbol(), 1)`],
  [`${BUILT_IN}.WeakSet.symbol_as_keys`, `new WeakSet().add(Symbol())`],
  [`${BUILT_IN}.WeakRef.WeakRef.symbol_as_target`, `new WeakRef(Symbol())`],
  [
    `${BUILT_IN}.JSON.parse.reviver_parameter_context_argument`,
    `JSON.parse(f, (key, value, context) => context.source)`,
  ],
  [
    `${BUILT_IN}.Date.*.iana_time_zone_names`,
    `new Date().*('en', { timeZone: 'Europe/Oslo' })`,
    'toLocaleString toLocaleDateString toLocaleTimeString',
  ],
  [
    `${DATES}.options_timeZone_parameter.iana_time_zones`,
    `new Intl.DateTimeFormat('en', { timeZone: 'Europe/Oslo' })`,
  ],
  [`${DATES}.options_timeZone_parameter.utc_offset`, `new Intl.DateTimeFormat('en', { timeZone: '+02:00' })`],
  [
    `${DATES}.options_timeZoneName_parameter.extended_values`,
    `new Date().toLocaleString('en', { timeZoneName: 'shortOffset' })`,
  ],
  [
    `${NUMBERS}.options_useGrouping_parameter.string_values`,
    `(1).toLocaleString('en', { useGrouping: 'min2' })`,
  ],
  [
    'webassembly.api.*_static.compile_options',
    `WebAssembly.*(f, { builtins: ['js-string'] })`,
    'compile compileStreaming validate instantiate instantiateStreaming',
  ],
];

export const EXAMPLES: ReadonlyMap<string, string> = new Map(
  PATTERNS.flatMap(([key, source, words = '*']) =>
    words.split(' ').map((word) => [key.replaceAll('*', word), source.replaceAll('*', word)] as const),
  ),
);

/** Source for a family of keys that differ only in their last word. */
const FAMILIES: [RegExp, string][] = [
  [/^api\.Permissions\.permission_(.+)$/, `navigator.permissions.query({ name: '$1' })`],
  [/^javascript\.builtins\.Proxy\.handler\.(.+)$/, `new Proxy({}, { $1() {} })`],
];

export function exampleFor(key: string): string | undefined {
  const family = FAMILIES.find(([pattern]) => pattern.test(key));
  return family ? key.replace(...family) : EXAMPLES.get(key);
}
