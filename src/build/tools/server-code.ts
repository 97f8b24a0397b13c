import { dirname } from '../../runtime/index.js';
import { staticImportsOf, type AnalysedFile } from '../../model/analysis.js';
import { IS_SERVER, not } from '../../model/condition.js';
import { areaOfLanguage } from '../../model/language.js';
import { shownPath } from '../../files/paths.js';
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

/** The modules of Node.js that bundlers have no stand-in for. */
const NODE_ONLY = /^node:(?:fs|child_process|cluster|net|tls|readline|worker_threads|test)\b/;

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

/** The step for a script that imports what only Node.js has, such as a release script. `file` is that module. */
export function nodeStep(file: AnalysedFile): Step | undefined {
  const link =
    areaOfLanguage(file.document.language) === 'js' &&
    staticImportsOf(file).find(({ target }) => NODE_ONLY.test(target));
  if (!link) return undefined;
  const transform = {
    ...keepFromBrowsers,
    deed: 'alone runs the scripts that import this',
    done: 'run only',
  };
  return { tool: 'Node.js', file: NODE_ONLY.exec(link.target)![0], transforms: [transform] };
}
