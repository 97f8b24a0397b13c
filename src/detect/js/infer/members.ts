import { allOf, anyOf, type Condition } from '../../../model/condition.js';
import { guessMember, hintFor, type Guess } from '../platform/guesses.js';
import { listenerInheritance, type Feature, type Member } from '../platform/platform.js';
import { styleFeature } from '../platform/style.js';
import { MODULE_EXPORTS, TYPE_PREFIX, type Ref, type Shape } from '../terms/term.js';
import { atMost, oneOf, platformPartOf, presenceOf } from './conditions.js';
import type { Evaluator } from './evaluator.js';
import type { Unit } from './frame.js';
import { specialMember, vendorMember } from './globals.js';
import { alternativesOf, instantiate } from './specs.js';
import {
  inheriting,
  instanceOf,
  JSON_DATA,
  objectOf,
  unionOf,
  UNKNOWN,
  valueOf,
  withoutConstants,
  type InstanceType,
  type LibraryType,
  type Provenance,
  type StaticType,
  type Type,
  type Value,
} from './values.js';

/** A platform member that an access may mean. */
export interface MemberMatch extends Provenance {
  member: Member & Feature;
  receiver: InstanceType | StaticType;
  confidence?: 'likely' | 'possible';
  alternatives?: string[];
}

export interface Access {
  value: Value;
  matches: readonly MemberMatch[];
  /** The project defines the member on one of the receiver's types. */
  isOwn?: boolean;
}

/** Globals that no script replaces. */
const FIXED_GLOBAL =
  /^(?:window|document|self|globalThis|navigator|location|console|Object|Array|String|Number|Math|JSON|Date|RegExp|Error|Function)$/;
const PRIMITIVE = /^(?:String|Number|Boolean|BigInt|void|\?)$/;

const MISS: Access = { value: UNKNOWN, matches: [] };

/** Reads a member of a value: what comes of it, and which platform members that may be. */
export function access(receiver: Value, name: string, evaluator: Evaluator): Access {
  const found: Access[] = [];
  let vague: Type | undefined;
  for (const type of receiver.types) {
    if (type.kind === 'shape' && type.isStandIn && found.some(({ matches }) => matches.length > 0))
      return access(
        { ...receiver, types: receiver.types.filter((other) => other !== type) },
        name,
        evaluator,
      );
    const part =
      type.kind === 'unknown' || type.kind === 'library' ? undefined : accessOn(type, name, evaluator);
    if (part) found.push(passedOn(part, type));
    else if (type.kind === 'library' || type.kind === 'unknown')
      vague = vague?.kind === 'library' ? vague : type;
    // A tree of the project's own may have `childNodes` too, so a guess that lacks the member was wrong.
    else if (type.guess !== undefined) vague ??= UNKNOWN.types[0];
  }
  // In `rows = rows.toReversed()` the array is only a guess from this very call.
  const isGuessed = found.every(
    ({ matches }) => matches.length > 0 && matches.every(({ guess, only }) => guess && only),
  );
  if (vague && isGuessed) found.push(passedOn(accessOnVague(vague, name, evaluator), vague));

  const { value, matches, isOwn } =
    found.length === 1 && receiver.types.length === 1 ? found[0]! : merged(found, receiver, vague);
  // Where the receiver is missing there is no member; why else it might be missing says nothing of the member.
  const limit = platformPartOf(receiver.defined);
  if (limit === true) return { value, matches, isOwn };
  return {
    value: { ...value, truthy: allOf(limit, value.truthy), defined: allOf(limit, value.defined) },
    matches,
    isOwn,
  };
}

function merged(found: readonly Access[], receiver: Value, vague: Type | undefined): Access {
  if (found.length === 0) return MISS;
  const values = found.map(({ value }) => value);
  // A type without the member makes a test of it fail, so it can only lower the test's truth.
  const lacking = receiver.types.length - found.length - (vague ? 1 : 0) > 0;
  const truth = (field: 'truthy' | 'defined'): Condition => {
    const condition = oneOf(values.map((value) => [true, value[field]]));
    return lacking ? atMost(condition) : condition;
  };
  return {
    value: {
      types: unionOf(vague ? [...values, UNKNOWN] : values),
      truthy: truth('truthy'),
      defined: truth('defined'),
    },
    matches: found.flatMap(({ matches }) => matches),
    isOwn: found.some(({ isOwn }) => isOwn),
  };
}

function passedOn(part: Access, from: Provenance): Access {
  const { only, guess, root, declaredAs } = from;
  if (only === undefined && guess === undefined && root === undefined && declaredAs === undefined)
    return part;
  const matches = part.matches.map((match) => ({
    ...match,
    only: allOf(match.only, only),
    guess: match.guess ?? guess,
    root: match.root ?? root,
    declaredAs,
  }));
  return { value: inheriting(part.value, from), matches, isOwn: part.isOwn };
}

/** Undefined if the type has no such member. */
function accessOn(type: Type, name: string, evaluator: Evaluator): Access | undefined {
  switch (type.kind) {
    case 'instance':
      return accessOnInstance(type, name, evaluator);
    case 'static': {
      if (name === 'prototype')
        return {
          value: valueOf({ kind: 'instance', name: type.name, exact: true, isPrototype: true }),
          matches: [],
        };
      const member = evaluator.platform.staticMember(type.name, name);
      return member && platformAccess({ member, receiver: type }, evaluator);
    }
    case 'shape':
      return evaluator.descend(() => accessOnShape(type, name, evaluator), MISS);
    case 'module':
      return { value: exportedValue(type.unit, name, evaluator), matches: [], isOwn: true };
    case 'function': {
      const side = name === 'prototype' ? type.callable.instance : type.callable.statics;
      const object = side === undefined ? undefined : evaluator.evaluate(side, type.frame);
      if (object && name === 'prototype') return { value: object, matches: [], isOwn: true };
      return (
        (object?.types[0] && accessOn(object.types[0], name, evaluator)) ??
        accessOnInstance(FUNCTION, name, evaluator)
      );
    }
    case 'method':
      return accessOnInstance(FUNCTION, name, evaluator);
    default:
      return undefined;
  }
}

const FUNCTION: InstanceType = { kind: 'instance', name: 'Function', exact: true };

function accessOnInstance(
  type: InstanceType & Provenance,
  name: string,
  evaluator: Evaluator,
): Access | undefined {
  const { platform } = evaluator;
  if (type.name === 'Record') return { value: type.args?.[0] ?? UNKNOWN, matches: [], isOwn: true };
  const member = platform.instanceMember(type.name, name);
  const found = member && platformAccess({ member, receiver: type }, evaluator);
  const special = specialMember(type.name, name);
  if (special) return { value: special, matches: found?.matches ?? [] };
  // In `e.target.closest('a').showPicker()`, the last name tells the type, whoever else defines a `closest`.
  const byName = found && type.guess !== undefined && member.calls ? guessMember(name, platform) : undefined;
  if (byName?.confidence === 'likely') return passedOn(found!, { guess: `${name}()` });
  if (found)
    return type.name === 'Window' && !FIXED_GLOBAL.test(name) ? passedOn(found, { root: name }) : found;

  const property = type.name.startsWith('CSSStyle') ? styleFeature(name, platform.data) : undefined;
  if (property) {
    const defined = presenceOf(property, platform.data);
    return { value: { types: instanceOf('String').types, truthy: atMost(defined), defined }, matches: [] };
  }
  const guess = type.exact ? undefined : guessMember(name, platform, type.name);
  if (guess) return guessedAccess(guess, type.name === 'EventTarget' ? name : undefined, evaluator);
  const prefixed = vendorMember(name);
  return prefixed && { value: prefixed, matches: [] };
}

const memberTables = new WeakMap<Shape, Map<string, Ref>>();

function membersOf(shape: Shape): Map<string, Ref> {
  let members = memberTables.get(shape);
  if (!members) memberTables.set(shape, (members = new Map(shape.members)));
  return members;
}

/** Whether a type surely has a member of the project's own. This is far cheaper than finding the member's value. */
export function hasOwnMember(type: Type, name: string, evaluator: Evaluator): boolean {
  if (type.kind !== 'shape') return type.kind === 'module';
  const { shape, frame } = type;
  if (shape.declared && shape.bases) return false;
  if (membersOf(shape).has(name)) return true;
  const [base] = shape.bases?.length === 1 ? evaluator.evaluate(shape.bases[0]!, frame).types : [];
  return base !== undefined && evaluator.descend(() => hasOwnMember(base, name, evaluator), false);
}

function accessOnShape(
  { shape, frame }: Extract<Type, { kind: 'shape' }>,
  name: string,
  evaluator: Evaluator,
): Access | undefined {
  const ref = membersOf(shape).get(name);
  const own = (at: Ref): Access => ({
    value: withoutConstants(evaluator.evaluate(at, frame)),
    matches: [],
    isOwn: !shape.declared,
  });
  if (ref !== undefined && !(shape.declared && shape.bases)) return own(ref);

  // An interface that extends the platform's may only be spelling out a member that TypeScript lacks.
  const bases: Type[] = [];
  for (const { types } of evaluator.evaluateAll(shape.bases, frame)) bases.push(...types);
  const parts: Access[] = [];
  for (const base of bases) {
    // What a class extends is no subtype of itself.
    const part = accessOn(
      base.kind === 'instance' && !shape.declared ? { ...base, exact: true } : base,
      name,
      evaluator,
    );
    if (part) parts.push(passedOn(part, base));
  }
  const found =
    parts.find(({ matches }) => shape.declared && matches.length > 0) ??
    (ref === undefined ? parts[0] : own(ref));
  if (found) return found;
  if (shape.indexed !== undefined) return own(shape.indexed);
  // A library's base class may well be an element, and has few of the platform's rarer names otherwise.
  const needsJoin = !shape.declared && bases.some(({ kind }) => kind === 'unknown' || kind === 'library');
  const guess = needsJoin ? guessMember(name, evaluator.platform) : undefined;
  return guess?.confidence === 'likely' && /Element$/.test(guess.owner)
    ? guessedAccess(guess, name, evaluator)
    : undefined;
}

const NEXT_DISTANCE = {
  import: 'part',
  part: 'part',
  result: 'data',
  data: 'data',
  fluent: 'fluent',
} as const;

function accessOnVague(type: Type, name: string, evaluator: Evaluator): Access {
  const distance = type.kind === 'library' ? type.distance : undefined;
  const library: LibraryType | undefined = distance && {
    kind: 'library',
    distance: name.startsWith(TYPE_PREFIX) ? distance : NEXT_DISTANCE[distance],
  };
  const nothing = library ? { value: valueOf(library), matches: [] } : MISS;
  // A hook or a store may well give an array or a string, and no library has these names for anything else.
  const isBuiltIn = distance !== 'import' && /^to(?:Sorted|Reversed|Spliced)$/.test(name);
  if (!isBuiltIn && (distance === 'import' || distance === 'fluent')) return nothing;

  const guess = guessMember(name, evaluator.platform);
  if (type.kind === 'unknown' && type.isJson) {
    if (guess?.member.calls && /^(?:Array|String)$/.test(guess.owner))
      return guessedAccess({ ...guess, confidence: 'likely' }, undefined, evaluator);
    if (!hintFor(name, evaluator.platform)?.member.calls) return { value: JSON_DATA, matches: [] };
  }
  if (!isBuiltIn && (distance === 'part' || (distance === 'result' && name !== 'split'))) {
    const isDistinct = guess?.confidence === 'likely';
    return isDistinct ? guessedAccess({ ...guess, confidence: 'possible' }, name, evaluator) : nothing;
  }
  if (guess) return guessedAccess(guess, name, evaluator);
  const hint = hintFor(name, evaluator.platform);
  if (!hint) return nothing;
  const { value } = platformAccess(
    { member: hint.member, receiver: { kind: 'instance', name: hint.owner }, confidence: 'likely' },
    evaluator,
  );
  return { value: inheriting({ ...UNKNOWN, types: value.types }, { guess: `${name}()` }), matches: [] };
}

function guessedAccess(
  { owner, member, alternatives, confidence }: Guess,
  guess: string | undefined,
  evaluator: Evaluator,
): Access {
  const found = platformAccess(
    { member, receiver: { kind: 'instance', name: owner }, confidence, alternatives },
    evaluator,
  );
  // `if (state.showModal)` reads a flag of the application's far more often than it tests for the method.
  if (guess && /^show(?:Modal|Popover|Picker)$/.test(guess)) found.value = { ...found.value, truthy: null };
  return passedOn(found, { guess: guess && member.calls ? `${guess}()` : guess });
}

function platformAccess(
  match: Omit<MemberMatch, 'member'> & { member: Member },
  evaluator: Evaluator,
): Access {
  const { member, receiver, confidence, alternatives = [] } = match;
  const { data } = evaluator.platform;
  const spec = member.type ?? '?';
  let types: readonly Type[];
  if (member.calls) types = [{ kind: 'method', member, receiver, confidence }];
  else if (spec[0] === 'typeof') types = [{ kind: 'static', name: spec[1] as string, member }];
  else types = instantiate(spec, receiver).types;
  if (!member.key) return { value: { ...UNKNOWN, types }, matches: [] };

  const inheritance = listenerInheritance(receiver.name, member.name, evaluator.platform);
  const own = allOf(presenceOf(member as Feature, data), inheritance && presenceOf(inheritance, data));
  const present =
    alternatives.length > 0 ? anyOf(own, ...alternatives.map((key) => presenceOf({ key }, data))) : own;
  const defined = confidence === 'possible' || present === true ? atMost(present) : present;
  return {
    value: { types, truthy: isAlwaysTruthy(member) ? defined : atMost(defined), defined },
    matches: [match as MemberMatch],
  };
}

/** Whether a member is a function or an object wherever it exists, so that testing it tests for it. */
export function isAlwaysTruthy({ calls, type }: Member): boolean {
  return (
    Boolean(calls) ||
    (type !== undefined &&
      !alternativesOf(type).some((part) => typeof part === 'string' && PRIMITIVE.test(part)))
  );
}

export function exportedValue(unit: Unit, name: string, evaluator: Evaluator): Value {
  const find = (exported: string): Value | undefined => {
    const [owner, ref] = unit.exported(exported) ?? [];
    return owner && evaluator.evaluate(ref!, evaluator.frameOf(owner));
  };
  const valueName = name.replace(TYPE_PREFIX, '');
  const named = name === '*' ? undefined : (find(name) ?? find(valueName));
  if (named) return named;
  const whole = find(MODULE_EXPORTS);
  if (valueName === '*' || valueName === 'default') return whole ?? objectOf({ kind: 'module', unit });
  return whole ? access(whole, valueName, evaluator).value : UNKNOWN;
}
