import { isRecord, refuseUnknownKeys } from '../model/objects.js';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import { stringsOf } from '../model/config-values.js';

const BUILD_TOOLS = [
  'babel',
  'swc',
  'typescript',
  'esbuild',
  'oxc',
  'autoprefixer',
  'postcss-preset-env',
  'lightningcss',
  'bundler',
] as const;

export type BuildTool = (typeof BUILD_TOOLS)[number];

/** A build in the user's own words, for when its configs cannot be read. */
export interface DescribedBuild {
  tools: BuildTool[];
  /** What the tools build for: browserslist queries, or targets such as `es2018` and `safari14`. Default: browserslist's config. */
  targets?: string[];
  /** The version of core-js whose polyfills the build adds wherever they are used. */
  coreJs?: string;
}

/** The config's `build`, and the `--build` flag. */
export type BuildSetting = 'auto' | 'none' | DescribedBuild;

export const BUILD_EXAMPLE = '{ "tools": ["babel", "autoprefixer"], "targets": "defaults" }';

/** Checks the config's `build`. `where` names the place for messages, as in `"build" in package.json`. */
export function parseBuildSetting(value: unknown, where: string): BuildSetting {
  if (value === 'auto' || value === 'none') return value;
  if (!isRecord(value)) {
    const hint = typeof value === 'string' ? ` ${didYouMean(value, ['auto', 'none'])}` : '';
    throw new UserError(`${where} must be "auto", "none", or an object such as ${BUILD_EXAMPLE}.${hint}`);
  }
  refuseUnknownKeys(value, ['tools', 'targets', 'coreJs'], where);
  const { tools, targets, coreJs } = value;
  if (coreJs !== undefined && (typeof coreJs !== 'string' || !/^\d+(?:\.\d+){0,2}$/.test(coreJs))) {
    throw new UserError(`"coreJs" of ${where} must be a version in quotes, as in "3.40".`);
  }
  const names = stringsOf(tools, `"tools" of ${where}`);
  if (names.length === 0)
    throw new UserError(`"tools" of ${where} must be a string or a list of strings, as in ${BUILD_EXAMPLE}.`);
  return {
    tools: names.map((name) => toolOf(name, where)),
    ...(targets !== undefined && {
      targets: stringsOf(targets, `"targets" of ${where}`, '"safari >= 14" or "es2018"'),
    }),
    ...(coreJs !== undefined && { coreJs }),
  };
}

function toolOf(name: string, where: string): BuildTool {
  const tool = BUILD_TOOLS.find((known) => known === name);
  if (!tool) throw new UserError(`Unknown tool "${name}" in ${where}. ${didYouMean(name, BUILD_TOOLS)}`);
  return tool;
}
