import type { Transform } from '../step.js';
import { syntaxMatcher } from './scripts.js';

const isStaticModuleSyntax = syntaxMatcher(
  'statements.import',
  'statements.export',
  'statements.export.*',
  'statements.import.arbitrary_*',
);
const isResolvedByBundler = syntaxMatcher('statements.import.import_a*', 'grammar.hashbang_comments');
const isDynamicImport = syntaxMatcher('operators.import', 'operators.import.options_parameter');
const BUILD_TIME_META = /^\s*\??\.(?:env|glob|hot|webpackHot)\b/;

/** A compiler's turning of modules into CommonJS, or the like. */
export const convertModules: Transform = {
  on: 'scripts',
  action: 'rewrites import and export',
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
    action: 'removes import and export by bundling',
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
