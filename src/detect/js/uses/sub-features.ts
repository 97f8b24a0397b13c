import { lastSegment } from '../../../model/key-parts.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Value } from '../infer/values.js';
import type { Feature, Platform } from '../platform/platform.js';
import type { Signature } from '../platform/table.js';
import { ArgumentValue } from './arguments.js';
import { irregularRule, type Invocation, type Rule } from './irregular.js';

/** A key below a method's, and the part of the call that shows it. */
export interface SubFeature extends Feature {
  shownBy: ArgumentValue;
}

/** How BCD names a property of an options object, and a string that is passed. */
const PROPERTY = /^options?_(?:parameter_)?(.+?)(?:_parameter)?$|^(.+)_(?:option|constraint|property)$/;
const TEXT =
  /^(?:option_)?(?:type|scheme|key|mode)_parameter_(.+)$|^(.+)_(?:context|type|value|pseudo)$|^(?:type|value)_(.+)$/;

function captured(pattern: RegExp, name: string): string | undefined {
  return pattern.exec(name)?.slice(1).find(Boolean);
}

function positionOf(parameter: string, overloads: readonly Signature[]): number {
  const positions = overloads.map(({ names = [] }) =>
    names.findIndex((name) => name.toLowerCase() === parameter.toLowerCase()),
  );
  return Math.max(-1, ...positions);
}

function firstOf(
  scope: readonly ArgumentValue[],
  find: (given: ArgumentValue) => ArgumentValue | undefined,
): ArgumentValue | undefined {
  return scope.map(find).findLast(Boolean);
}

/** `webp` is meant by `image/webp`, and `ed25519` by `{ name: 'Ed25519' }`. */
function withText(word: string): Rule {
  const means = (given: ArgumentValue): boolean =>
    (given.text ?? given.property('name')?.text)?.toLowerCase().replace(/^::|^\w+\//, '') ===
    word.toLowerCase();
  return ({ scope }) => scope.find(means);
}

function withProperty(path: string[], parameter = 'options'): Rule {
  return ({ scope, args, overloads }) => {
    const position = scope === args ? positionOf(parameter, overloads) : -1;
    const referenceIndex =
      position < 0 ? scope : overloads.length > 1 ? args.slice(-1) : args.slice(position, position + 1);
    return firstOf(referenceIndex, (given) => given.property(...path));
  };
}

function withParameter(name: string): Rule {
  const [parameter, ...path] = name.split('_');
  if (path.length > 0) return withProperty(path, parameter);
  const isOptions = /options$|^(?:settings|configuration|types)$/i.test(name);
  return (call) => {
    const { scope, args, overloads } = call;
    if (scope !== args) return firstOf(scope, (given) => given.property(name));
    const position = positionOf(name, overloads);
    if (isOptions)
      return firstOf(position < 0 ? args : args.slice(position, position + 1), (given) => given.asOptions);
    return args[position]?.asPresent;
  };
}

/** The rule that a key's own name gives. */
function derivedRule(name: string): Rule | undefined {
  const omitted = /^([a-zA-Z]+)\w*_parameters?_optional$/.exec(name)?.[1];
  if (omitted)
    return ({ args, overloads, whole }) =>
      args.length <= positionOf(omitted, overloads) ? whole : undefined;
  const text = /^[a-z]+_parameter$/i.test(name) ? undefined : captured(TEXT, name);
  if (text) return withText(text);
  const property = name === 'options_parameter' ? undefined : captured(PROPERTY, name);
  if (property) return withProperty(property.split('_'));
  const parameter = /^(.+)_parameter$/.exec(name)?.[1];
  if (parameter) return withParameter(parameter);
  if (name.includes('_')) return undefined;
  const rules = [withProperty([name]), withText(name), withParameter(name)];
  return (call) => rules.reduce<ArgumentValue | undefined>((found, rule) => found ?? rule(call), undefined);
}

const rules = new Map<string, Rule | undefined>();

/** The rule that finds a key below a method's or a constructor's; undefined if source cannot show it. */
export function ruleFor(key: string): Rule | undefined {
  if (!rules.has(key)) rules.set(key, irregularRule(key) ?? derivedRule(lastSegment(key)));
  return rules.get(key);
}

function childKeys(key: string, { data }: Platform): string[] {
  const children = data.children(key).map((name) => `${key}.${name}`);
  // BCD has options whose `options_parameter` is no key itself.
  const container = `${key}.options_parameter`;
  return data.has(container)
    ? children
    : [...children, ...data.children(container).map((name) => `${container}.${name}`)];
}

/** The keys below `key` that a call shows. */
export function subFeatures(key: string, call: Invocation, platform: Platform): SubFeature[] {
  return childKeys(key, platform).flatMap((child) => {
    const shownBy = ruleFor(child)?.(call);
    if (!shownBy) return [];
    // Below `2d_context` come the options that follow it; below an option, its own parts.
    const scope = shownBy.text !== undefined && call.args.includes(shownBy) ? call.args : [shownBy];
    return [{ key: child, shownBy }, ...subFeatures(child, { ...call, scope }, platform)];
  });
}

/** The keys of the value that is assigned to a property, as in `request.responseType = 'json'`. */
export function assignedFeatures(key: string, value: Value, evaluator: Evaluator): string[] {
  const whole = new ArgumentValue(value, { start: 0, end: 0 }, evaluator);
  if (whole.text === undefined) return [];
  const call: Invocation = { args: [], scope: [whole], overloads: [], whole, usage: 'written' };
  return subFeatures(key, call, evaluator.platform).map((found) => found.key);
}
