// The frameworks that are plugins of Vite.
import { at, isObject, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { runtimeImports } from '../runtimes.js';
import { HTTP_METHOD, type Resolution, type Step } from '../step.js';
import { readOrEmpty } from './reader.js';

export const SVELTEKIT: Partial<Step> = {
  conventions: {
    server: /(?:[.+]server|\.remote)\.[jt]s$|^src\/lib\/server\//,
    browser: /^src\/(?:routes\/(?:.*\/)?\+|params\/)/,
  },
  virtualModules: [['$app', '@sveltejs/kit/src/runtime/app']],
  runtime: runtimeImports('$app/../client/client.js', 'start'),
};
const REMIX: Partial<Step> = {
  conventions: {
    server: /\.server(?:\.[jt]sx?$|\/)/,
    browser: /^(?:app|src)\/(?:root\.|routes\/)/,
    serverExports: /^(?:loader|action|headers)$/,
  },
};
const TANSTACK_START: Partial<Step> = {
  conventions: { server: /\.server\.[jt]sx?$/, browser: /^(?:app|src)\/(?:routes\/(?!(?:.*\/)?-)|router\.)/ },
};
const SOLID_START: Partial<Step> = {
  conventions: {
    server: /^src\/middleware\b/,
    browser: /^src\/(?:routes\/|app\.)/,
    serverExports: HTTP_METHOD,
  },
};
const QWIK: Partial<Step> = {
  conventions: {
    server: /^src\/routes\/plugin[@.]/,
    browser: /^src\/(?:routes\/|root\.)/,
    serverExports: /^on(?:Request|Get|Head|Post|Put|Patch|Delete|Options)$/,
  },
};

/** By their package. */
export const FRAMEWORKS = Object.entries({
  '@sveltejs/kit': SVELTEKIT,
  '@remix-run/dev': REMIX,
  '@react-router/dev': REMIX,
  '@tanstack/react-start': TANSTACK_START,
  '@tanstack/solid-start': TANSTACK_START,
  '@solidjs/start': SOLID_START,
  '@builder.io/qwik-city': QWIK,
  '@qwik.dev/router': QWIK,
});

/** SvelteKit's tsconfig has them too, but is only written by a build. */
export function withKitAliases(resolution: Resolution, folder: Folder): Resolution {
  const file = folder.find(/^svelte\.config\.[jt]s$/);
  const config = readOrEmpty(() => file && folder.read(file));
  const alias = at(config, 'kit', 'alias');
  const aliases = Object.entries(isObject(alias) ? alias : {}).flatMap(([name, path]) =>
    stringsOf(path).map((each) => ({
      name: name.replace('/*', ''),
      exact: false,
      target: folder.resolve(each.replace('/*', '')),
    })),
  );
  return { ...resolution, aliases: [...resolution.aliases, ...aliases] };
}
