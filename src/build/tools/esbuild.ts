import type { Aim } from '../aim.js';
import { optionOf, type Command } from '../commands.js';
import { at, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { type Step, type Transform, isActive } from '../step.js';
import { bundle } from '../transforms/modules.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { readBuildFiles } from './build-files.js';
import { compact, readStep } from './reader.js';
import { engineAimAt } from './targets.js';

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
    splitting: command.args.includes('--splitting'),
  };
}

function stepOf(options: unknown, folder: Folder): Partial<Step> {
  // A second build, for the server, says nothing of what browsers get.
  if (at(options, 'platform') === 'node') return {};
  const aim = engineAimAt(options, ['target'], folder);
  const bundles = at(options, 'bundle') === true;
  return {
    transforms: compact(
      aim && lowerSyntax('esbuild', aim, folder.data),
      aim && esbuildStyles(aim, folder),
      bundles && bundle(at(options, 'splitting') ? 'native' : 'inlined'),
    ),
    compilesAlone: bundles,
    untouched: stringsOf([at(options, 'outdir'), at(options, 'outfile')]).map((path) => folder.resolve(path)),
  };
}

export function esbuildStyles(
  aim: Aim,
  folder: Folder,
  isOld = folder.isBefore('esbuild', '0.25.11'),
): Transform[] {
  return compileStyles('esbuild', aim, folder.data, { exclude: isOld ? ['media-query-ranges'] : [] });
}
