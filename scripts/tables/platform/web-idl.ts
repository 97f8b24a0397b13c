import { createRequire } from 'node:module';
import type { PlatformTable, Signature, Spec, TypeRow } from '../../../src/detect/js/platform/table.js';
import { addOverload, emptyTable, signatureOf, unionOf } from './specs.js';

// @webref/idl ships no types. These are the parts of webidl2's tree that are read.
interface IdlType {
  idlType: string | IdlType[];
  generic: string;
  union: boolean;
  nullable: boolean;
}
interface IdlArgument {
  name: string;
  idlType: IdlType;
  optional: boolean;
  variadic: boolean;
}
interface IdlMember {
  type: string;
  name: string;
  special?: string;
  async?: boolean;
  idlType: IdlType & IdlType[];
  arguments: IdlArgument[];
}
interface IdlDefinition extends IdlMember {
  inheritance?: string | null;
  members: IdlMember[];
  target: string;
  includes: string;
  extAttrs: { name: string; rhs?: { value: string } }[];
}

const webref = createRequire(import.meta.url)('@webref/idl') as {
  parseAll(): Promise<Record<string, IdlDefinition[]>>;
};
const definitions = Object.values(await webref.parseAll()).flat();
const byName = new Map(definitions.map((definition) => [definition.name, definition]));

const PRIMITIVES: [RegExp, Spec][] = [
  [/^(?:DOM|USV|Byte|CSSOM)String$/, 'String'],
  [/^boolean$/, 'Boolean'],
  [/\b(?:byte|octet|short|long|float|double)$/, 'Number'],
  [/^bigint$/, 'BigInt'],
  [/^undefined$/, 'void'],
  [/^(?:any|object)$/, '?'],
  [/^WindowProxy$/, 'Window'],
];
const GENERICS: Record<string, string> = { Promise: 'Promise', record: 'Record', async_sequence: 'Iterable' };

function attribute(definition: IdlDefinition | undefined, name: string): string | undefined {
  return definition?.extAttrs.find((candidate) => candidate.name === name)?.rhs?.value;
}

const namespaced = new Map(
  definitions.flatMap((definition) => {
    const namespace = attribute(definition, 'LegacyNamespace');
    return namespace ? [[definition.name, `${namespace}.${definition.name}`]] : [];
  }),
);

function specOf(type: IdlType): Spec {
  const { idlType, generic, union, nullable } = type;
  let spec: Spec;
  if (typeof idlType === 'string') spec = namedSpec(idlType);
  else if (union) spec = unionOf(idlType.map(specOf));
  else spec = [GENERICS[generic] ?? 'Array', specOf(idlType.at(-1)!)];
  return nullable ? unionOf([spec, 'void']) : spec;
}

function namedSpec(name: string): Spec {
  const primitive = PRIMITIVES.find(([pattern]) => pattern.test(name));
  if (primitive) return primitive[1];
  const definition = byName.get(name);
  if (definition?.type === 'enum') return 'String';
  if (definition?.type === 'typedef') return specOf(definition.idlType);
  if (definition?.type === 'callback') {
    return ['=>', '?', ...definition.arguments.map((argument) => specOf(argument.idlType))];
  }
  return namespaced.get(name) ?? name;
}

function signature(returns: Spec, parameters: IdlArgument[]): Signature {
  return signatureOf(
    returns,
    parameters.map(({ name, idlType, optional, variadic }) => ({
      name,
      type: specOf(idlType),
      optional: optional || variadic,
    })),
  );
}

/** Adds the methods that `iterable`, `maplike` and `setlike` stand for. */
function addIteration(row: TypeRow, { type, idlType, async }: IdlMember): void {
  const members = (row.members ??= emptyTable());
  const value = specOf(idlType.at(-1)!);
  const isPair = idlType.length > 1;
  const key = isPair ? specOf(idlType[0]!) : type === 'setlike' ? value : 'Number';
  const iterator = async || type === 'async_iterable' ? 'AsyncIterator' : 'Iterator';
  row.yields = isPair ? ['[]', key, value] : value;
  const results: Record<string, Spec> = {
    keys: [iterator, key],
    values: [iterator, value],
    entries: [iterator, ['[]', key, value]],
    ...(type === 'maplike' && { get: unionOf([value, 'void']), set: 'this' }),
    ...(type === 'setlike' && { add: 'this' }),
    ...(type.endsWith('like') && { has: 'Boolean', delete: 'Boolean', clear: 'void' }),
  };
  for (const [name, returns] of Object.entries(results)) members[name] ??= { calls: [{ returns }] };
  members.forEach = { calls: [{ returns: 'void', names: ['callback'], takes: [['=>', '?', value, key]] }] };
  if (type.endsWith('like')) members.size = 'Number';
}

function addMember(row: TypeRow, name: string, member: IdlMember, isNamespace: boolean): void {
  if (/iterable$|like$/.test(member.type)) return addIteration(row, member);
  if (member.type === 'constructor')
    return void (row.constructs ??= []).push(signature(name, member.arguments));
  if (member.special === 'getter' && specOf(member.arguments[0]!.idlType) === 'Number') {
    row.indexed = specOf(member.idlType);
  }
  if (!member.name || member.type === 'const') return;
  // Handlers are found through their events.
  if (/EventHandler"$/.test(JSON.stringify(member.idlType.idlType))) return;
  const members = (row[isNamespace || member.special === 'static' ? 'statics' : 'members'] ??= emptyTable());
  if (member.type !== 'operation') members[member.name] = specOf(member.idlType);
  else addOverload(members, member.name, signature(specOf(member.idlType), member.arguments));
}

function addDefinition(table: PlatformTable, definition: IdlDefinition): void {
  const name = namespaced.get(definition.name) ?? definition.name;
  const row = (table.types[name] ??= {});
  if (definition.inheritance) row.parent = definition.inheritance;
  if (definition.type === 'dictionary' || definition.type === 'interface mixin') row.hidden = true;
  if (name.startsWith('WebAssembly')) row.key = name.replace('WebAssembly', 'webassembly.api');
  const factory = attribute(definition, 'LegacyFactoryFunction');
  if (factory) table.factories[factory] = name;
  for (const member of definition.members) addMember(row, name, member, definition.type === 'namespace');
}

/** Adds every interface, mixin, namespace, dictionary and typedef of the web's specifications. */
export function addWebIdl(table: PlatformTable): void {
  for (const definition of definitions) {
    if (definition.type === 'includes') {
      ((table.types[definition.target] ??= {}).mixins ??= []).push(definition.includes);
    } else if (['typedef', 'enum', 'callback'].includes(definition.type)) {
      table.aliases[definition.name] ??= namedSpec(definition.name);
    } else {
      addDefinition(table, definition);
    }
  }
}
