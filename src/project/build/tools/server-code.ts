import { dirname } from 'node:path';
import { IS_SERVER, not } from '../../../model/condition.js';
import { shownPath } from '../../../sources/paths.js';
import type { Step, Transform } from '../step.js';

/** The scripts that a framework never sends to a browser, by their path from its config. */
const SERVER_PATHS = new Map([
  ['Next.js', /^(?:src\/)?(?:pages\/api\/|(?:app\/(?:.*\/)?route|middleware|proxy|instrumentation)\.[jt]s$)/],
  ['Nuxt', /^server\/|\.server\.[jt]s$/],
  ['Astro', /^src\/(?:pages\/.*|middleware(?:\/.*)?)\.[jt]s$/],
  ['Angular', /^src\/(?:.*\.)?server\.ts$/],
  // SvelteKit, Remix and React Router.
  ['Vite', /[.+]server\.[jt]sx?$|^src\/lib\/server\//],
]);

const keepFromBrowsers: Transform = {
  on: 'scripts',
  deed: 'keeps server code and its own build script from browsers',
  done: 'kept from browsers',
  serves: () => not(IS_SERVER),
};

/** What a build does with a file that only Node.js runs; undefined for a file that may reach browsers. */
export function serverStep(path: string, steps: readonly Step[]): Step | undefined {
  const step = steps.find(
    ({ tool, file }) => file === path || SERVER_PATHS.get(tool)?.test(shownPath(dirname(file), path)),
  );
  return step && { tool: step.tool, file: step.file, transforms: [keepFromBrowsers] };
}
