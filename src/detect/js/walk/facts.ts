import type * as t from '@babel/types';
import type { Scope } from './scope.js';

/** One step on the way to a piece of code within its function. A step without a test is any branch. */
export interface CodePath {
  parent: CodePath | undefined;
  depth: number;
  step: Step | undefined;
  /** Remembers what `mayTestFeature` found. */
  mayTestFeature: boolean | undefined;
}

export type Step =
  | { kind: 'truthy' | 'falsy' | 'defined' | 'undefined'; test: Located }
  /** The code so far in a `try` block threw nothing. */
  | { kind: 'survived'; tryBlock: TryBlock; end: number }
  /** Something in a `try` block threw. */
  | { kind: 'failed'; tryBlock: TryBlock }
  /** A call that may be an assertion has not thrown. */
  | { kind: 'completed'; call: Located<t.CallExpression> }
  /** One of several paths led here. */
  | { kind: 'merge'; paths: CodePath[] };

/** A `try` block with a handler, and what it calls. */
export interface TryBlock {
  calls: Located<Call>[];
  /** In characters. */
  length: number;
  awaits?: true;
}

/** What a test has shown of a variable or a chain of members. */
export interface Narrowing {
  parent: Narrowing | undefined;
  subject: string;
  /** A constructor, or the name of a platform type. */
  type: Located | string;
  /** Where the test ends. An assignment after this undoes it. */
  from: number;
}

/** Everything around a node that bears on its meaning. */
export interface NodeContext {
  scope: Scope;
  fn: FunctionInfo;
  path: CodePath | undefined;
  narrowing: Narrowing | undefined;
  tryBlock: TryBlock | undefined;
  /** Where the innermost loop of the function starts. */
  loopStart: number;
}

export interface Located<Node extends t.Node = t.Node> {
  node: Node;
  context: NodeContext;
}

export type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
export type MemberAccess = t.MemberExpression | t.OptionalMemberExpression;

/** What is done with the value of an expression. */
export type Role =
  | { kind: 'used' | 'ignored' | 'awaited' | 'typeof' | 'probed' | 'tested' | 'compared' }
  /** A member of it is read, or it is destructured, iterated or extended. */
  | { kind: 'dereferenced' }
  /** It is put into an array or a JSX attribute, spread into an object, or thrown. */
  | { kind: 'copied' }
  /** A member of it is tested for. */
  | { kind: 'inspected' }
  /** It is used as a promise, by a chain that may end in `.catch()`. */
  | { kind: 'chained'; isCaught: boolean }
  /** Something else takes its place if it is missing, as before `||` or `?.`. */
  | { kind: 'optional' }
  /** It leaves the file, or the function, without being touched. */
  | { kind: 'escapes' }
  | { kind: 'called'; call: Located<Call>; result: Role }
  | { kind: 'passed'; call: Located<Call>; position: number; result: Role }
  | { kind: 'stored'; target: Located }
  | { kind: 'written'; value: Located | undefined };

/** A function, a class member's initializer, or the whole script. */
export interface FunctionInfo {
  node: t.Function | undefined;
  /** Where it is written, and what is done with it there. */
  outer: NodeContext | undefined;
  role: Role;
  /** The variable that a declaration gives it. */
  binding?: Binding;
  /** What `this` is: the nearest function that has its own tells. */
  owner?: Owner;
  /** Its name as a method, and whether that is only for its own file to call. */
  method?: { name: string; isPrivate: boolean };
  /** It names `window`, `navigator` or the like, so what it gives may be a feature or a test of one. */
  readsEnvironment?: true;
  returns: Located[];
  /** The path to the end of its body; absent if it always returns first. */
  end?: { path: CodePath | undefined };
  scope: Scope;
}

/** The class, function or object literal whose member a function is. */
export interface Owner extends Located {
  side: 'instance' | 'static';
  /** The variable that holds a class. */
  name?: string;
}

/** Where a variable or a property gets a value from. */
export type Source =
  | ({ kind: 'expression' } & Located)
  | { kind: 'undefined' | 'unknown' }
  | { kind: 'member'; of: Source; name: string }
  | { kind: 'item'; of: Source; position?: number }
  | { kind: 'await' | 'rest'; of: Source }
  | { kind: 'default'; of: Source; fallback: Located }
  | { kind: 'cast'; of: Source; type: Located }
  | { kind: 'parameter'; fn: FunctionInfo; position: number }
  | { kind: 'import'; specifier: string; name: string }
  | { kind: 'instance'; type: string };

export interface Write {
  source: Source;
  context: NodeContext;
  /** Where an assignment to a member starts. */
  start?: number;
  /** Where the write is complete. */
  end: number;
  /** It shows only when the function runs again, as with a setter of React's. */
  isDeferred?: true;
}

export interface Reference<Node extends t.Node = t.Node> extends Located<Node> {
  role: Role;
}

export interface Binding {
  name: string;
  writes: Write[];
  references: Reference[];
  annotation?: Located;
  /** The names that it is exported under. */
  exported?: string[];
}

/** A member, or a call of a function or a method, with its name if that is plain from the source. */
export interface NamedReference<Node extends t.Node> extends Reference<Node> {
  name: string | undefined;
}

/** A member taken by destructuring. The node is its key. */
export interface Destructuring extends Reference {
  from: Source;
  name: string;
}

/** An assignment to a member. */
export interface MemberWrite extends Write {
  target: MemberAccess;
  name: string | undefined;
}

/** A value whose items are taken one by one. */
export interface Iteration extends Located {
  isAsync: boolean;
}

/** All that one walk of a script collects. */
export interface Facts {
  top: NodeContext;
  functions: Map<t.Node, FunctionInfo>;
  /** Where each class's body is. */
  classes: Map<t.Node, NodeContext>;
  /** Names that no scope declares. */
  globals: Reference<t.Identifier>[];
  members: NamedReference<MemberAccess>[];
  destructurings: Destructuring[];
  memberWrites: MemberWrite[];
  /** Assignments to variables, other than in their declarations. */
  assignments: (Write & { name: string })[];
  /** `'name' in object`. */
  inTests: Located<t.BinaryExpression>[];
  calls: NamedReference<Call>[];
  dynamicImports: Located<t.ImportExpression>[];
  iterations: Iteration[];
  jsx: (Located<t.JSXElement> & { ancestors: readonly t.JSXElement[] })[];
  templates: Located<t.TaggedTemplateExpression>[];
  /** The strings and templates that may hold CSS or class names. */
  strings: Reference<t.StringLiteral | t.TemplateLiteral>[];
  /** By exported name. A string is the name of a variable or type of the top scope. */
  exports: Map<string, Source | string>;
  /** The modules of `export *`. */
  reexports: string[];
  /** The names of members that the script defines, and whether as a method. */
  definedNames: Map<string, boolean>;
  /** What `declare const` says that a global holds. */
  ambient: Map<string, t.Node>;
}
