import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BuildResult, PluginBuild } from 'esbuild';
import type { Build, CheckBuild, EmittedFile } from './build.js';

export function esbuildHooks(check: CheckBuild): { setup(build: PluginBuild): void } {
  return {
    setup(build) {
      const { initialOptions } = build;
      if (initialOptions.platform === 'node') return;
      initialOptions.metafile = true;
      build.onEnd(async (result) => {
        if (result.errors.length > 0) return undefined;
        const { absWorkingDir = process.cwd(), outdir, outfile } = initialOptions;
        if (!result.outputFiles && !outdir && !outfile) {
          return { warnings: [{ text: 'Standard output is not checked. Set "outfile" or "outdir".' }] };
        }
        const outcome = await check(buildOf(result, absWorkingDir));
        return outcome && { [outcome.hasFailed ? 'errors' : 'warnings']: [{ text: outcome.text }] };
      });
    },
  };
}

function buildOf({ metafile, outputFiles }: BuildResult, root: string): Build {
  const pathOf = (name: string): string => resolve(root, name.replace(/\?.*/, ''));
  const modulesByPath = new Map(
    Object.entries(metafile!.outputs).map(([name, { inputs }]) => [
      pathOf(name),
      Object.entries(inputs).flatMap(([input, { bytesInOutput }]) =>
        bytesInOutput > 0 ? pathOf(input) : [],
      ),
    ]),
  );
  const fileAt = (path: string, content: Uint8Array): EmittedFile => ({
    path,
    content,
    modules: modulesByPath.get(path),
  });
  return {
    root,
    sources: Object.keys(metafile!.inputs).map(pathOf),
    files:
      outputFiles?.map(({ path, contents }) =>
        // With nowhere to write to, esbuild makes one file, which it names so.
        fileAt(path === '<stdout>' ? [...modulesByPath.keys()][0]! : path, contents),
      ) ?? [...modulesByPath.keys()].map((path) => fileAt(path, readFileSync(path))),
  };
}
