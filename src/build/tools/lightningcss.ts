import { ESNEXT, type BuildTarget } from '../target.js';
import { optionOf, type Command } from '../commands.js';
import { at, isObject, required } from '../config/value.js';
import type { Folder } from '../folder.js';
import { isActive, isOwnFile, type Step } from '../step.js';
import { compileStyles } from '../transforms/styles.js';
import { readBuildFiles } from './build-files.js';
import { readStep } from './reader.js';

const TOOL = 'Lightning CSS';

export function readLightningcss(folder: Folder): Step[] {
  const fromScripts = folder
    .commands(/^lightningcss$/)
    .map((command) =>
      readStep({ tool: TOOL, file: folder.manifestFile }, () =>
        stepFor(targetOfCommand(command, folder), folder),
      ),
    )
    .filter(isActive);
  const fromFiles = readBuildFiles(folder, TOOL, 'lightningcss', ({ path, args }) =>
    /^(?:transform|bundle|bundleAsync)$/.test(path.join())
      ? stepFor(lightningTargetAt(args?.[0], ['targets'], folder), folder)
      : undefined,
  );
  return [...fromScripts, ...fromFiles].map((step) => ({ ...step, only: 'styles', matches: isOwnFile }));
}

/** The target of Lightning CSS's `targets`, which has one byte each for a version's major, minor and patch. */
export function lightningTargetAt(config: unknown, path: string[], folder: Folder): BuildTarget | undefined {
  const fromCall = folder.targetOfCall(at(config, ...path));
  if (fromCall) return fromCall;
  const targets = required(config, ...path);
  if (!isObject(targets)) return undefined;
  const versions = Object.entries(targets).map(
    ([browser, bits]) => [browser, `${Number(bits) >> 16}.${(Number(bits) >> 8) & 0xff}`] as const,
  );
  return folder.targetOf(Object.fromEntries(versions));
}

function targetOfCommand(command: Command, folder: Folder): BuildTarget | undefined {
  const query = optionOf(command, '--targets', '-t');
  if (query) return folder.targetOf(query);
  return command.args.includes('--browserslist') ? folder.browserslistTarget() : undefined;
}

function stepFor(target: BuildTarget | undefined, folder: Folder): Partial<Step> {
  return { transforms: compileStyles('lightningcss', target ?? ESNEXT, folder.data) };
}
