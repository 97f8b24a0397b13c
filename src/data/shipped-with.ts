// The one rule for what a polyfill is taken to bring beside the feature that it is named after.
import type { CompatData } from './compat-data.js';
import { compareVersions } from '../model/versions.js';

/** The interfaces whose objects come from another feature, and so from its polyfill. */
const RELATED = new Map([
  ['api.fetch', ['api.Headers', 'api.Request', 'api.Response']],
  ['api.AbortController', ['api.AbortSignal']],
  ['api.AudioContext', ['api.BaseAudioContext']],
  ['api.IntersectionObserver', ['api.IntersectionObserverEntry']],
  ['api.MutationObserver', ['api.MutationRecord']],
  ['api.ResizeObserver', ['api.ResizeObserverEntry']],
  ['api.Window.customElements', ['api.CustomElementRegistry']],
  ['api.Window.matchMedia', ['api.MediaQueryList']],
  ['api.Window.requestIdleCallback', ['api.Window.cancelIdleCallback', 'api.IdleDeadline']],
  ['html.elements.dialog', ['api.HTMLDialogElement']],
]);

const ENGINES = ['chrome', 'firefox', 'safari'];

export function keysBelow(key: string, data: CompatData): string[] {
  return data.children(key).flatMap((name) => [`${key}.${name}`, ...keysBelow(`${key}.${name}`, data)]);
}

/**
 * The keys below `owner` that some engine had as soon as it had `feature`: `Promise.all`, but not `Promise.any`.
 * A polyfill is written against the standard of its day, so what came later is not taken for granted.
 */
export function membersShippedWith(feature: string, data: CompatData, owner = feature): string[] {
  const since = (key: string, browser: string): string | undefined => {
    const { full, partial } = data.support(key);
    return data.releases.versionsIn(full | partial, browser)[0];
  };
  const starts = ENGINES.flatMap((browser) => {
    const version = since(feature, browser);
    return version === undefined ? [] : { browser, version };
  });
  const isEarly = (member: string): boolean =>
    starts.some(({ browser, version }) => {
      const added = since(member, browser);
      return added !== undefined && compareVersions(added, version) <= 0;
    });
  return keysBelow(owner, data).filter((member) => starts.length === 0 || isEarly(member));
}

/** What a polyfill of which only the feature is known brings: that, its related interfaces, and their early members. */
export function keysShippedWith(feature: string, data: CompatData): string[] {
  const owners = [feature, ...(RELATED.get(feature) ?? [])];
  return [...owners, ...owners.flatMap((owner) => membersShippedWith(feature, data, owner))];
}
