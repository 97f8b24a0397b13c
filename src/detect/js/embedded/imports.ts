import type { Node } from '@babel/types';
import type { Located } from '../walk/facts.js';
import { isCall, isMember, memberName, unwrap } from '../walk/nodes.js';

/** What a chain such as `styled(Link).attrs({})` starts from, whatever the file calls it. */
export interface Root {
  /** Empty for a global, and for a member that was taken from an object. */
  module: string;
  /** The exported name: `css` for `import { css as c }` and for `emotion.css`; `default` for a default import. */
  name: string;
}

/** `styled(a).attrs(b).withConfig(c)` is about the longest. A chain of thousands would take quadratic time. */
const MAX_CHAIN = 8;

/** Undefined for a chain that starts from one of the file's own variables. */
export function rootOf({ node: start, context }: Located): Root | undefined {
  let node: Node = unwrap(start);
  let member: string | undefined;
  for (let left = MAX_CHAIN; left > 0 && (isMember(node) || isCall(node)); left--) {
    member = isMember(node) ? memberName(node) : undefined;
    node = unwrap(isMember(node) ? node.object : node.callee);
  }
  if (node.type !== 'Identifier') return undefined;
  const binding = context.scope.lookUp(node.name);
  if (!binding) return { module: '', name: node.name };
  const source = binding.writes[0]?.source;
  if (source?.kind === 'member') return { module: '', name: source.name };
  if (source?.kind !== 'import') return undefined;
  return { module: source.specifier, name: source.name === '*' ? (member ?? 'default') : source.name };
}

/** Libraries whose styles describe native views, documents or terminals. */
export const NOT_FOR_BROWSERS =
  /^(?:react-native|ink|satori|@react-pdf\/renderer|@vercel\/og|next\/og)$|\/(?:native|primitives)$/;

const STYLED_MODULES =
  /^(?:styled-components|@emotion\/styled|@linaria\/react|goober|solid-styled-components)(?:\/macro)?$|\/(?:styled|makeStyles|withStyles)$/;
const STYLE_FUNCTIONS =
  /^(?:css|styled|keyframes|createGlobalStyle|injectGlobal|globalCss|makeStyles|withStyles|createStyles|createUseStyles)$/;
/** Their functions have names that other libraries use for other things. */
const PLAINLY_NAMED = /^@(?:vanilla-extract|stylexjs)\/|(?:^|\/)styled-system\/css$/;

/** Whether a function is one that a CSS-in-JS library takes styles with. */
export function takesStyles({ module, name }: Root): boolean {
  if (NOT_FOR_BROWSERS.test(module)) return false;
  if (PLAINLY_NAMED.test(module)) return !/Theme|Vars?$|Consts$|^(?:fontFace|layer|props)$/.test(name);
  return STYLE_FUNCTIONS.test(name) || (name === 'default' && STYLED_MODULES.test(module));
}
