import type { Import } from '../model/outline.js';
import type { Linker } from './linker.js';
import type { Module } from './module.js';

/** Node.js modules for which no bundler has a stand-in. */
const NODE_ONLY =
  /^(?:node:)?(?:fs|child_process|module|net|tls|dns|cluster|worker_threads|readline|v8)(?:\/|$)/;
/** CommonJS that runs in browsers too, such as a template engine, often requires these and leaves them unused. */
const OFTEN_UNUSED = /^(?:node:)?(?:fs|module)\b/;

/**
 * Whether a package's file cannot load in a browser: it imports one of those modules, or always requires one, itself or
 * through other files. `known` keeps the answers.
 */
export function needsNode(module: Module, linker: Linker, known: Map<Module, boolean>): boolean {
  if (known.has(module)) return known.get(module)!;
  // Files may require each other.
  known.set(module, false);
  const { contents } = module;
  const isAlwaysRequired = ({ kind, specifier }: Import): boolean =>
    kind === 'require' &&
    contents.file.analysis.links.some(({ target, isConditional }) => target === specifier && !isConditional);
  const needs = contents.importsOf(0).some((taken) => {
    if (NODE_ONLY.test(taken.specifier)) {
      const isNeeded =
        taken.kind === 'import' || (isAlwaysRequired(taken) && !OFTEN_UNUSED.test(taken.specifier));
      return isNeeded && !linker.isReplaced(module, taken);
    }
    const target = isAlwaysRequired(taken) ? linker.targetOf(module, taken) : undefined;
    return target?.installed !== undefined && needsNode(target, linker, known);
  });
  known.set(module, needs);
  return needs;
}
