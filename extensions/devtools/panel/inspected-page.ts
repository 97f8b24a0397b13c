import type * as pageScript from '../page/index.js';

type PageScript = typeof pageScript;

/** A page has settled when it looks the same this much later. */
const WATCH_MS = 400;
const ANSWER_MS = 2000;

/** It defines `pageScript`. */
const source = fetch('page.js').then((response) => response.text());

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function evaluate<T>(expression: string): Promise<T> {
  return new Promise((resolve, reject) => {
    // In a list, a result can be told from none at all, which Firefox gives once it has lost track of the page.
    chrome.devtools.inspectedWindow.eval(`[${expression}]`, (result: [T] | undefined, failure) => {
      if (result) return resolve(result[0]);
      if (!failure)
        return reject(new Error('DevTools has lost track of this page. Close and reopen DevTools.'));
      const cause = failure.value ?? failure.description.replace('%s', String(failure.details[0]));
      reject(new Error(`This page cannot be read (${cause}). Open a web page, and scan again.`));
    });
  });
}

export async function callInPage<Name extends keyof PageScript>(
  name: Name,
  ...values: Parameters<PageScript[Name]>
): Promise<ReturnType<PageScript[Name]>> {
  return evaluate(`(() => { ${await source}; return pageScript.${name}(...${JSON.stringify(values)}); })()`);
}

/**
 * Reports the page that is there, and then each that follows, once it has settled. It asks the page, since
 * `onNavigated` comes before there is anything to read, and in Firefox not at all for `history.pushState`.
 */
export async function watchNavigation(onPage: () => void): Promise<never> {
  const stateOfPage = (): Promise<string> =>
    Promise.race([
      evaluate<string>('document.readyState + performance.timeOrigin + location.href.replace(/#[^/]*$/, "")'),
      // A page that is left meanwhile may never answer.
      pause(ANSWER_MS).then(() => 'loading'),
    ]).catch(() => 'closed');
  let previous = await stateOfPage();
  let reported: string | undefined;
  for (;;) {
    const state = await stateOfPage();
    if (state === previous && state !== reported && !state.startsWith('loading')) {
      reported = state;
      onPage();
    }
    previous = state;
    await pause(WATCH_MS);
    // A hidden panel gets no frames, and so costs the page nothing.
    await new Promise(requestAnimationFrame);
  }
}
