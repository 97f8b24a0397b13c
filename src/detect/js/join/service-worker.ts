import { allOf } from '../../../model/condition.js';
import type { Candidate } from '../uses/site.js';

const SCOPE = 'api.ServiceWorkerGlobalScope';
const WORKER_EVENT =
  /^api\.ServiceWorkerGlobalScope\.(?:install|activate|fetch|push|notificationclick)_event/;

/** A script that listens for a service worker's events is only loaded by the browsers that have service workers. */
export function inServiceWorker(candidates: Candidate[]): Candidate[] {
  if (!candidates.some(({ feature, confidence }) => !confidence && WORKER_EVENT.test(feature)))
    return candidates;
  return candidates.map((candidate) =>
    candidate.count ? candidate : { ...candidate, audience: allOf(candidate.audience, { feature: SCOPE }) },
  );
}
