// What the loaders and plugins in a bundler's config do, and to which files.
import {
  at,
  Imported,
  isKnown,
  isObject,
  itemsOf,
  partsOf,
  stringsOf,
  UNKNOWN,
  type ConfigFunction,
} from '../config/value.js';
import type { Folder } from '../folder.js';
import {
  COMPILERS,
  isOwnFile,
  onlyIn,
  type CompilerName,
  type PathFilter,
  type Step,
  type Transform,
} from '../step.js';
import { compileStyles } from '../transforms/styles.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { babelStep } from './babel.js';
import { pathMatcher } from './file-filters.js';
import { postcssTransforms } from './postcss.js';
import { compact } from './reader.js';
import { swcTransforms } from './swc.js';
import { engineTargetAt, queryTargetAt } from './target-settings.js';

/** One use of a loader or plugin. */
interface Loader {
  /** Undefined if only running the config would tell. */
  name?: string;
  options?: unknown;
  matches: PathFilter;
}

const RUNS: Record<CompilerName, RegExp> = {
  babel: /\bbabel\b/,
  swc: /\bswc\b/,
  typescript: /\bts-loader\b|\btypescript/,
  postcss: /\bpostcss\b/,
};
/** The blocks of a component go through the rules for these. */
const BLOCK_ENDINGS = ['.js', '.ts', '.css', '.scss', '.less'];

export interface Loading extends Required<Pick<Step, 'transforms' | 'runs'>> {
  /** Some rule or plugin is computed. */
  isOpen: boolean;
}

/** For webpack's `module.rules`, and for the plugins of Rollup, Vite and the like. */
export function readLoaders(rules: unknown, plugins: unknown, folder: Folder): Loading {
  const loaders = [...loadersOfRules(rules, () => true, folder), ...loadersOfPlugins(plugins, folder)];
  const runs: Loading['runs'] = {};
  for (const compiler of COMPILERS) {
    const users = loaders.filter(
      ({ name, options }) =>
        name === undefined || (RUNS[compiler].test(name) && readsConfig(compiler, options)),
    );
    if (users.length > 0) runs[compiler] = (path) => users.some(({ matches }) => matches(path));
  }
  return {
    transforms: loaders.flatMap((loader) => onlyIn(loader.matches, transformsOf(loader, folder))),
    runs,
    isOpen: loaders.some(({ name }) => name === undefined),
  };
}

function loadersOfRules(rules: unknown, outer: PathFilter, folder: Folder): Loader[] {
  return itemsOf(rules).flatMap((rule): Loader[] => {
    if (!isObject(rule)) return [{ matches: (path) => outer(path) && isOwnFile(path) }];
    const own = ruleMatcher(rule, folder);
    const matches: PathFilter = (path) => outer(path) && own(path);
    const uses = [rule.use, rule.loaders, rule.loader && rule].flatMap(itemsOf);
    return [
      ...uses.map((use) => {
        const name = isObject(use) ? use.loader : use;
        // A helper such as `MiniCssExtractPlugin.loader` is named by its package.
        const known = name instanceof Imported ? name.module : stringsOf(name)[0];
        return { name: known, options: isObject(use) ? use.options : undefined, matches };
      }),
      ...loadersOfRules([rule.oneOf, rule.rules].flatMap(itemsOf), matches, folder),
    ];
  });
}

/** A condition that is computed is taken to let the project's own files through, and no others. */
export function ruleMatcher(rule: unknown, folder: Folder): PathFilter {
  const passes = (path: string): boolean =>
    (['test', 'include', 'exclude'] as const).every((key) => {
      const condition = isObject(rule) ? rule[key] : undefined;
      const holds = condition === undefined ? key !== 'exclude' : holdsFor(condition, path, folder);
      return holds === UNKNOWN ? isOwnFile(path) : holds === (key !== 'exclude');
    });
  return (path) =>
    /\.(?:vue|svelte)$/.test(path) ? BLOCK_ENDINGS.some((ending) => passes(path + ending)) : passes(path);
}

function holdsFor(condition: unknown, path: string, folder: Folder): boolean | typeof UNKNOWN {
  if (typeof condition === 'string') return path.startsWith(folder.resolve(condition));
  if (condition instanceof RegExp) return condition.test(path);
  if (typeof condition === 'function') {
    const result = (condition as ConfigFunction)(path);
    return isKnown(result) ? Boolean(result) : UNKNOWN;
  }
  const each = (list: unknown): unknown[] => itemsOf(list).map((part) => holdsFor(part, path, folder));
  if (Array.isArray(condition)) {
    const results = each(condition);
    return results.includes(true) || (results.includes(UNKNOWN) && UNKNOWN);
  }
  if (!isObject(condition)) return UNKNOWN;
  const results = [
    ...each(condition.and),
    condition.or === undefined || holdsFor(itemsOf(condition.or), path, folder),
    ...each(condition.not).map((holds) => (holds === UNKNOWN ? holds : !holds)),
  ];
  return !results.includes(false) && (!results.includes(UNKNOWN) || UNKNOWN);
}

function loadersOfPlugins(plugins: unknown, folder: Folder): Loader[] {
  const named = partsOf(plugins)
    .filter((part) => part instanceof Imported)
    .map(({ module, args }): Loader => {
      const options = args?.[0];
      const [included, excluded] = ['include', 'exclude'].map((key) =>
        itemsOf(at(options, key)).filter(isKnown),
      );
      const matches: PathFilter = (path) =>
        (included!.length === 0 || pathMatcher(included!, folder.path)(path)) &&
        !(excluded!.length > 0 && pathMatcher(excluded!, folder.path)(path));
      return { name: module, options, matches };
    });
  return itemsOf(plugins).includes(UNKNOWN) ? [...named, { matches: isOwnFile }] : named;
}

function readsConfig(compiler: CompilerName, options: unknown): boolean {
  if (compiler === 'postcss') return at(options, 'postcssOptions', 'config') !== false;
  return compiler !== 'babel' || at(options, 'configFile') !== false || at(options, 'babelrc') !== false;
}

/** What one loader or plugin does, when its options are given in the bundler's config. */
function transformsOf({ name = '', options }: Loader, folder: Folder): Transform[] {
  if (name.includes('lightningcss-loader')) {
    const target = queryTargetAt(options, ['targets'], folder) ?? folder.browserslistTarget();
    return compileStyles('lightningcss', target, folder.data);
  }
  if (!isObject(options)) return [];
  if (RUNS.babel.test(name)) return babelStep(options, folder).transforms;
  if (RUNS.swc.test(name) && !name.includes('react')) return swcTransforms(options.swc ?? options, folder);
  if (RUNS.postcss.test(name))
    return postcssTransforms(at(options.postcssOptions ?? options, 'plugins'), folder);
  const target = /\besbuild\b/.test(name) ? engineTargetAt(options, ['target'], folder) : undefined;
  return compact(target && lowerSyntax('esbuild', target, folder.data));
}
