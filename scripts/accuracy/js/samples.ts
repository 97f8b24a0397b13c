// Writes a minimal use of a key from the key's name alone, so that the product's own tables play no part.

const NAMESPACES = /^(?:Math|JSON|Reflect|Atomics|Intl|Temporal|Temporal\.Now|WebAssembly|console|CSS)$/;
/** How source writes the members that BCD renames. */
const WRITTEN = new Map([
  ['proto', '__proto__'],
  ['n', '$1'],
  ...['defineGetter', 'defineSetter', 'lookupGetter', 'lookupSetter'].map(
    (name) => [name, `__${name}__`] as const,
  ),
]);

interface Parts {
  type: string;
  member?: string;
  /** The segments below the member. */
  below: string[];
}

function partsOf(key: string): Parts {
  const names = key
    .replace(/^api\.|^javascript\.builtins\./, '')
    .replace(/^webassembly\.api/, 'WebAssembly')
    .split('.');
  const isNested =
    /^(?:Intl|Temporal|WebAssembly)$/.test(names[0]!) && /^[A-Z][A-Za-z]+$/.test(names[1] ?? '');
  if (isNested) names.unshift(names.splice(0, 2).join('.'));
  // A global function has no member: what is below it describes its arguments.
  if (/^(?!console)[a-z]/.test(names[0]!)) names.unshift('Window');
  return { type: names[0]!, member: names[1], below: names.slice(2) };
}

/** Whether a key is the name of a global or of a member, perhaps with `_static` or `_event`. */
export function isMechanical(key: string): boolean {
  const { member = '', below } = partsOf(key);
  return below.length === 0 && /^(?:[A-Z_\d]+|[A-Za-z\d]*(?:_static|_event)?)$/.test(member);
}

/** The ways to write the member that a key is or is below, as callees. */
function calleesOf({ type, member }: Parts): string[] {
  const constructor = type === 'TypedArray' ? 'Uint8Array' : type;
  if (member === undefined) return [constructor];
  if (type.endsWith(member) && /^[A-Z]/.test(member)) return [`new ${type}`];
  if (/^(?:Image|Audio|Option)$/.test(member)) return [`new ${member}`];
  const name = WRITTEN.get(member) ?? member.replace(/_static$/, '');
  const onType = `${constructor}.${name}`;
  const onInstance = type === 'Object' ? `navigator.${name}` : `it.${name}`;
  return member.endsWith('_static') || NAMESPACES.test(type) ? [onType] : [onInstance, onType];
}

/** The arguments that the segments below a member could describe, innermost last. */
function argumentsFor([segment, ...rest]: string[]): string[] {
  if (segment === undefined) return ['1'];
  const words = segment
    .split('_')
    .filter((word) => !/^(?:options?|parameters?|constraint|property|context|value|pseudo)$/.test(word));
  const inner = argumentsFor(rest)
    .filter((value) => !value.includes(','))
    .slice(0, 6);
  const last = words.at(-1);
  if (last === undefined) return [...inner, '{}'];
  const nested = inner.flatMap((value) => [
    `{ '${last}': ${value} }`,
    `{ '${words.at(-2)}': { '${last}': ${value} } }`,
  ]);
  return [`'${last}'`, ...nested, ...inner, ...inner.map((value) => `'${words[0]}', ${value}`), '{}'];
}

/** TypeScript source in which a key should be found, if its name says how it is written. */
export function sampleFor(key: string): string {
  const parts = partsOf(key);
  const { type, member = '', below } = parts;
  const callees = calleesOf(parts);
  let uses: string[];
  if (member.endsWith('_event') && below.length === 0)
    uses = [`it.addEventListener('${member.slice(0, -6)}', f)`];
  else if (member.includes('-') && below.length === 0) uses = [`f(it['${member}'])`];
  else if (member.startsWith('@@'))
    uses = [`f(it[Symbol.${member.slice(2)}])`, `f(${type}[Symbol.${member.slice(2)}])`];
  else if (below.length === 0)
    uses = callees.flatMap((callee) => (/^[\w.$[\] ]+$/.test(callee) ? [`f(${callee})`, `${callee}()`] : []));
  else {
    const values = argumentsFor(below);
    const lists = [
      '',
      ...values.flatMap((value) => [0, 1, 2, 3].map((position) => `${'f, '.repeat(position)}${value}`)),
    ];
    uses = callees.flatMap((callee) => [...lists.map((list) => `${callee}(${list})`), `${callee}().then(f)`]);
    if (/^it\.\w+$/.test(callees[0]!)) uses.push(`${callees[0]} = ${values[0]}`);
  }
  const annotation = type === 'TypedArray' ? 'Uint8Array' : type;
  return `export async function use(it: ${annotation}, f) {\n${uses.map((use) => `  ${use};\n`).join('')}}\n`;
}
