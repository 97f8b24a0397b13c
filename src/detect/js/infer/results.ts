import { allOf, anyOf, isAboutPlatform } from '../../../model/condition.js';
import type { Feature, Platform } from '../platform/platform.js';
import { inherits, interfaceOfTag, typeOfKey } from '../platform/types.js';
import { atMost, presenceOf } from './conditions.js';
import type { Evaluator } from './evaluator.js';
import { awaited, indexed, itemOf } from './items.js';
import {
  booleanOf,
  instanceOf,
  JSON_DATA,
  mixed,
  textIn,
  UNKNOWN,
  valueOf,
  type MethodType,
  type Value,
} from './values.js';

interface Call {
  method: MethodType;
  args: Value[];
  typeArgs: Value[];
  evaluator: Evaluator;
  /** What a callback returns for some arguments. */
  resultOf: (callback: Value, args: Value[]) => Value;
}

const CONTEXTS = new Map([
  ['2d', 'CanvasRenderingContext2D'],
  ['webgl', 'WebGLRenderingContext'],
  ['experimental-webgl', 'WebGLRenderingContext'],
  ['webgl2', 'WebGL2RenderingContext'],
  ['bitmaprenderer', 'ImageBitmapRenderingContext'],
  ['webgpu', 'GPUCanvasContext'],
]);

function elementNamed(tag: string | undefined, fallback: string, namespace?: 'svg'): Value {
  const name = tag && interfaceOfTag(tag, namespace);
  if (name) return instanceOf(name);
  return tag?.includes('-')
    ? valueOf({ kind: 'instance', name: 'HTMLElement', exact: true })
    : instanceOf(fallback);
}

/** The element that a selector finds, going by the tag of its last compound. */
function selected({ args, typeArgs }: Call): Value {
  const selector = textIn(args[0])?.replace(/\[[^\]]*\]|\([^()]*\)/g, '') ?? '';
  const tag = selector.includes(',')
    ? undefined
    : /(?:^|[\s>+~])([a-z][\w-]*)[^\s>+~]*$/i.exec(selector.trim())?.[1];
  return typeArgs[0] ?? elementNamed(tag, 'Element');
}

/** A value that is `null` where a feature is missing. */
function provided({ types }: Value, feature: Feature | undefined, platform: Platform): Value {
  const present = feature ? presenceOf(feature, platform.data) : null;
  return { types, truthy: atMost(present), defined: atMost(present) };
}

function canvasContext({ method, args, evaluator: { platform } }: Call): Value {
  const id = textIn(args[0]) ?? '';
  const name = CONTEXTS.get(id);
  if (!name) return UNKNOWN;
  const type = id === '2d' && method.receiver.name === 'OffscreenCanvas' ? `Offscreen${name}` : name;
  return provided(instanceOf(type), platform.feature(`${method.member.key}.${id}_context`), platform);
}

function extensionNamed(name: string | undefined, platform: Platform): Feature | undefined {
  return name && /^[A-Z]+_\w+$/.test(name) ? platform.feature(`api.${name}`) : undefined;
}

function extension({ args, evaluator: { platform } }: Call): Value {
  const feature = extensionNamed(textIn(args[0]), platform);
  return feature ? provided(instanceOf(typeOfKey(feature.key)), feature, platform) : UNKNOWN;
}

/** `['a', 'b'].every((name) => name in window)` tests for each of them. */
function testOfItems(
  { method: { receiver }, args, resultOf }: Call,
  combine: typeof allOf,
): Value | undefined {
  const items = receiver.kind === 'instance' ? receiver.items : undefined;
  const truths = items?.map((item) => resultOf(args[0] ?? UNKNOWN, [item]).truthy);
  return truths?.some(isAboutPlatform) ? booleanOf(combine(...truths)) : undefined;
}

const firstArgument = ({ args }: Call): Value => args[0] ?? UNKNOWN;
const valuesOf = ({ args, evaluator }: Call): Value => indexed(args[0] ?? UNKNOWN, UNKNOWN, evaluator);

/** Methods whose result depends on their arguments in a way that no signature says. By name, or by owner and name. */
const RESULTS = new Map<string, (call: Call) => Value | undefined>([
  ['createElement', ({ args }) => elementNamed(textIn(args[0]), 'HTMLElement')],
  [
    'createElementNS',
    ({ args }) =>
      elementNamed(textIn(args[1]), 'Element', textIn(args[0])?.endsWith('xhtml') ? undefined : 'svg'),
  ],
  ['createDocumentFragment', () => valueOf({ kind: 'instance', name: 'DocumentFragment', exact: true })],
  ['querySelector', selected],
  ['closest', selected],
  ['querySelectorAll', (call) => instanceOf('NodeList', [selected(call)])],
  ['getElementsByTagName', (call) => instanceOf('HTMLCollection', [selected(call)])],
  ['getContext', canvasContext],
  ['getExtension', extension],
  [
    'appendChild',
    ({ args }) => (args[0]?.types.some(({ kind }) => kind === 'instance') ? args[0] : undefined),
  ],
  [
    'cloneNode',
    ({ method: { receiver } }) => (inherits(receiver.name, 'Node') ? instanceOf(receiver.name) : undefined),
  ],
  ['every', (call) => testOfItems(call, allOf)],
  ['some', (call) => testOfItems(call, anyOf)],
  ['structuredClone', firstArgument],
  ['JSON.parse', ({ args }) => (args.length === 1 ? JSON_DATA : undefined)],
  [
    'json',
    ({ method }) => (method.receiver.name === 'Response' ? instanceOf('Promise', [JSON_DATA]) : undefined),
  ],
  ['Object.freeze', firstArgument],
  ['Object.assign', ({ args }) => mixed(args.slice(0, 3))],
  ['Object.values', (call) => instanceOf('Array', [valuesOf(call)])],
  [
    'Object.entries',
    (call) =>
      instanceOf('Array', [
        valueOf({ kind: 'instance', name: 'Array', items: [instanceOf('String'), valuesOf(call)] }),
      ]),
  ],
  [
    'Promise.all',
    ({ args, evaluator }) => {
      const [list] = args[0]?.types ?? [];
      const items = list?.kind === 'instance' ? list.items?.map(awaited) : undefined;
      const item = awaited(itemOf(args[0] ?? UNKNOWN, evaluator));
      return instanceOf('Promise', [valueOf({ kind: 'instance', name: 'Array', args: [item], items })]);
    },
  ],
]);

export function specialResult({
  receiver,
  member,
}: MethodType): ((call: Call) => Value | undefined) | undefined {
  return RESULTS.get(receiver.kind === 'static' ? `${receiver.name}.${member.name}` : member.name);
}
