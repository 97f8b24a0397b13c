// The code that a framework's compiler takes out of a script before it goes to browsers.
import type * as t from '@babel/types';
import { rootOf } from './embedded/imports.js';
import type { Facts } from './walk/facts.js';
import { nameOf } from './walk/nodes.js';

const MAY_HAVE_SOME = /['"](?:use server['"]|@tanstack\/|@builder\.io\/qwik|@qwik\.dev\/)/;

/** By what the chain of calls starts from, and by the name that is called: these keep their argument on the server. */
const TAKES_SERVER_CODE = [
  /^@tanstack\/\w+-start create\w+ (?:handler|server|(?:inputV|v)alidator|createServerOnlyFn)$/,
  /^@(?:builder\.io\/qwik-city|qwik\.dev\/router) (?:routeLoader|routeAction|globalAction|server)\$ /,
];
const MAKES_ROUTE = /^@tanstack\/\w+-router createFileRoute /;

export function serverCodeIn(program: t.Program, { functions, calls }: Facts, text: string): t.Node[] {
  if (!MAY_HAVE_SOME.test(text)) return [];
  if (isMarked(program)) return [program];
  const bodies = [...functions.values()].flatMap(({ node }) => (node && isMarked(node.body) ? node : []));
  const passed = calls.flatMap(({ node: { callee, arguments: args }, context, name = '' }): t.Node[] => {
    const root = args.length > 0 ? rootOf({ node: callee, context }) : undefined;
    if (!root?.module) return [];
    const call = `${root.module} ${root.name} ${callee.type === 'Identifier' ? root.name : name}`;
    if (TAKES_SERVER_CODE.some((pattern) => pattern.test(call))) return args;
    return MAKES_ROUTE.test(call) && args[0]!.type === 'ObjectExpression'
      ? args[0].properties.filter((each) => 'key' in each && nameOf(each.key, each.computed) === 'server')
      : [];
  });
  return [...bodies, ...passed];
}

function isMarked(node: t.Node): boolean {
  return 'directives' in node && node.directives.some(({ value }) => value.value === 'use server');
}
