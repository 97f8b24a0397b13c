/**
 * A type, as the generated table writes it: a row's name, `?` (unknown), `void`, `this`, a variable
 * (`$0` is the receiver's first type argument, `$T` a method's own), or a name with arguments.
 * The names `|` (union), `??` (the first that is known), `=>` (callback: its result, then its parameters), `[]` (tuple)
 * and `typeof` are special.
 */
export type Spec = string | [string, ...Spec[]];

export interface Signature {
  returns: Spec;
  /** The names of the parameters, from which BCD derives its keys. */
  names?: string[];
  required?: number;
  /** The types of the parameters; present if one of them is a callback or binds a variable. */
  takes?: Spec[];
}

/** An attribute's type, or a method's overloads. */
export type MemberRow = Spec | { calls: Signature[] };

/** An interface, mixin, namespace or dictionary. */
export interface TypeRow {
  /** Its BCD key, when that is not `api.` and its name. */
  key?: string;
  /** Type arguments pass to the parent unchanged. */
  parent?: string;
  mixins?: string[];
  members?: Record<string, MemberRow>;
  statics?: Record<string, MemberRow>;
  constructs?: Signature[];
  /** What calling it without `new` gives. */
  converts?: Spec;
  yields?: Spec;
  indexed?: Spec;
  /** No global has its name. */
  hidden?: true;
}

export interface PlatformTable {
  types: Record<string, TypeRow>;
  /** Typedefs and enumerations, and TypeScript's other names for built-ins. */
  aliases: Record<string, Spec>;
  /** Constructors with a name of their own, such as `Image`, and what they make. */
  factories: Record<string, string>;
  /** For each event type, the event's interface by target. Plain `Event` is left out. */
  events: Record<string, Record<string, string>>;
  /** The interface of each HTML and SVG tag. */
  htmlTags: Record<string, string>;
  svgTags: Record<string, string>;
}

/** The table as it is shipped. A row is parsed when first needed: it is JSON with `'` for `"`, which needs no escapes. */
export interface PackedTable extends Omit<PlatformTable, 'types'> {
  types: Record<string, string>;
}

export function packRow(row: TypeRow): string {
  return JSON.stringify(row).replaceAll('"', "'");
}

export function unpackRow(row: string): TypeRow {
  return JSON.parse(row.replaceAll("'", '"')) as TypeRow;
}
