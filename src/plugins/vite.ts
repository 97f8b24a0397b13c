import type { Plugin } from 'vite';
import type { Options } from './bundler/build.js';
import { unplugin } from './bundler/index.js';

export type { Options };

/**
 * The Vite plugin. It checks what the build emits, and fails the build on errors.
 *
 * @example
 * plugins: [compatCheck()]
 */
export default function compatCheck(options?: Options): Plugin {
  return unplugin.vite(options);
}
