import type { Command } from '../commands.js';
import { at, Imported, isKnown, isObject, itemsOf, required } from '../config/value.js';
import type { Folder } from '../folder.js';
import { Unreadable, type Step, type Transform } from '../step.js';
import { writeNestedSchemes } from '../transforms/additions.js';
import { STYLE_LOWERINGS } from '../transforms/style-lowerings.js';
import { addPrefixes, compileStyles, lowerStyles } from '../transforms/styles.js';
import { compact, readStep } from './reader.js';
import { queryTargetAt } from './target-settings.js';

export const POSTCSS_CONFIG =
  /^(?:postcss\.config\.(?:[cm]?[jt]s|json)|\.postcssrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?)$/;

/** The options that Next.js and Create React App give postcss-preset-env. */
export const STABLE_CSS = { stage: 3, features: { 'custom-properties': false } };

/** What each plugin lowers, where its name is not `postcss-` and that of a feature. */
const FEATURES = new Map(
  Object.entries({
    nesting: 'nesting-rules',
    nested: 'nesting-rules',
    'tailwindcss/nesting': 'nesting-rules',
    '@tailwindcss/nesting': 'nesting-rules',
    'custom-media': 'custom-media-queries',
    'media-minmax': 'media-query-ranges',
    'css-variables': 'custom-properties',
    logical: 'logical-properties-and-values',
    'selector-not': 'not-pseudo-class',
    'color-hex-alpha': 'hexadecimal-alpha-notation',
    'color-mix-function': 'color-mix',
    place: 'place-properties',
    'preset-mantine': 'nesting-rules light-dark-function',
  }),
);

export function readPostcss(folder: Folder): Step[] {
  const file = folder.find(POSTCSS_CONFIG);
  const flagged = folder.commands(/^postcss$/).flatMap(wordsAfterUse);
  if (!file && !folder.manifest?.postcss && flagged.length === 0) return [];
  const step = readStep({ tool: 'PostCSS', file: file ?? folder.manifestFile }, () => {
    const config = file
      ? folder.read(file, { env: 'production', mode: 'production', options: {}, file: {} })
      : (folder.manifest?.postcss ?? { plugins: flagged });
    return { transforms: postcssTransforms(at(config, 'plugins'), folder) };
  });
  return [step];
}

/** The plugins of `--use a b` are among these. Any other word matches no plugin. */
function wordsAfterUse({ args }: Command): string[] {
  const flag = args.findIndex((word) => word === '-u' || word === '--use');
  return flag < 0 ? [] : args.slice(flag + 1);
}

/** What a list or object of PostCSS plugins does. */
export function postcssTransforms(plugins: unknown, folder: Folder): Transform[] {
  if (!isKnown(plugins)) throw new Unreadable('its PostCSS plugins are computed');
  const entries = isObject(plugins)
    ? Object.entries(plugins).filter(([, options]) => options !== false)
    : itemsOf(plugins).flatMap(entryOf);
  const names = entries.map(([name]) => name.replace(/^(?:@csstools\/)?postcss-/, ''));
  const include = names
    .flatMap((name) => FEATURES.get(name)?.split(' ') ?? name)
    .filter((name) => STYLE_LOWERINGS.some((row) => row.name === name));
  return compact(
    include.length > 0 && lowerStyles('postcss-preset-env', undefined, folder.data, { include }),
    names.includes('light-dark-function') && writeNestedSchemes,
    ...entries.map(([name, options]) => {
      if (name === 'autoprefixer') return autoprefixer(options, folder);
      if (name === 'postcss-preset-env') return presetEnv(options, folder);
      return (
        name === 'postcss-lightningcss' &&
        compileStyles(
          'lightningcss',
          queryTargetAt(options, ['browsers'], folder) ?? folder.browserslistTarget(),
          folder.data,
        )
      );
    }),
  );
}

function entryOf(plugin: unknown): [string, unknown][] {
  const [name, options] = itemsOf(plugin);
  if (name instanceof Imported) return [[name.module, name.args?.[0] ?? options]];
  return typeof name === 'string' ? [[name, options]] : [];
}

export function autoprefixer(
  options: unknown,
  folder: Folder,
  inherited = folder.browserslistTarget(),
): Transform | undefined {
  if (options === false || at(options, 'add') === false) return undefined;
  const target =
    queryTargetAt(options, ['overrideBrowserslist'], folder) ??
    queryTargetAt(options, ['browsers'], folder) ??
    inherited;
  const grid = at(options, 'grid');
  return addPrefixes('autoprefixer', target, folder.data, isKnown(grid) && Boolean(grid));
}

export function presetEnv(
  options: unknown,
  folder: Folder,
  target = queryTargetAt(options, ['browsers'], folder) ?? folder.browserslistTarget(),
): Transform[] {
  const stage = required(options, 'stage') ?? 2;
  const features = at(options, 'features');
  // `['auto', options]` leaves the choice to the targets.
  const choices = Object.entries(isObject(features) ? features : {}).filter(
    ([, choice]) => isKnown(choice) && itemsOf(choice)[0] !== 'auto',
  );
  const isOn = (choice: unknown): boolean => Boolean([choice].flat()[0]);
  return compact(
    lowerStyles('postcss-preset-env', target, folder.data, {
      stage: stage === false ? Infinity : Number(stage),
      include: choices.filter(([, choice]) => isOn(choice)).map(([name]) => name),
      exclude: choices.filter(([, choice]) => !isOn(choice)).map(([name]) => name),
    }),
    autoprefixer(at(options, 'autoprefixer'), folder, target),
  );
}
