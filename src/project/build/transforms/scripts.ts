import type { CompatData } from '../../../data/compat-data.js';
import babelTargets from '../../../generated/babel-targets.js';
import { anyOf, type Condition } from '../../../model/condition.js';
import { keyMatcher } from '../../../model/key-pattern.js';
import { remember } from '../../../model/objects.js';
import { listOf } from '../../../model/words.js';
import { coreJsModules, keysOfModules } from '../../polyfills/core-js.js';
import { lacks, type Aim } from '../aim.js';
import type { Transform } from '../step.js';
import { NEVER_PRINTED, SCRIPT_LOWERINGS, type Compiler, type ScriptLowering } from './script-lowerings.js';

/** By transform, then by BCD browser: the first release that Babel trusts with the syntax. */
export type BabelTargets = Record<string, Record<string, string>>;

/** Transforms and core-js modules that a config turns on or off by name, whatever its targets. */
export interface Exceptions {
  include?: readonly string[];
  exclude?: readonly string[];
}

const inLanguage = (key: string): string => `javascript.${key}`;
const isNeverPrinted = keyMatcher(NEVER_PRINTED.map(inLanguage));

/** Without an aim, only the transforms that are included run. */
export function lowerSyntax(
  compiler: Compiler,
  aim: Aim | undefined,
  data: CompatData,
  exceptions: Exceptions = {},
): Transform {
  const { include = [], exclude = [] } = exceptions;
  const [isIncluded, isExcluded] = [keyMatcher(include), keyMatcher(exclude)];
  const runs = (row: ScriptLowering): boolean =>
    row.by.includes(compiler) &&
    !isExcluded(row.name) &&
    (isIncluded(row.name) || (aim !== undefined && isNeeded(row, compiler, aim, data)));

  const conditions = new Map<string, Condition>();
  const conditionOf = (key: string): Condition =>
    remember(conditions, key, () => {
      const row = SCRIPT_LOWERINGS.find(
        (candidate) => keyMatcher(candidate.keys.map(inLanguage))(key) && runs(candidate),
      );
      if (!row) return isNeverPrinted(key);
      const result = row.becomes && inLanguage(row.becomes);
      return !result || anyOf({ feature: result }, conditionOf(result));
    });

  return {
    on: 'scripts',
    deed: deedOf(aim, include),
    done: 'lowered',
    serves: (use) => use.syntax === true && conditionOf(use.feature),
  };
}

function deedOf(aim: Aim | undefined, include: readonly string[]): string {
  if (!aim) return `runs the transforms ${listOf(include)}`;
  return /^esnext$/i.test(aim.label) ? 'keeps the newest syntax' : `lowers syntax for ${aim.label}`;
}

function isNeeded(
  { name, edition, keys }: ScriptLowering,
  compiler: Compiler,
  aim: Aim,
  data: CompatData,
): boolean {
  if (edition > (aim.edition ?? Infinity)) return true;
  if (compiler === 'esbuild') return lacks(aim, inLanguage(keys[0]!), data, false);
  // Babel's data, which SWC and Oxc follow, also counts a release with a known bug as lacking.
  const distrusted = Object.entries(babelTargets[name] ?? {}).reduce(
    (releases, [browser, since]) => releases | data.releases.range(browser, undefined, since),
    0n,
  );
  return (distrusted & aim.releases) !== 0n || lacks(aim, inLanguage(keys[0]!), data);
}

const isStaticModuleSyntax = keyMatcher(
  ['statements.import', 'statements.export', 'statements.export.*', 'statements.import.arbitrary_*'].map(
    inLanguage,
  ),
);
const isResolvedByBundler = keyMatcher(
  ['statements.import.import_a*', 'grammar.hashbang_comments'].map(inLanguage),
);
const isDynamicImport = keyMatcher(
  ['operators.import', 'operators.import.options_parameter'].map(inLanguage),
);
const BUILD_TIME_META = /^\s*\??\.(?:env|glob|hot|webpackHot)\b/;

/** A compiler's turning of modules into CommonJS, or the like. */
export const convertModules: Transform = {
  on: 'scripts',
  deed: 'rewrites import and export',
  done: 'rewritten',
  serves: ({ feature }) => isStaticModuleSyntax(feature) || feature === 'javascript.operators.import',
};

/**
 * What a bundler does with `import()`: leaves it to the browser, inlines the module, or loads it with a
 * runtime of its own, which then also stands in for `import.meta` and top-level await.
 */
export type DynamicImports = 'native' | 'inlined' | 'loaded';

export function bundle(imports: DynamicImports): Transform {
  return {
    on: 'scripts',
    deed: 'removes import and export by bundling',
    done: 'bundled',
    serves({ feature, end }, document) {
      if (isStaticModuleSyntax(feature) || isResolvedByBundler(feature)) return true;
      if (isDynamicImport(feature)) return imports !== 'native';
      if (feature === 'javascript.operators.await.top_level') return imports === 'loaded';
      return (
        feature === 'javascript.operators.import_meta' &&
        (imports === 'loaded' || BUILD_TIME_META.test(document.text.slice(end, end + 40)))
      );
    },
  };
}

export interface CoreJsOptions extends Exceptions {
  /** Default: the newest that is known. */
  version?: string;
  proposals?: boolean;
}

/** Adds the core-js modules that the code uses and the aim lacks. Without an aim, all that it uses. */
export function injectCoreJs(aim: Aim | undefined, options: CoreJsOptions, data: CompatData): Transform {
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
    deed: `adds the polyfills of core-js${version ? ` ${version}` : ''} where they are used`,
    done: 'polyfilled',
    serves({ feature, syntax, spelling }) {
      if (syntax || spelling !== undefined) return false;
      keys ??= findKeys();
      // An aim without browsers says nothing of built-ins, so all are added.
      const isWanted = !aim?.releases || keys.forced.has(feature) || lacks(aim, feature, data);
      return isWanted && keys.offered.has(feature);
    },
  };
}

/** Polyfills that a framework loads on every page. */
export function loadPolyfills(what: string, findKeys: () => string[]): Transform {
  let keys: Set<string> | undefined;
  return {
    on: 'scripts',
    deed: `loads ${what}`,
    done: 'polyfilled',
    serves: ({ feature, syntax }) => !syntax && (keys ??= new Set(findKeys())).has(feature),
  };
}
