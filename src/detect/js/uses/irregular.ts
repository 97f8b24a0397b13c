import type { Signature } from '../platform/table.js';
import type { ArgumentValue } from './arguments.js';
import type { Usage } from './site.js';

/** A call, as a rule sees it. */
export interface Invocation {
  args: readonly ArgumentValue[];
  /** Where to look: the arguments, or the option that the key's parent stands for. */
  scope: readonly ArgumentValue[];
  overloads: readonly Signature[];
  /** Stands for the call itself. */
  whole: ArgumentValue;
  /** What is done with the result. */
  usage: Usage;
}

/** Finds the part of a call that shows a key. */
export type Rule = (call: Invocation) => ArgumentValue | undefined;

const never: Rule = () => undefined;

const counting =
  (fits: (count: number) => boolean): Rule =>
  ({ args, whole }) =>
    fits(args.length) ? (args.at(-1) ?? whole) : undefined;
const typed =
  (position: number, ...types: string[]): Rule =>
  ({ args }) =>
    args.at(position)?.ofType(...types);
const option =
  (position: number, ...path: string[]): Rule =>
  ({ args }) =>
    args.at(position)?.property(...path);
const value =
  (pattern: RegExp): Rule =>
  ({ scope }) =>
    scope.find((given) => given.matching(pattern));

const isFunction = (given: ArgumentValue | undefined): ArgumentValue | undefined =>
  given?.value.types.some(({ kind }) => kind === 'function') ? given : undefined;
const isModule: Rule = ({ args }) => args[1]?.property('type')?.matching(/^module$/);
const TYPED_ARRAYS = [
  'Uint8Array',
  'Uint16Array',
  'Uint32Array',
  'Int8Array',
  'Int16Array',
  'Int32Array',
  'Float32Array',
  'Float64Array',
  'DataView',
];

/** Rules for the keys whose names do not give one. The first pattern that matches a key's end is its rule. */
export const IRREGULAR_RULES: readonly (readonly [RegExp, Rule])[] = [
  // These describe what a browser does with an argument that all of them accept.
  [
    /\.unused_parameter$|\.(?:fileName|lineNumber)_parameter$|\.setActionHandler\.callback$|\.timeStamp_static\./,
    never,
  ],
  [/\.(?:getModifierState|getContributingSources|estimate|getInfo)\./, never],
  [
    /\.decodeAudioData\.returns_promise$/,
    ({ usage, whole }) => (usage === 'awaited' || usage === 'chained' ? whole : undefined),
  ],
  [/\.returns_promise$/, ({ usage, whole }) => (usage === 'chained' ? whole : undefined)],
  [/\.useCapture_parameter_optional$/, counting((count) => count === 2)],
  [/\.multiple_parameters$/, counting((count) => count > 1)],
  [/\.supports_parameters_for_callback$/, counting((count) => count > 2)],
  [/\.constructor_without_parameters$|\.message_optional$/, counting((count) => count === 0)],
  [/\.(?:matrix_parameter|optional_monthIndex)$/, counting((count) => count === 1)],
  [/\.offset_and_size_parameter_optional$/, counting((count) => count < 5)],
  [
    /\.AudioNode\.disconnect\.destination_parameter$/,
    ({ args }) => (args[0]?.ofType('Number') ? undefined : args[0]),
  ],
  [/\.AudioNode\.disconnect\.input_parameter$/, counting((count) => count === 3)],
  [/\.(?:Weak)?(?:Map|Set)\.iterable_allowed$/, ({ args }) => args[0]?.asPresent],
  [/Array\.iterable_allowed$/, typed(0, 'Set', 'Iterator', 'Generator')],
  [/\.partialContainment_parameter_optional$/, counting((count) => count === 1)],
  [/\.(?:Weak)?(?:Map|Set)\.null_allowed$/, ({ args }) => (args[0]?.asPresent ? undefined : args[0])],
  [/\.derivedKeyAlgorithm_option_aes$/, ({ args }) => args[2]?.property('name')?.matching(/^AES-/)],
  ...['HKDF', 'HMAC', 'PBKDF2'].map((name): [RegExp, Rule] => [
    new RegExp(`\\.derivedKeyAlgorithm_option_${name}$`, 'i'),
    ({ args }) => args[2]?.property('name')?.matching(new RegExp(name, 'i')),
  ]),
  [/\.path_parameter$/, typed(0, 'Path2D')],
  [/\.dommatrix$/, typed(0, 'DOMMatrix')],
  [/\.point_parameter_DOMPoint$/, typed(0, 'DOMPoint')],
  [/\.ImageBitmap_source_image$/, typed(0, 'ImageBitmap')],
  [/\.(?:SVGImageElement_source_image|svgimageelement_as_source_image)$/, typed(0, 'SVGImageElement')],
  [/\.index_before_parameter$/, typed(1, 'Number')],
  [/\.togglePopover\.force_parameter$/, typed(0, 'Boolean')],
  [/\.symbol_as_target$/, typed(0, 'Symbol')],
  [/\.body_ArrayBufferView_type$/, typed(0, ...TYPED_ARRAYS)],
  ...['ArrayBuffer', 'Blob', 'FormData', 'URLSearchParams'].map(
    (type) => [new RegExp(`\\.body_${type}_type$`), typed(0, type)] as const,
  ),
  [/\.URLSearchParams\.USVString$/, typed(0, 'String')],
  [/\.URLSearchParams\.sequence$/, typed(0, 'Array', 'Map', 'FormData')],
  [/\.URLSearchParams\.record$/, ({ args }) => args[0]?.asOptions],
  [/\.Response\.accept_readablestream$/, typed(0, 'ReadableStream')],
  [
    /\.accepts_readablestream$/,
    ({ scope: [body] }) => (body?.value.types.length === 1 ? body.ofType('ReadableStream') : undefined),
  ],
  [/\.options_root_parameter_Document$/, ({ args }) => args[1]?.property('root')?.ofType('Document')],
  [/\.updateCallback_parameter$/, ({ args }) => isFunction(args[0])],
  [/\.(?:getAll|getAllKeys)\.object_parameter$/, ({ args }) => args[0]?.asOptions],
  [/\.reviver_parameter_context_argument$/, ({ args }) => (arityOf(args[1]) > 2 ? args[1] : undefined)],
  [/Worker\.ecmascript_modules$/, isModule],
  [/\.implicit_tofrom$/, ({ args }) => (hasOneKeyframe(args[0]) ? args[0] : undefined)],
  [
    /\.compile_options$/,
    ({ args }) => args.at(-1)?.property('builtins') ?? args.at(-1)?.property('importedStringConstants'),
  ],
  [/\.transformer_cancel$/, option(0, 'cancel')],
  [/\.constraints_resizeMode_parameter$/, option(0, 'video', 'resizeMode')],
  [/\.options_exclusionFilters_parameter$/, option(0, 'exclusionFilters')],
  [/\.options_filter_manufacturerData_parameter$/, option(0, 'filters', 'manufacturerData')],
  [/\.filters_bluetoothServiceClassId$/, option(0, 'filters', 'bluetoothServiceClassId')],
  [/\.options_runscripts_parameter$/, option(1, 'runScripts')],
  [/\.parseFromString\.html$/, value(/^text\/html$/)],
  [/\.parseFromString\.svg$/, value(/^image\/svg/)],
  [/\.parseFromString\.xml$/, value(/[/l]\+?xml$/)],
  [/\.url_parameter_http_https_relative$/, ({ args }) => args[0]?.matching(/^(?:https?:|\.{0,2}\/)/)],
  [/\.features_parameter_popup$/, ({ args }) => args[2]?.matching(/\bpopup\b/)],
  [/\.features_parameter_attributionsrc$/, ({ args }) => args[2]?.matching(/\battributionsrc\b/)],
  [/\.optional_parens$/, ({ args }) => (args.length === 1 ? args[0]!.matching(/^\s*[\w-]+\s*:/) : undefined)],
  [/\.all_elements_selector$/, value(/^\*$/)],
  [/\.extended_values$/, value(/Offset$|Generic$/)],
  [/\.iana_time_zones$/, value(/\//)],
  [/\.iana_time_zone_names$/, ({ args }) => args[1]?.property('timeZone')?.matching(/\//)],
  [/\.utc_offset$/, value(/^[+-]\d/)],
  [/\.string_values$/, value(/^(?:always|auto|min2)$/)],
];

function arityOf(given: ArgumentValue | undefined): number {
  const [type] = given?.value.types ?? [];
  return type?.kind === 'function' ? (type.callable.parameters?.length ?? 0) : 0;
}

function hasOneKeyframe(given: ArgumentValue | undefined): boolean {
  const [type] = given?.value.types ?? [];
  return type?.kind === 'instance' && type.items?.length === 1 && type.items[0]!.types[0]?.kind === 'shape';
}

export function irregularRule(key: string): Rule | undefined {
  return IRREGULAR_RULES.find(([pattern]) => pattern.test(key))?.[1];
}

/** A key that is filed away from the method or constructor that shows it. */
type Elsewhere = (call: Invocation) => [key: string, shownBy: ArgumentValue | undefined][];

const PROXY_TRAPS =
  `apply construct defineProperty deleteProperty get getOwnPropertyDescriptor getPrototypeOf has
  isExtensible ownKeys preventExtensions set setPrototypeOf`.split(/\s+/);
const CLIPBOARD_TYPES = ['image/png', 'text/html', 'text/plain'];

const errorCause: Elsewhere = ({ args }) => [
  ['javascript.builtins.Error.Error.options_cause_parameter', args.at(-1)?.property('cause')],
];
const symbolKey =
  (type: string): Elsewhere =>
  ({ args }) => [[`javascript.builtins.${type}.symbol_as_keys`, args[0]?.ofType('Symbol')]];
const named =
  (prefix: string): Elsewhere =>
  ({ args }) => [[`${prefix}${args[0]?.text}`, args[0]]];

export const FILED_ELSEWHERE: ReadonlyMap<string, Elsewhere> = new Map<string, Elsewhere>([
  ...['Type', 'Range', 'Syntax', 'Reference', 'Eval', 'URI', 'Aggregate'].map(
    (kind) => [`javascript.builtins.${kind}Error.${kind}Error`, errorCause] as const,
  ),
  ['javascript.builtins.WeakMap.set', symbolKey('WeakMap')],
  ['javascript.builtins.WeakSet.add', symbolKey('WeakSet')],
  [
    'javascript.builtins.Proxy.Proxy',
    ({ args }) =>
      PROXY_TRAPS.map((trap) => [`javascript.builtins.Proxy.handler.${trap}`, args[1]?.property(trap)]),
  ],
  [
    'api.Permissions.query',
    ({ args }) => [
      [`api.Permissions.permission_${args[0]?.property('name')?.text}`, args[0]?.property('name')],
    ],
  ],
  [
    'api.ServiceWorkerContainer.register',
    (call) => [['api.ServiceWorker.ecmascript_modules', isModule(call)]],
  ],
  [
    'api.CustomElementRegistry.define',
    ({ args }) => [['api.CustomElementRegistry.builtin_element_support', args[2]?.property('extends')]],
  ],
  [
    'api.ReadableStream.getReader',
    ({ args }) => [['api.ReadableStreamBYOBReader', args[0]?.property('mode')?.matching(/^byob$/)]],
  ],
  [
    'api.ReadableStream.ReadableStream',
    ({ args }) => [['api.ReadableByteStreamController', args[0]?.property('type')?.matching(/^bytes$/)]],
  ],
  ['api.Document.createElement', ({ args }) => [[`html.elements.${args[0]?.text?.toLowerCase()}`, args[0]]]],
  [
    'api.Document.createElementNS',
    ({ args }) => [
      [
        `${/svg|mathml/.exec(args[0]?.text?.toLowerCase() ?? '')?.[0] ?? 'html'}.elements.${args[1]?.text}`,
        args[1],
      ],
    ],
  ],
  ['api.WebGLRenderingContext.getExtension', named('api.')],
  ['api.WebGL2RenderingContext.getExtension', named('api.')],
  [
    'api.ClipboardItem.ClipboardItem',
    ({ args }) => [
      ...CLIPBOARD_TYPES.map((type): [string, ArgumentValue | undefined] => [
        `api.Clipboard.type_${type.replace('/', '-')}`,
        args[0]?.property(type),
      ]),
      ['api.ClipboardItem.type_image_svg_xml', args[0]?.property('image/svg+xml')],
    ],
  ],
]);

/** Methods that pass their locale and options on to a constructor of Intl's. */
export const SAME_OPTIONS: readonly (readonly [RegExp, string])[] = [
  [/\.Date\.toLocale\w*String$/, 'javascript.builtins.Intl.DateTimeFormat.DateTimeFormat'],
  [/\.(?:Number|BigInt)\.toLocaleString$/, 'javascript.builtins.Intl.NumberFormat.NumberFormat'],
];
