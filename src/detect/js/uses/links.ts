import type * as t from '@babel/types';
import { constantText, globalName, requiredModule } from '../lower/calls.js';
import type { Call, Located, Place } from '../walk/facts.js';
import { originOf } from '../walk/holders.js';
import { dottedName, rangeOf, textOf, unwrap } from '../walk/nodes.js';
import type { Reader } from './reader.js';

/** Records the scripts that a script loads by `require` or `document.write`, or runs in a worker. */
export function recordLinks({ script, scan }: Reader): void {
  for (const { node, place, role } of script.facts.calls) {
    const required = requiredModule(node, place);
    if (required !== undefined) {
      const hasBindings = role.kind !== 'ignored';
      scan.link({
        kind: 'import',
        target: required,
        isRequired: true,
        ...rangeOf(node.arguments[0]!),
        ...(hasBindings && { hasBindings }),
      });
    }
    const written = writtenScript(node, place);
    if (written) scan.link({ kind: 'script', target: written, ...rangeOf(node.arguments[0]!) });
    for (const argument of scriptArguments(node, place)) {
      const target = urlOf({ node: argument, place });
      // `importScripts` runs a script in the worker that calls it.
      const kind = dottedName(node.callee)?.endsWith('importScripts') ? 'script' : 'worker';
      if (target) scan.link({ kind, target, ...rangeOf(argument) });
    }
  }
}

/** The URL in `document.write('<script src="…">')`, the classic way to load a polyfill only where it is needed. */
function writtenScript(node: Call, place: Place): string | undefined {
  const markup = textOf(node.arguments[0]);
  if (!markup?.includes('<') || !/^document\.write(?:ln)?$/.test(globalName(node.callee, place) ?? ''))
    return undefined;
  return /<script\s(?:[^>]*\s)?src=["']?([^"'\s>]+)/i.exec(markup)?.[1];
}

function scriptArguments(node: Call, place: Place): t.Node[] {
  if (node.arguments.length === 0) return [];
  if (node.type === 'NewExpression')
    return /^(?:Shared)?Worker$/.test(globalName(node.callee, place) ?? '') ? node.arguments.slice(0, 1) : [];
  const name = dottedName(node.callee) ?? '';
  if (/\.serviceWorker\.register$|Worklet\.addModule$/.test(name)) return node.arguments.slice(0, 1);
  return name.endsWith('importScripts') && globalName(node.callee, place) === 'importScripts'
    ? node.arguments
    : [];
}

/** A literal URL, or the relative one of `new URL('…', import.meta.url)`. */
function urlOf(written: Located): string | undefined {
  const { node, place } = originOf(written);
  if (node.type !== 'NewExpression') return constantText(node, place);
  const [path, base] = node.arguments;
  const isOwnUrl =
    dottedName(node.callee) === 'URL' && base && dottedName(unwrap(base)) === 'import.meta.url';
  return isOwnUrl ? constantText(path, place) : undefined;
}
