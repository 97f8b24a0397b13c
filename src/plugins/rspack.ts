import type { Options } from './bundler/build.js';
import { unplugin } from './bundler/index.js';

export type { Options };

/**
 * The Rspack plugin. It checks what the build emits, and fails the build on errors.
 *
 * @example
 * plugins: [compatCheck()]
 */
export default function compatCheck(options?: Options): { apply(compiler: object): void } {
  return unplugin.rspack(options) as { apply(compiler: object): void };
}
