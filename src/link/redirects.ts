import type { Task } from '../model/task.js';
import type { LinkContext } from './context.js';
import type { Follower, Visit } from './follower.js';
import { isSameSite, parseUrl } from './origins.js';

/** As many as are followed over HTTP. */
const MOST_REDIRECTS = 10;

/**
 * Adds the pages that these send their visitors to with `<meta http-equiv=refresh>`. A page that loads nothing
 * and leads out of reach is a problem: its pass would say nothing about the site.
 */
export function* withRedirects(
  starts: readonly Visit[],
  follower: Follower,
  context: LinkContext,
): Task<Visit[]> {
  const { resolver, omissions, remote } = context;
  const pages = new Map(starts.map((visit) => [visit.file, visit]));
  let latest = starts;
  for (let redirects = 0; latest.length > 0; redirects++) {
    const steps = follower.stepsOf(latest.filter(loadsNothing), (link) => link.isRedirect === true);
    for (const { file, destination } of steps) {
      const from = file.document.path === undefined && parseUrl(file.document.name);
      const to = destination.type === 'remote' && destination.candidates[0];
      if (from && to && isSameSite(from, to)) remote?.origins.allow(to);
    }
    const reached = redirects < MOST_REDIRECTS ? yield* follower.take(steps, 'pull') : [];
    latest = steps.flatMap(({ file, link, page }, i) => {
      const next = reached[i];
      // On disk, such a page may be one of many that a hook or a glob has named.
      if (!next && file.document.path === undefined) {
        const advice = 'Check that address instead, or pass --allow-origin.';
        omissions.unreadable(
          file.document.name,
          `This page only redirects to ${link.target}, which was not checked. ${advice}`,
        );
      }
      if (!next || pages.has(next)) return [];
      pages.set(next, { file: next, page: resolver.contextOf(next, page.roots)! });
      return pages.get(next)!;
    });
  }
  return [...pages.values()];
}

function loadsNothing({ file }: Visit): boolean {
  return !file.analysis.links.some(({ kind }) => kind === 'script' || kind === 'import');
}
