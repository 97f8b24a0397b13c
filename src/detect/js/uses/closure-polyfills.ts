// The Closure Compiler puts polyfills at the top of its output, as `polyfill('Array.prototype.at', (native) => …)`.
import type { Call, Located } from '../walk/facts.js';
import { isFunction, textOf } from '../walk/nodes.js';
import type { Installed } from './bundled-core-js.js';

/** Its runtime throws this while it looks for the object to install on. */
const MARK = 'Cannot find global object';
const PATH = /^(?:([A-Z]\w*)\.(prototype\.)?)?(\w+)$/;

export function holdsClosureRuntime(text: string): boolean {
  return text.includes(MARK);
}

/** What a call installs, in a script that holds that runtime. */
export function installedByClosure({ node: { callee, arguments: args } }: Located<Call>): Installed[] {
  const [path, install] = args;
  const takesNative = install !== undefined && isFunction(install) && install.params.length === 1;
  const [, target, prototype, name] = (takesNative && PATH.exec(textOf(path) ?? '')) || [];
  // `emitter.on('close', (event) => …)` has the same form.
  if (name === undefined || (!target && (callee.type !== 'Identifier' || !/^[A-Z]|^globalThis$/.test(name))))
    return [];
  return [{ target: target ?? 'window', isOnPrototype: prototype !== undefined, name }];
}
