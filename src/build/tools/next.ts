import { readOptional } from '../../files/host.js';
import { packageNameIn } from '../../model/package-name.js';
import { HAS_MODULES, not } from '../../model/condition.js';
import { coreJsKeys } from '../../polyfills/core-js.js';
import { keysOf } from '../../polyfills/key-list.js';
import { FETCH, URL_AND_PARAMS } from '../../polyfills/packages/common-keys.js';
import { OPEN, settingIn, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import {
  isAnyFile,
  isOwnFile,
  onlyIn,
  onlyWhere,
  type Conventions,
  type Floor,
  type PathFilter,
  type Step,
  type Transform,
} from '../step.js';
import { targetOfEngines } from '../target.js';
import { loadPolyfills } from '../transforms/polyfills.js';
import { MINIFIED_AWAY, REGEX_TRANSFORMS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { compileStyles } from '../transforms/styles.js';
import { appStep } from './frameworks.js';
import { POSTCSS_CONFIG, presetEnv, STABLE_CSS } from './postcss.js';
import { compact, readLater, readStep } from './reader.js';

/** From each version on, as shared/lib/modern-browserslist-target.js has them. */
const DEFAULT_TARGETS: [since: string, targets: string][] = [
  ['16', 'chrome111 edge111 firefox111 safari16.4'],
  ['13', 'chrome64 edge79 firefox67 opera51 safari12'],
  ['0', 'ie11'],
];

/** What build/polyfills/polyfill-module.js has, by the version that added it. */
const POLYFILLS = {
  '0': 'String.{trimStart,trimEnd} Symbol.description Array.{flat,flatMap} Promise.finally Object.fromEntries',
  '13': 'Array.at',
  '14.2': 'Object.hasOwn',
  '14.2.13': 'URL.canParse',
};

const CONVENTIONS: Conventions = {
  server:
    /^(?:src\/)?(?:pages\/api\/|pages\/_document\.|(?:app\/(?:.*\/)?(?:route|sitemap|robots|manifest|icon|apple-icon|\w+-image)|middleware|proxy|instrumentation)\.[jt]sx?$)/,
  browser: /^(?:src\/)?pages\//,
  serverExports: /^get(?:ServerSideProps|StaticProps|StaticPaths)$/,
  serverComponents:
    /^(?:src\/)?app\/(?:api\/|(?:.*\/)?(?:page|layout|template|loading|default|not-found)\.[jt]sx?$)/,
};

const WAY_OUT =
  'name your browsers in a browserslist config, for which Next.js then compiles its own code too';

function floorSince16(folder: Folder, usesTurbopack: boolean): Floor {
  // Only the Pages Router had any before 16.2.
  const hasStaticBlocks =
    !folder.isBefore('next', '16.2') ||
    ['.', 'src'].some((parent) => folder.host.namesIn(folder.resolve(parent)).includes('pages'));
  return {
    by: 'Next.js 16',
    features: {
      '?.': { feature: 'javascript.operators.optional_chaining', syntax: true },
      '??=': { feature: 'javascript.operators.nullish_coalescing_assignment', syntax: true },
      ...(hasStaticBlocks && {
        'static blocks': { feature: 'javascript.classes.static.initialization_blocks', syntax: true },
      }),
      ...(usesTurbopack && { globalThis: { feature: 'javascript.builtins.globalThis', impact: 'fatal' } }),
    },
    browsers: 'Chrome 111, Firefox 111 and Safari 16.4',
    wayOut: usesTurbopack ? `${WAY_OUT}. Only \`next build --webpack\` does without globalThis` : WAY_OUT,
    origin: 'next',
  };
}

export function readNext(folder: Folder): Step[] {
  const file = folder.find(/^next\.config\.[cm]?[jt]s$/);
  const commands = folder.commands(/^next$/);
  if (!file && commands.length === 0 && !(folder.declares('next') && folder.find(/^(?:app|pages|src)$/)))
    return [];
  const { data } = folder;
  const isBefore = (version: string): boolean => folder.isBefore('next', version);
  const flags = commands.find(({ args }) => args[0] === 'build')?.args ?? [];
  const usesTurbopack = isBefore('16')
    ? flags.some((flag) => /^--turbo/.test(flag))
    : !flags.includes('--webpack');
  const config = readLater(() => file && folder.read(file, 'phase-production-build', { [OPEN]: true }));
  const isCompiled: PathFilter = (path) =>
    usesTurbopack ||
    isOwnFile(path) ||
    ['next', ...stringsOf(settingIn(config(), 'transpilePackages'))].includes(packageNameIn(path) ?? '');

  const base: Step = {
    ...appStep('Next.js', file, folder),
    runs: { postcss: isAnyFile, ...(folder.find(/^\.babelrc|^babel\.config/) && { babel: isCompiled }) },
    conventions: CONVENTIONS,
    floor: isBefore('16') ? undefined : floorSince16(folder, usesTurbopack),
    ...(!usesTurbopack && {
      howToTranspile: (name) => `Add '${name}' to transpilePackages in next.config.js.`,
    }),
  };
  const step = readStep(base, () => {
    const [, defaults] = DEFAULT_TARGETS.find(([since]) => !isBefore(since))!;
    const target = folder.configuredTarget() ?? targetOfEngines(defaults.split(' '), data);
    const usesLightning =
      usesTurbopack || /\buseLightningcss\s*:\s*true/.test((file && readOptional(file, folder.host)) ?? '');
    // With webpack, a PostCSS config replaces the built-in one.
    const hasOwnPostcss = Boolean(folder.find(POSTCSS_CONFIG) ?? folder.manifest?.postcss);
    return {
      transforms: compact(
        onlyIn(isCompiled, [
          lowerSyntax('swc', target, data, { include: MINIFIED_AWAY, exclude: REGEX_TRANSFORMS }),
        ]),
        usesLightning
          ? compileStyles('lightningcss', target, data, { include: ['nesting-rules', 'media-query-ranges'] })
          : !hasOwnPostcss && presetEnv(STABLE_CSS, folder, target),
        polyfills(folder),
      ),
    };
  });
  return [step];
}

function polyfills(folder: Folder): Transform[] {
  const { data } = folder;
  const names = Object.entries(POLYFILLS).flatMap(([since, list]) =>
    folder.isBefore('next', since) ? [] : list,
  );
  // polyfill-nomodule.js has the ES2015 to ES2019 of core-js, but for Math.
  const forOldBrowsers = (): string[] => [
    ...coreJsKeys('shim', '2', data).filter((key) => !key.includes('.Math.')),
    ...keysOf(`${FETCH} ${URL_AND_PARAMS}`, data),
  ];
  return [
    loadPolyfills('its own polyfills', () => keysOf(names.join(' '), data)),
    onlyWhere(not(HAS_MODULES), loadPolyfills('its own polyfills', forOldBrowsers)),
  ];
}
