import { allOf } from '../../../model/condition.js';
import { parentOf } from '../../../model/key-parts.js';
import type { Candidate } from '../uses/site.js';

const WORKER_EVENT =
  /^api\.(?:ServiceWorkerGlobalScope\.(?:install|activate|fetch|push|notificationclick)|SharedWorkerGlobalScope\.connect)_event$/;

/** A script that listens for the events of a service worker or a shared one is only loaded by the browsers that have those. */
export function inWorker(candidates: Candidate[]): Candidate[] {
  const event = candidates.find(({ feature, confidence }) => !confidence && WORKER_EVENT.test(feature));
  if (!event) return candidates;
  const scope = { feature: parentOf(event.feature) };
  return candidates.map((candidate) =>
    candidate.count ? candidate : { ...candidate, audience: allOf(candidate.audience, scope) },
  );
}
