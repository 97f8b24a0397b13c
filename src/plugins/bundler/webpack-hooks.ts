import { resolve } from 'node:path';
import type { Build, CheckBuild } from './build.js';

// The part of their interfaces that webpack and Rspack share, and that is used here.
interface Compiler {
  context: string;
  options: {
    mode?: string;
    devtool?: unknown;
    externalsPresets: { node?: boolean; web?: boolean };
  };
  webpack: { WebpackError: new (message: string) => Error };
  hooks: {
    afterCompile: { tapPromise(name: string, tap: (compilation: Compilation) => Promise<void>): void };
  };
  getInfrastructureLogger(name: string): { info(message: string): void };
}

interface Compilation {
  compiler: Compiler;
  errors: Error[];
  warnings: Error[];
  chunks: Iterable<Chunk>;
  chunkGraph: { getChunkModulesIterable(chunk: Chunk): Iterable<Module> };
  fileDependencies: Iterable<string>;
  outputOptions: { path: string };
  getPath(template: string, data: object): string;
  getAssets(): { name: string; source: { source(): string | Uint8Array } }[];
}

interface Chunk {
  files: Iterable<string>;
}

interface Module {
  /** Those that were concatenated into this one. */
  modules?: Module[];
  nameForCondition(): string | null | undefined;
}

const UNDER_EVAL =
  'This build is not checked, as an "eval" devtool turns its code into strings. Choose another devtool.';

export function webpackHooks(check: CheckBuild): (compiler: Compiler) => void {
  return (compiler) => {
    const messageOf = (text: string): Error => new compiler.webpack.WebpackError(`[compat-check] ${text}`);
    compiler.hooks.afterCompile.tapPromise('compat-check', async (compilation) => {
      const { externalsPresets, devtool, mode } = compiler.options;
      const isForServer = externalsPresets.node && !externalsPresets.web;
      // What a child compiler emits is among its parent's assets. The output of a failed build is not what would ship.
      if (isForServer || compilation.compiler !== compiler || compilation.errors.length > 0) return;

      if (typeof devtool === 'string' && devtool.includes('eval')) {
        // That is the default in development, where a warning would cover the page after each edit.
        if (mode === 'development') compiler.getInfrastructureLogger('compat-check').info(UNDER_EVAL);
        else compilation.warnings.push(messageOf(UNDER_EVAL));
        return;
      }
      const outcome = await check(buildOf(compilation));
      if (outcome)
        (outcome.hasFailed ? compilation.errors : compilation.warnings).push(messageOf(outcome.text));
    });
  };
}

function buildOf(compilation: Compilation): Build {
  const { chunks, chunkGraph, compiler, fileDependencies, outputOptions } = compilation;
  const modulesByName = new Map<string, string[]>();
  for (const chunk of chunks) {
    const modules = [...chunkGraph.getChunkModulesIterable(chunk)].flatMap(pathsOf);
    for (const name of chunk.files) if (/\.[cm]?js(?:\?|$)/.test(name)) modulesByName.set(name, modules);
  }
  const folder = compilation.getPath(outputOptions.path, {});
  return {
    root: compiler.context,
    sources: [...fileDependencies],
    files: compilation.getAssets().map(({ name, source }) => ({
      // `[name].js?[contenthash]` is written without its query.
      path: resolve(folder, name.replace(/^\/+|\?.*/g, '')),
      content: source.source(),
      modules: modulesByName.get(name),
    })),
  };
}

function pathsOf(module: Module): string[] {
  return module.modules?.flatMap(pathsOf) ?? [module.nameForCondition() ?? []].flat();
}
