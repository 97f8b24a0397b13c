import type { CompatData } from '../../data/compat-data.js';
import { keyMatcher } from '../../model/key-pattern.js';
import { coreJsModules, keysOfModules } from '../../polyfills/core-js.js';
import { lacks, type BuildTarget } from '../target.js';
import type { Transform, Exceptions } from '../step.js';

export interface CoreJsOptions extends Exceptions {
  /** Default: the newest that is known. */
  version?: string;
  proposals?: boolean;
}

/** Adds the core-js modules that the code uses and the target lacks. Without a target, all that it uses. */
export function injectCoreJs(
  target: BuildTarget | undefined,
  options: CoreJsOptions,
  data: CompatData,
): Transform {
  const { version, proposals, include = [], exclude = [] } = options;
  let keys: { offered: Set<string>; forced: Set<string> } | undefined;
  const findKeys = (): NonNullable<typeof keys> => {
    // A module that was only a proposal in this version is taken too, once it has become a standard.
    const standard = new Set(coreJsModules('stable', undefined));
    const isExcluded = keyMatcher(exclude);
    const modules = coreJsModules('', version).filter(
      (name) => !isExcluded(name) && (proposals || standard.has(name.replace(/^esnext/, 'es'))),
    );
    const forced = modules.filter(keyMatcher(include));
    return { offered: new Set(keysOfModules(modules, data)), forced: new Set(keysOfModules(forced, data)) };
  };
  return {
    on: 'scripts',
    action: `adds the polyfills of core-js${version ? ` ${version}` : ''} where they are used`,
    done: 'polyfilled',
    serves({ feature, syntax, spelling }) {
      if (syntax || spelling !== undefined) return false;
      keys ??= findKeys();
      // A target without browsers says nothing of built-ins, so all are added.
      const isWanted = !target?.releases || keys.forced.has(feature) || lacks(target, feature, data);
      return isWanted && keys.offered.has(feature);
    },
  };
}

/** Polyfills that a framework loads on every page. */
export function loadPolyfills(what: string, findKeys: () => string[]): Transform {
  let keys: Set<string> | undefined;
  return {
    on: 'scripts',
    action: `loads ${what}`,
    done: 'polyfilled',
    serves: ({ feature, syntax }) => !syntax && (keys ??= new Set(findKeys())).has(feature),
  };
}
