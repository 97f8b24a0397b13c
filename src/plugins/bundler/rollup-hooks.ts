import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Plugin, ResolvedConfig, Rolldown } from 'vite';
import type { Build, CheckBuild } from './build.js';

// Rolldown's types stand for Rollup's too. Only Rollup tells which files it read besides the modules.
type Context = Rolldown.PluginContext & { getWatchFiles?: () => string[] };
type Output = Rolldown.NormalizedOutputOptions;
type Bundle = Rolldown.OutputBundle;

/** `post`, as Vite adds pages and stylesheets, and rewrites chunks, in this same hook. */
const order = 'post';

export function rollupHooks(check: CheckBuild): Partial<Rolldown.Plugin> {
  return {
    generateBundle: {
      order,
      async handler(output, bundle) {
        if (!isForNode(output, bundle))
          await report(this, check, buildOf(this, output, bundle, process.cwd()));
      },
    },
  };
}

export function viteHooks(check: CheckBuild): Partial<Plugin> {
  let resolved: ResolvedConfig;
  return {
    apply: 'build',
    enforce: 'post',
    configResolved(config) {
      resolved = config;
    },
    generateBundle: {
      order,
      async handler(output, bundle) {
        // From Vite 6 on, one config may have a build for the client and one for the server.
        const config = this.environment?.config ?? resolved;
        if (config.consumer === 'server' || config.build.ssr) return;
        const publicFolder = (config.build.copyPublicDir && config.publicDir) || undefined;
        await report(this, check, { ...buildOf(this, output, bundle, config.root), publicFolder });
      },
    },
  };
}

/** Rollup has no platform. No browser loads CommonJS, or a module that imports from Node.js. */
function isForNode({ format }: Output, bundle: Bundle): boolean {
  const importsNode = (file: Bundle[string]): boolean =>
    file.type === 'chunk' && file.imports.some(isBuiltin);
  return format === 'cjs' || (format === 'es' && Object.values(bundle).some(importsNode));
}

function buildOf(context: Context, { dir, file }: Output, bundle: Bundle, root: string): Build {
  const folder = resolve(root, dir ?? dirname(file ?? '.'));
  return {
    root,
    sources: [...context.getModuleIds(), ...(context.getWatchFiles?.() ?? [])].map(pathOf),
    files: Object.values(bundle).map((emitted) => {
      const path = resolve(folder, emitted.fileName);
      if (emitted.type === 'asset') return { path, content: emitted.source };
      const kept = Object.entries(emitted.modules).filter(([, { renderedLength }]) => renderedLength > 0);
      return { path, content: emitted.code, modules: kept.map(([id]) => pathOf(id)) };
    }),
  };
}

/** `App.vue?vue&type=script` is a part of App.vue. */
function pathOf(id: string): string {
  return id.replace(/\?.*/, '');
}

async function report(context: Context, check: CheckBuild, build: Build): Promise<void> {
  const outcome = await check(build);
  // The stack would only show this plugin.
  if (outcome?.hasFailed) context.error(Object.assign(new Error(outcome.text), { stack: '' }));
  if (outcome) context.warn(outcome.text);
}
