import type { BuildOptions } from 'esbuild';

/**
 * In Node.js 20, each `{ ...a, b }` that adds a property gets a hidden class of its own. It takes ten times as long as
 * `Object.assign`, and slows all code that reads the result. So esbuild lowers spreads, and its helpers are replaced.
 */
export const LOWER_SPREADS: BuildOptions['supported'] = { 'object-rest-spread': false };

const HELPER_CALL = /\b__spread(?:Values|Props)\(/g;

export function withPlainSpreads(code: string): string {
  if (code.search(HELPER_CALL) < 0) throw new Error('esbuild has renamed its helpers for object spreads.');
  return code.replace(HELPER_CALL, 'Object.assign(');
}
