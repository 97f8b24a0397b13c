import type * as t from '@babel/types';
import childFields from '../../../generated/runtime-children.js';
import { NEVER, type Token } from '../../../model/outline.js';
import {
  annotationOf,
  dottedName,
  isCall,
  isFunction,
  isMember,
  isWrapper,
  memberName,
  nameOf,
  textOf,
  unwrap,
  withoutModifiers,
} from '../walk/nodes.js';
import { branchOf, branchNeeding, leaves, startOfFailure, throws } from './branches.js';
import { isCalledImplicitly, MAX_NAMING_LENGTH, readString, readAllMembers } from './members.js';
import { readStylesheet } from './stylesheets.js';
import { constantOf, isOff } from './constants.js';
import { needsOfComparison, optionIn, optionKeptIn, setsOption } from './options.js';
import { atOnce, type Context, type PartBuilder } from './parts.js';
import { namesBoundBy, Scope } from './scope.js';

/** What `require()` gives: a CommonJS module's `module.exports`. */
const MODULE_EXPORTS: Token = '#exports';

const HOLDS_NO_CODE = /^(?:Numeric|Boolean|Null|RegExp)Literal$|^UnaryExpression$/;

/** A label is no variable. */
const CHILD_FIELDS = new Map(
  childFields.map(([type, fields]) => [type, fields.filter((field) => field !== 'label')]),
);

type Handlers = {
  [Type in t.Node['type']]?: (node: Extract<t.Node, { type: Type }>, context: Context) => void;
};

const ignore = (): void => {};

const HANDLERS: Handlers = {
  Identifier: (node, context) => read(node, [], context),
  MemberExpression: visitMember,
  OptionalMemberExpression: visitMember,
  CallExpression: visitCall,
  OptionalCallExpression: visitCall,
  NewExpression: visitCall,
  ImportExpression({ source }, context) {
    const specifier = textOf(source);
    if (specifier) context.run.take({ specifier, kind: 'dynamic-import', path: [], offset: source.start! });
    else visit(source, context);
  },
  StringLiteral(node, context) {
    readString(node.value, context);
    readStylesheet(node, context);
  },
  TemplateLiteral(node, context) {
    for (const { value } of node.quasis) readString(value.raw, context);
    for (const expression of node.expressions) visit(expression, context);
    if (node.expressions.length === 0) readStylesheet(node, context);
  },
  ObjectExpression: visitObject,
  FunctionExpression: visitFunction,
  ArrowFunctionExpression: visitFunction,
  ClassExpression: visitClass,
  FunctionDeclaration: (node, context) =>
    visitStored(node, node.id && context.scope.lookUp(node.id.name)?.token, context),
  ClassDeclaration: (node, context) =>
    visitStored(node, node.id && context.scope.lookUp(node.id.name)?.token, context),
  VariableDeclaration(node, context) {
    for (const declarator of node.declarations) visitDeclarator(declarator, node.kind, context);
  },
  AssignmentExpression: visitAssignment,
  BinaryExpression(start, context) {
    let node: t.Node = start;
    // A long sum nests to the left.
    for (; node.type === 'BinaryExpression'; node = node.left) {
      if (!/^[=!]=/.test(node.operator)) visit(node.right, context);
      else return visitCompared([node.left, node.right], context);
    }
    visit(node, context);
  },
  LogicalExpression({ left, right, operator }, context) {
    visit(left, operator === '&&' ? atOnce(context) : context);
    visit(right, operator === '??' ? context : branchOf(right, left, operator === '&&', context));
  },
  ConditionalExpression: visitChoice,
  IfStatement(node, context) {
    if (throws(node.consequent) !== throws(node.alternate)) context.assertions.push(node);
    visitChoice(node, context);
  },
  SwitchStatement({ discriminant, cases }, outer) {
    visit(discriminant, outer);
    const context = inScope(
      cases.flatMap(({ consequent }) => consequent),
      outer,
    );
    cases.forEach((node, position) => {
      const isOnlyEntry = position === 0 || leaves(cases[position - 1]!.consequent.at(-1));
      const isGated = node.test && isOnlyEntry && !context.isWhole;
      const needs = isGated ? needsOfComparison(discriminant, node.test!, true, context) : [];
      if (node.test) visitCompared([node.test], context);
      visitStatements(node.consequent, branchNeeding(node, needs, context));
    });
  },
  BlockStatement: ({ body }, context) => visitStatements(body, inScope(body, context)),
  ForStatement: (node, context) => visitChildren(node, inScope(node.init ? [node.init] : [], context)),
  ForInStatement(node, context) {
    readAllMembers(node.right, context);
    visitChildren(node, inScope([node.left], context));
  },
  ForOfStatement: (node, context) => visitChildren(node, inScope([node.left], context)),
  CatchClause(node, outer) {
    // A `throw` here passes an error on, and asserts nothing.
    const context = { ...outer, scope: new Scope(outer.scope, false), assertions: [] };
    for (const name of namesBoundBy(node.param ?? null)) context.scope.declare(name);
    visit(node.body, context);
  },
  ReturnStatement: ({ argument }, context) => visit(argument, returning(context)),
  ThrowStatement: ({ argument }, context) => visit(argument, { ...context, isMessage: true }),
  JSXOpeningElement({ name, attributes }, context) {
    const path: string[] = [];
    for (; name.type === 'JSXMemberExpression'; name = name.object) path.unshift(name.property.name);
    for (const member of path) context.value.gives.add(`.${member}`);
    if (name.type === 'JSXIdentifier') {
      if (path.length > 0 || !/^[a-z]/.test(name.name)) read(name, path, context);
      else readString(name.name, context);
    }
    for (const attribute of attributes) visit(attribute, context);
  },
  JSXAttribute({ name, value }, context) {
    const given = value?.type === 'JSXExpressionContainer' ? value.expression : value;
    if (name.type === 'JSXIdentifier' && (!given || setsOption(name.name, given, context)))
      context.value.gives.add(`=${name.name}`);
    visit(given, context);
  },
  JSXClosingElement: ignore,
  MetaProperty: ignore,
  TSInterfaceDeclaration: ignore,
  TSTypeAliasDeclaration: ignore,
  TSDeclareFunction: ignore,
  TypeAlias: ignore,
  InterfaceDeclaration: ignore,
};

const BY_TYPE = new Map(Object.entries(HANDLERS) as [string, (node: t.Node, context: Context) => void][]);

/** Notes what a node reads, sets and loads. Without a context, the node is in a dead branch. */
export function visit(node: t.Node | null | undefined, context: Context | undefined): void {
  if (!node || !context) return;
  if (isWrapper(node)) visit(node.expression, context);
  else (BY_TYPE.get(node.type) ?? visitChildren)(node, context);
}

function visitChildren(node: t.Node, context: Context): void {
  for (const field of CHILD_FIELDS.get(node.type) ?? []) {
    const child = node[field as keyof t.Node] as t.Node | (t.Node | null)[] | null;
    if (Array.isArray(child)) for (const item of child) visit(item, context);
    else visit(child, context);
  }
}

export function visitStatements(body: readonly t.Node[], start: Context): void {
  let context: Context | undefined = start;
  const failure = start.isWhole ? undefined : startOfFailure(body);
  for (const node of body) {
    if (context && node === failure)
      context = branchNeeding({ start: node.start!, end: body.at(-1)!.end! }, [NEVER], context);
    // A function declaration is hoisted past the tests before it.
    visit(node, node.type === 'FunctionDeclaration' ? start : context);
    if (context && node.type === 'IfStatement' && !node.alternate && leaves(node.consequent))
      context = branchOf({ start: node.end!, end: body.at(-1)!.end! }, node.test, false, context);
  }
}

function inScope(body: readonly t.Node[], context: Context): Context {
  if (!body.some(({ type }) => type.endsWith('Declaration'))) return context;
  const scope = new Scope(context.scope, context.scope.isOutermost);
  scope.declareLexical(body);
  return { ...context, scope };
}

function visitChoice(
  { test, consequent, alternate }: t.IfStatement | t.ConditionalExpression,
  context: Context,
): void {
  visit(test, atOnce(context));
  visit(consequent, branchOf(consequent, test, true, context));
  if (alternate) visit(alternate, branchOf(alternate, test, false, context));
}

/** To compare with a string is not to have it. */
function visitCompared(nodes: readonly t.Node[], context: Context): void {
  for (const node of nodes) if (node.type !== 'StringLiteral') visit(node, context);
}

function read(
  { name, start }: t.Identifier | t.JSXIdentifier,
  members: string[],
  { scope, value, undeclared }: Context,
): void {
  const variable = scope.lookUp(name);
  if (!variable) {
    if (undeclared?.has(name) === false) undeclared.set(name, start!);
    return;
  }
  variable.isRead = true;
  if (variable.import) value.take({ ...variable.import, path: [...variable.import.path!, ...members] });
  else if (variable.token) value.gives.add(variable.token);
}

function visitMember(start: t.Node, context: Context): void {
  let members: string[] = [];
  let node = start;
  for (; isMember(node); node = unwrap(node.object)) {
    const name = memberName(node);
    if (name !== undefined) {
      members.unshift(name);
      context.value.gives.add(`.${name}`);
    } else {
      members = [];
      // `formatters[letter]` may be any of them. `modes[options.mode]` is one that some string names.
      if (!optionIn(node.property, context)) readAllMembers(node.object, context);
      visit(node.property, context);
    }
  }
  if (node.type === 'Identifier') read(node, members, context);
  else visit(node, context);
}

function visitCall(
  node: t.CallExpression | t.OptionalCallExpression | t.NewExpression,
  context: Context,
): void {
  const callee = unwrap(node.callee);
  const first = node.arguments[0];
  const name = dottedName(callee, 2);
  const specifier = name === 'require' && !context.scope.lookUp(name) ? textOf(first) : undefined;
  if (specifier) {
    const required = { specifier, kind: 'require', offset: first!.start! } as const;
    context.run.take(required);
    return context.value.take({ ...required, path: [] });
  }
  if (first && (name === 'Object.values' || name === 'Object.entries')) readAllMembers(first, context);
  const defined = name === 'Object.defineProperty' ? textOf(node.arguments[1]) : undefined;
  const descriptor = node.arguments[2];
  if (defined && descriptor) {
    visit(first, atOnce(context));
    return visitPropertyValue(descriptor, defined, atOnce(context));
  }

  const called =
    isMember(callee) && /^(?:call|apply)$/.test(memberName(callee) ?? '') ? callee.object : callee;
  if (isFunction(called) && isCall(node)) {
    // The function may wrap a whole module, and so may the one that UMD passes to it.
    for (const wrapper of [called, ...node.arguments]) {
      if (isFunction(wrapper)) visitBody(wrapper, context.run, context, true);
      else visit(wrapper, atOnce(context));
    }
    return;
  }
  visit(callee, atOnce(context));
  // As a module loads, `const Button = memo(render)` keeps the function for later. `setTimeout(tick)` does not.
  const keeps =
    context.scope.isOutermost && (name === undefined || name.includes('.') || context.scope.lookUp(name));
  for (const argument of node.arguments) visit(argument, keeps ? context : atOnce(context));
}

/** Visits what is put into a variable or a property, and so is of no use before that is read. */
export function visitStored(
  wrapped: t.Node,
  needs: Token | Token[] | null | undefined,
  outer: Context,
): void {
  const node = unwrap(wrapped);
  const waitsFor = outer.isWhole || !needs ? [] : typeof needs === 'string' ? [needs] : needs;
  if ('params' in node && 'body' in node) return visitFunction(node, outer, waitsFor);
  const context =
    waitsFor.length === 0 || HOLDS_NO_CODE.test(node.type)
      ? outer
      : { ...outer, value: outer.value.add('value', node, waitsFor) };
  if (node.type === 'ClassDeclaration') visitClass(node, context);
  else if (node.type === 'ObjectExpression') visitObject(node, context, waitsFor.at(-1)?.split('|')[0]);
  else visit(node, context);
}

function visitPropertyValue(
  node: t.Node,
  name: string | undefined,
  context: Context,
  also: Token[] = [],
  container?: Token,
): void {
  if (name !== undefined && setsOption(name, node, context)) {
    const kept = context.isWhole ? undefined : optionKeptIn(name, node, context);
    const place = { start: node.start!, end: node.start! };
    (kept ? context.value.add('code', place, [`=${kept}`]) : context.value).gives.add(`=${name}`);
  }
  // Inside a function, most properties hold plain data, which is not worth a part.
  const mayBeCode = context.scope.isOutermost
    ? node.type !== 'StringLiteral' || node.value.length >= MAX_NAMING_LENGTH
    : 'body' in node || (node.type === 'Identifier' && context.scope.lookUp(node.name)?.token !== undefined);
  const waits =
    mayBeCode &&
    !context.isWhole &&
    name !== undefined &&
    /^[#a-z_$][\w$]*$/i.test(name) &&
    !isCalledImplicitly(name);
  if (name === 'watch' && node.type === 'ObjectExpression') return visitWatchers(node, context);
  visitStored(node, waits ? [...also, container ? `.${name}|${container}*` : `.${name}`] : also, context);
}

/** Vue calls each of a component's watchers, whatever its name. */
function visitWatchers({ properties }: t.ObjectExpression, context: Context): void {
  for (const property of properties)
    visitStored(property.type === 'ObjectProperty' ? property.value : property, [], context);
}

/** `container` is the variable or property that holds the object. */
function visitObject({ properties }: t.ObjectExpression, context: Context, container?: Token): void {
  // Babel compiles a method to `{ key: 'name', value: function () {} }`.
  const [first, second] = properties;
  const isDescriptor =
    properties.length === 2 && first?.type === 'ObjectProperty' && nameOf(first.key) === 'key';
  if (isDescriptor && second?.type === 'ObjectProperty' && isFunction(second.value) && textOf(first.value))
    return visitPropertyValue(second.value, textOf(first.value), context);

  for (const property of properties) {
    if (property.type === 'SpreadElement') visit(property.argument, context);
    else {
      if (property.computed) visit(property.key, context);
      const value = property.type === 'ObjectMethod' ? property : property.value;
      visitPropertyValue(value, nameOf(property.key, property.computed), context, [], container);
    }
  }
}

function visitClass(node: t.Class, context: Context): void {
  visit(node.superClass, context);
  for (const decorator of node.decorators ?? []) visit(decorator, atOnce(context));
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') visitStatements(member.body, inScope(member.body, context));
    if (!('key' in member) || member.type === 'TSDeclareMethod') continue;
    const computed = 'computed' in member && member.computed;
    if (computed) visit(member.key, context);
    for (const decorator of member.decorators ?? []) visit(decorator, context);
    // Dependency injection hands a decorated class what its constructor's types name.
    if (node.decorators?.length && member.type === 'ClassMethod' && member.kind === 'constructor')
      for (const parameter of member.params) visit(typeNameOf(parameter), context);
    const name = nameOf(member.key, computed);
    if ('body' in member) visitPropertyValue(member, name, context);
    else if (member.value && member.static) visitPropertyValue(member.value, name, context);
    else if (member.value) {
      // A field is set up as an instance is made.
      const run = context.isWhole ? context.run : context.value.add('code', member);
      visitPropertyValue(member.value, name, {
        ...context,
        run,
        value: run,
        scope: new Scope(context.scope, false),
      });
    }
  }
}

function typeNameOf(parameter: t.Node): t.Node | undefined {
  const type = annotationOf(withoutModifiers(parameter));
  return type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName : undefined;
}

function visitFunction(node: t.Function, context: Context, needs: Token[] = []): void {
  const hasOwnPart =
    !context.isWhole && (needs.length > 0 || context.value !== context.run || context.scope.isOutermost);
  visitBody(node, hasOwnPart ? context.value.add('code', node, needs) : context.run, context, false);
}

function visitBody(node: t.Function, run: PartBuilder, outer: Context, isCalledHere: boolean): void {
  const scope = new Scope(outer.scope, isCalledHere && outer.scope.isOutermost);
  const context: Context = {
    ...outer,
    scope,
    run,
    value: run,
    result: isCalledHere ? outer.value : undefined,
  };
  const body = node.body.type === 'BlockStatement' ? node.body.body : [];
  if (node.type === 'FunctionExpression' && node.id) scope.declare(node.id.name);
  for (const parameter of node.params) for (const name of namesBoundBy(parameter)) scope.declare(name);
  scope.declareHoisted(body);
  scope.declareLexical(body);
  for (const parameter of node.params) visitPattern(parameter, context);
  if (node.body.type === 'BlockStatement') visitStatements(body, context);
  else visit(node.body, returning(context));
}

function returning(context: Context): Context {
  return context.result?.part.kind === 'value' ? { ...context, value: context.result } : context;
}

/** Visits the defaults and keys of a pattern, and notes which of its variables stand for options. */
function visitPattern(node: t.Node | null, context: Context, holdsOptions = false): void {
  if (node?.type === 'Identifier') {
    if (holdsOptions) Object.assign(context.scope.lookUp(node.name) ?? {}, { holdsOptions });
  } else if (node?.type === 'AssignmentPattern') {
    visit(node.right, context);
    visitPattern(node.left, context, node.right.type === 'ObjectExpression');
  } else if (node?.type === 'ObjectPattern') {
    for (const property of node.properties) {
      if (property.type === 'ObjectProperty') visitExtraction(property, context, holdsOptions);
    }
  } else if (node?.type === 'ArrayPattern') {
    for (const element of node.elements) visitPattern(element, context);
  } else if (node?.type === 'TSParameterProperty') visitPattern(node.parameter, context);
  else if (node && isMember(node)) visit(node.object, context);
}

function visitExtraction(
  { key, computed, value }: t.ObjectProperty,
  context: Context,
  isOption: boolean,
): void {
  const name = nameOf(key, computed);
  visitPattern(value, context);
  if (name === undefined) return visit(key, context);
  context.value.gives.add(`.${name}`);
  const isOffByDefault = value.type === 'AssignmentPattern' && isOff(value.right);
  const target = isOffByDefault ? value.left : value;
  const variable = target.type === 'Identifier' ? context.scope.lookUp(target.name) : undefined;
  if (variable && (isOption || isOffByDefault || !context.isPlatformName(name))) variable.option = name;
}

export function visitDeclarator({ id, init }: t.VariableDeclarator, kind: string, context: Context): void {
  const source = init?.type === 'Identifier' ? context.scope.lookUp(init.name) : undefined;
  if (id.type !== 'Identifier') {
    visitPattern(id, context, source?.holdsOptions);
    const keys = id.type === 'ObjectPattern' && source?.import ? id.properties.map(keyOf) : [undefined];
    // `const { a } = namespace` takes no more than `namespace.a`.
    if (keys.includes(undefined)) visit(init, context);
    else for (const key of keys) read(init as t.Identifier, [key!], context);
  } else if (init) {
    const variable = context.scope.lookUp(id.name) ?? {};
    // `let ready = false` is there to be changed, and `var isDev = process.env.NODE_ENV !== 'production'` is not.
    const isFlag = kind === 'var' && context.scope.isOutermost && init.type === 'BinaryExpression';
    if (kind === 'const' || isFlag) variable.constant = constantOf(init, context.scope);
    // Compilers write `var` for `const`. An assignment takes the option away again.
    if (kind !== 'let') variable.option = optionIn(init, context);
    visitStored(init, variable.token, context);
  }
}

function keyOf(property: t.ObjectProperty | t.RestElement): string | undefined {
  return property.type === 'ObjectProperty' ? nameOf(property.key, property.computed) : undefined;
}

function visitAssignment({ left, right }: t.AssignmentExpression, outer: Context): void {
  const target = unwrap(left);
  // The value of `a = b = f` is reached through either name.
  if (outer.value !== outer.run) visit(target, outer);
  const context = atOnce(outer);
  if (target.type === 'Identifier') {
    const variable = context.scope.lookUp(target.name);
    if (variable) variable.option = variable.constant = undefined;
    // `register(a = f)` hands the function on, whether or not `a` is read.
    visitStored(right, context.scope.isOutermost ? variable?.token : undefined, context);
  } else if (!isMember(target)) {
    visitPattern(target, context);
    visit(right, context);
  } else if (dottedName(target, 2) === 'module.exports' && !context.scope.lookUp('module')) {
    visitStored(right, MODULE_EXPORTS, context);
  } else {
    const owner = definitionExtendedBy(target, context.scope);
    if (!owner) visit(target.object, context);
    if (memberName(target) === undefined) visit(target.property, context);
    visitPropertyValue(right, memberName(target), context, owner ? [owner] : []);
  }
}

/** The function or class in `Chart.defaults = …` or `Chart.prototype.draw = …`. */
export function definitionExtendedBy(target: t.Node, scope: Scope): Token | undefined {
  if (isMember(target) && target.object.type === 'ThisExpression') return undefined;
  const name = /^([\w$]+)(?:\.prototype)?\.[^.]+$/.exec(dottedName(target, 3) ?? '')?.[1];
  const variable = name === undefined ? undefined : scope.lookUp(name);
  return variable?.isDefinition ? variable.token : undefined;
}
