import { nodeHost } from '../node/host.js';
import { watch as watchPaths } from 'chokidar';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import picomatch from 'picomatch';
import { AnalysisStore } from '../node/cache/store.js';
import { openProjectOnDisk } from '../node/project.js';
import type { Project } from '../settings/project.js';
import type { RunOptions } from '../node/check.js';
import { UserError } from '../model/user-error.js';
import { languageOfName } from '../files/languages.js';
import { foldersToRepositoryRoot, isRepositoryRoot, isWithin } from '../files/paths.js';
import { notify } from './output.js';

/** An editor's save, or a checkout, is many events. */
const SETTLE_MS = 80;
const CLEAR_SCREEN = '\u001b[2J\u001b[3J\u001b[H';
/** Configs and source maps. */
const CONSULTED_NAME = /\.(?:jsonc?|map)$|^\..*(?:rc|ignore)$|^browserslist$/;

/** Checks, then checks again after every change, until the process is stopped. `outputs` are files that a check writes. */
export async function watch(
  options: RunOptions,
  outputs: readonly string[],
  check: (options: RunOptions) => Promise<unknown>,
): Promise<never> {
  const inputs = options.paths?.length ? options.paths : ['.'];
  if (options.texts?.length || inputs.some((input) => /^https?:/i.test(input))) {
    throw new UserError('--watch needs local files. Leave it out for standard input or a URL.');
  }
  const store = new AnalysisStore();
  const changes = new EventTarget();
  const written = new Set(outputs.map((file) => resolve(file)));
  let read = new Set<string>();
  let configuredLanguage: Project['configuredLanguage'] | undefined;
  let changed: boolean;

  const roots = inputs.flatMap(folderToSearch);
  const ignored = (path: string): boolean =>
    /^(?:node_modules|\.git)$/.test(basename(path)) && !roots.includes(path);
  // The folders that were named may gain files anywhere. Linked files and configs matter only where they are.
  const deep = watchPaths(roots, { ignoreInitial: true, ignored });
  const shallow = watchPaths(configFolders(), { ignoreInitial: true, ignored, depth: 0 });
  for (const watcher of [deep, shallow]) {
    watcher.on('error', (error) => notify(`Cannot watch every file: ${String(error)}`));
    watcher.on('all', (event, path) => {
      const isCode = read.has(path) || languageOfName(path) || configuredLanguage?.(path);
      const matters = event === 'unlinkDir' || isCode || CONSULTED_NAME.test(basename(path));
      if (!matters || written.has(path)) return;
      changed = true;
      changes.dispatchEvent(new Event('change'));
    });
  }
  await Promise.all([...(roots.length > 0 ? [deep] : []), shallow].map((watcher) => once(watcher, 'ready')));

  for (;;) {
    changed = false;
    if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
    try {
      ({ configuredLanguage } = openProjectOnDisk(options));
      await check({ ...options, store });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notify(`error: ${error.message}`);
    }
    read = new Set([...store.paths(), ...inputs.map((input) => resolve(input))]);
    shallow.add(
      [...new Set([...read].map((path) => dirname(path)))].filter(
        (folder) => !roots.some((root) => isWithin(root, folder)),
      ),
    );
    notify('Watching for changes. Press Ctrl+C to stop.');
    if (!changed) await once(changes, 'change');
    await new Promise((settled) => setTimeout(settled, SETTLE_MS));
  }
}

/** The working folder, and those above it in its repository. */
function configFolders(): string[] {
  const folders = foldersToRepositoryRoot(process.cwd(), nodeHost());
  return isRepositoryRoot(folders.at(-1)!, nodeHost()) ? folders : [process.cwd()];
}

/** The folder in which an input may find new files. A page may link to one that is yet to be made. */
function folderToSearch(input: string): string[] {
  const stats = statSync(input, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return [resolve(input)];
  if (stats) return languageOfName(input) === 'html' ? [dirname(resolve(input))] : [];
  return [resolve(picomatch.scan(input).base)];
}
