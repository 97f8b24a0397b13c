import type { Task } from '../model/task.js';
import { basename, dirname, join } from '../runtime/index.js';
import { readOptional } from '../files/host.js';
import type { Follower } from './follower.js';
import type { LinkContext } from './context.js';

/** Where Vite and webpack projects keep the page that loads what is in `src`. */
const HOST_PAGES = ['index.html', join('public', 'index.html')];
const PLAIN_SCRIPT = /<script(?![^>]*\btype\s*=\s*["']?module)/i;

/** Reads the page beside each `src` folder among the inputs, for the polyfills that its plain scripts install. */
export function* consultHostPages(
  inputs: readonly string[],
  follower: Follower,
  { files, host, omissions }: LinkContext,
): Task<void> {
  const documents = inputs
    .filter((input) => basename(input) === 'src')
    .flatMap((folder) => HOST_PAGES.map((page) => join(dirname(folder), page)))
    .filter((path) => !files.documentAt(path) && PLAIN_SCRIPT.test(readOptional(path, host) ?? ''))
    .flatMap((path) => files.addFile({ path, language: 'html' }, false) ?? []);
  for (const { name } of documents) omissions.add('host', name);
  yield* files.analysePending();
  const pages = documents.map((document) => files.fileOf(document));
  yield* follower.follow(follower.startsAmong(pages), 'quiet');
  // The page itself is not judged, so it must not excuse the inputs from the browsers that have no modules.
  for (const { linked } of pages) for (const [target, file] of linked) if (file.judged) linked.delete(target);
}
