import { readOptional, type Host } from '../../files/host.js';
import type { Imported } from '../config/value.js';
import type { Folder } from '../folder.js';
import { type Step, isActive } from '../step.js';
import { readStep } from './reader.js';

const BUILD_FILE = /^(?:es)?(?:build|bundle)(?:\.config)?\.[cm]?[jt]s$/;

/** The steps that a project's own build scripts set up by calling a package. `read` gives the step for one call. */
export function readBuildFiles(
  folder: Folder,
  tool: string,
  module: string,
  read: (call: Imported) => Partial<Step> | undefined,
): Step[] {
  const named = folder.names.filter((name) => BUILD_FILE.test(name)).map((name) => folder.resolve(name));
  const files = new Set([...folder.scriptFiles(), ...named]);
  return [...files]
    .filter((file) => importsModule(file, module, folder.host))
    .flatMap((file) => {
      let calls: Imported[] = [];
      const opened = readStep({ tool, file }, () => {
        calls = folder.modules().callsIn(file, new RegExp(`^${module}$`));
        return {};
      });
      return [opened, ...calls.map((call) => readStep({ tool, file }, () => read(call) ?? {}))].filter(
        isActive,
      );
    });
}

export function importsModule(file: string, module: string, host: Host): boolean {
  return new RegExp(`(?:from|import|require)[\\s(]*['"]${module}['"]`).test(readOptional(file, host) ?? '');
}
