import type * as t from '@babel/types';
import type { Link } from '../../../model/analysis.js';
import { isAboutPlatform } from '../../../model/condition.js';
import type { Scan } from '../../scan.js';
import type { Call, Located, NodeContext } from '../walk/facts.js';
import { constantText, globalName, requiredModule } from '../walk/names.js';
import { dottedName, rangeOf, textOf, unwrap } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import type { Inference } from './inference.js';

const LOADERS = /^(?:require|write|writeln|register|addModule|importScripts|glob\w*|(?:webpackC|c)ontext)$/;
const TAKES_PATTERN = /^(?:require$|require\.context$|import\.meta\.)/;

/** Records the scripts that a script loads by `import()`, `require` or `document.write`, or runs in a worker. */
export function recordLinks(inference: Inference): void {
  const { script, scan } = inference;
  const audienceAt = (context: NodeContext): Pick<Link, 'audience'> => {
    const audience = inference.reachabilityOf(context);
    return isAboutPlatform(audience) ? { audience } : {};
  };
  for (const { node, context } of script.facts.dynamicImports) {
    const target = textOf(node.source);
    // `import('x')` as a statement of its own is how a polyfill is loaded on demand, so it claims no bindings.
    if (target)
      scan.link({ kind: 'dynamic-import', target, ...rangeOf(node.source), ...audienceAt(context) });
    else recordImportPattern(node.source, scan);
  }

  const urls = new Map<string, t.Node>();
  const workers = new Set<string>();
  for (const { node, context, role, name = '' } of script.facts.calls) {
    if (node.type !== 'NewExpression' && !LOADERS.test(name)) continue;
    const required = requiredModule(node, context);
    if (required !== undefined) {
      const hasBindings = role.kind !== 'ignored';
      scan.link({
        kind: 'import',
        target: required,
        isRequired: true,
        ...rangeOf(node.arguments[0]!),
        ...(hasBindings && { hasBindings }),
        ...(isConditional(context) && { isConditional: true }),
      });
    } else if (TAKES_PATTERN.test(dottedName(node.callee) ?? ''))
      recordImportPattern(node.arguments[0], scan);
    const written = writtenScript(node, context);
    if (written) scan.link({ kind: 'script', target: written, ...rangeOf(node.arguments[0]!) });
    for (const argument of scriptArguments(node, context)) {
      const target = urlOf({ node: argument, context });
      // `importScripts` runs a script in the worker that calls it.
      const kind = dottedName(node.callee)?.endsWith('importScripts') ? 'script' : 'worker';
      if (!target) continue;
      scan.link({ kind, target, ...rangeOf(argument), ...(kind === 'worker' && audienceAt(context)) });
      workers.add(target);
    }
    const url = node.type === 'NewExpression' ? urlOf({ node, context }) : undefined;
    if (url && /^[@\w].*\/.*\.m?js$/.test(url)) urls.set(url, node);
  }
  // A library may be handed the URL of its own worker, as pdf.js is.
  for (const [target, node] of urls)
    if (!workers.has(target)) scan.link({ kind: 'worker', target, ...rangeOf(node) });
}

/** Records an argument from which a bundler finds many files: a glob, a folder, or a path with a computed part. */
function recordImportPattern(node: t.Node | null | undefined, scan: Scan): void {
  while (node?.type === 'BinaryExpression') node = node.left;
  if (node?.type === 'ArrayExpression')
    for (const element of node.elements) recordImportPattern(element, scan);
  const text = node?.type === 'TemplateLiteral' ? node.quasis[0]!.value.cooked : textOf(node);
  if (text && !text.startsWith('!')) scan.importPattern(text.replace(/[*?{[(].*/s, ''));
}

function isConditional({ fn, tryBlock, path }: NodeContext): boolean {
  while (path?.step?.kind === 'completed') path = path.parent;
  return Boolean(fn.outer ?? tryBlock ?? path);
}

/** The URL in `document.write('<script src="…">')`, the classic way to load a polyfill only where it is needed. */
function writtenScript(node: Call, context: NodeContext): string | undefined {
  const markup = textOf(node.arguments[0]);
  if (!markup?.includes('<') || !/^document\.write(?:ln)?$/.test(globalName(node.callee, context) ?? ''))
    return undefined;
  return /<script\s(?:[^>]*\s)?src=["']?([^"'\s>]+)/i.exec(markup)?.[1];
}

function scriptArguments(node: Call, context: NodeContext): t.Node[] {
  if (node.arguments.length === 0) return [];
  if (node.type === 'NewExpression')
    return /^(?:Shared)?Worker$/.test(globalName(node.callee, context) ?? '')
      ? node.arguments.slice(0, 1)
      : [];
  const name = dottedName(node.callee) ?? '';
  if (/\.serviceWorker\.register$|Worklet\.addModule$/.test(name)) return node.arguments.slice(0, 1);
  return name.endsWith('importScripts') && globalName(node.callee, context) === 'importScripts'
    ? node.arguments
    : [];
}

/** A literal URL, or the relative one of `new URL('…', import.meta.url)`. */
function urlOf(written: Located): string | undefined {
  const { node, context } = originOf(written);
  if (node.type !== 'NewExpression') return constantText(node, context);
  const [path, base] = node.arguments;
  const isOwnUrl =
    dottedName(node.callee) === 'URL' && base && dottedName(unwrap(base)) === 'import.meta.url';
  return isOwnUrl ? constantText(path, context) : undefined;
}
