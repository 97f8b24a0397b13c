import { ESNEXT, type BuildTarget } from '../target.js';
import { optionOf, type Command } from '../commands.js';
import { at, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isActive, isAnyFile, isOwnFile, type Step, type Transform } from '../step.js';
import { keepNames } from '../transforms/additions.js';
import { bundle } from '../transforms/modules.js';
import { lowerBeforeTreeShaking } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { readBuildFiles } from './build-files.js';
import { compact, readStep } from './reader.js';
import { resolutionOf } from './resolution.js';
import { engineTargetAt } from './target-settings.js';

export function readEsbuild(folder: Folder): Step[] {
  const fromScripts = folder
    .commands(/^esbuild$/)
    .map((command) =>
      readStep({ tool: 'esbuild', file: folder.manifestFile }, () => stepOf(optionsOf(command), folder)),
    )
    .filter(isActive);
  const fromFiles = readBuildFiles(folder, 'esbuild', 'esbuild', ({ path, args }) =>
    /^(?:build|buildSync|context)$/.test(path.join()) ? stepOf(args?.[0], folder) : undefined,
  );
  return [...fromScripts, ...fromFiles];
}

function optionsOf(command: Command): object {
  const entries = ['target', 'platform', 'format', 'outdir', 'outfile'].map(
    (name) => [name, optionOf(command, `--${name}`)] as const,
  );
  return {
    ...Object.fromEntries(entries),
    bundle: command.args.includes('--bundle'),
    minify: command.args.includes('--minify'),
    keepNames: command.args.includes('--keep-names'),
    external: command.args.flatMap((word) => /^--external:(.+)/.exec(word)?.[1] ?? []),
    splitting: command.args.includes('--splitting'),
  };
}

function stepOf(options: unknown, folder: Folder): Partial<Step> {
  // A second build, for the server, says nothing of what browsers get.
  if (at(options, 'platform') === 'node') return {};
  const target = engineTargetAt(options, ['target'], folder);
  const bundles = at(options, 'bundle') === true;
  const external = at(options, 'packages') === 'external' ? /^[^./]/ : at(options, 'external');
  return {
    transforms: compact(
      target && lowerBeforeTreeShaking('esbuild', target, folder.data),
      at(options, 'keepNames') === true && keepNames(target ?? ESNEXT, folder.data),
      esbuildStyles(target ?? ESNEXT, folder, { minifies: at(options, 'minify') === true }),
      bundles && bundle(at(options, 'splitting') ? 'native' : 'inlined'),
    ),
    untouched: stringsOf([at(options, 'outdir'), at(options, 'outfile')]).map((path) => folder.resolve(path)),
    ...(bundles
      ? {
          // Only a plugin can run another tool.
          runs: at(options, 'plugins') ? { postcss: isAnyFile } : {},
          resolution: () => resolutionOf(at(options, 'alias'), external, folder),
          howToTranspile: () => "Set esbuild's target to your oldest browsers.",
        }
      : { matches: isOwnFile }),
  };
}

/** `isOld` is for an esbuild that comes inside another tool. */
export function esbuildStyles(
  target: BuildTarget,
  folder: Folder,
  { isOld = folder.isBefore('esbuild', '0.25.11'), minifies = true },
): Transform[] {
  return compileStyles('esbuild', target, folder.data, {
    exclude: isOld ? ['media-query-ranges'] : [],
    minifies,
  });
}
