import type { Task } from '../model/task.js';
import type { Follower, Step, Visit } from './follower.js';
import type { LinkContext } from './context.js';

const DEFAULT_MAX_PAGES = 50;

/** What anchors often point to, and is not worth a request. */
const DOWNLOAD =
  /\.(?:pdf|zip|gz|tgz|dmg|exe|png|jpe?g|gif|webp|avif|svg|mp[34]|webm|docx?|xlsx?|csv|txt|md|xml|json|css|m?js)$/i;

/** Finds the pages that these link to, nearest first. The result starts with these, which count too. */
export function* crawl(
  starts: readonly Visit[],
  follower: Follower,
  { resolver, omissions, remote }: LinkContext,
  maxPages = DEFAULT_MAX_PAGES,
): Task<Visit[]> {
  const pages = new Map(starts.map((visit) => [visit.file, visit]));
  const queued = new Set(starts.map(({ file: { document } }) => document.path ?? document.name));
  const queue: Step[] = [];

  const enqueueLinksOf = (visits: readonly Visit[]): void => {
    for (const step of follower.stepsOf(visits, (link) => link.kind === 'page')) {
      const address = addressOf(step);
      if (queued.has(address) || DOWNLOAD.test(address)) continue;
      queued.add(address);
      const url = step.destination.type === 'remote' ? step.destination.candidates[0] : undefined;
      if (url && !remote?.origins.allows(url)) omissions.addUrl(url, step.link);
      else queue.push(step);
    }
  };

  enqueueLinksOf(starts);
  while (queue.length > 0 && pages.size < maxPages) {
    const steps = queue.splice(0, maxPages - pages.size);
    const found: Visit[] = [];
    for (const [i, file] of (yield* follower.take(steps, 'pull')).entries()) {
      if (!file?.judged || pages.has(file)) continue;
      const visit = { file, page: resolver.contextOf(file, steps[i]!.page.roots)! };
      pages.set(file, visit);
      found.push(visit);
    }
    enqueueLinksOf(found);
  }
  for (const { link } of queue) omissions.add('page', link.target);
  return [...pages.values()];
}

function addressOf({ destination, link }: Step): string {
  if (destination.type === 'file') return destination.path;
  if (destination.type === 'missing') return destination.address;
  return destination.type === 'remote' ? destination.candidates[0]!.href.replace(/#.*/, '') : link.target;
}
