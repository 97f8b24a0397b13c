import type { CompatData } from '../data/compat-data.js';
import { compareVersions } from '../model/versions.js';
import { keysBelow } from './provision.js';

/** The interfaces that a feature is of no use without. */
const COMES_WITH = new Map([
  ['api.fetch', ['api.Headers', 'api.Request', 'api.Response']],
  ['api.AbortController', ['api.AbortSignal']],
  ['api.IntersectionObserver', ['api.IntersectionObserverEntry']],
  ['api.ResizeObserver', ['api.ResizeObserverEntry']],
  ['api.Window.requestIdleCallback', ['api.Window.cancelIdleCallback', 'api.IdleDeadline']],
  ['api.Window.customElements', ['api.CustomElementRegistry']],
  ['html.elements.dialog', ['api.HTMLDialogElement']],
]);

const ENGINES = ['chrome', 'firefox', 'safari'];

/**
 * A key, and what an unnamed polyfill of it brings: the members that some engine had from the start, so `Promise.all`
 * but not `.any`. A `Provision` goes by Chrome alone, since its row names whatever else its package has. Here
 * that would leave `Symbol` without `Symbol.iterator`, and `Response` without `json()`.
 */
export function companionsOf(key: string, data: CompatData): string[] {
  const since = (feature: string, browser: string): string | undefined =>
    data.releases.versionsIn(data.support(feature).full, browser)[0];
  const arrivedWith = (member: string): boolean =>
    ENGINES.some((browser) => {
      const [ofKey, ofMember] = [since(key, browser), since(member, browser)];
      return ofKey !== undefined && ofMember !== undefined && compareVersions(ofMember, ofKey) <= 0;
    });
  const owners = [key, ...(COMES_WITH.get(key) ?? [])];
  const members = owners.flatMap((owner) => keysBelow(owner, data));
  return [...owners, ...members.filter(arrivedWith)];
}
