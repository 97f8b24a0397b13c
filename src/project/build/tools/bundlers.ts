import { at, Imported, isObject, OPEN, partsOf, stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import { Unreadable, type Step, type Transform } from '../step.js';
import { bundle, lowerSyntax, type DynamicImports } from '../transforms/scripts.js';
import { babelTransforms } from './babel.js';
import { postcssTransforms } from './postcss.js';
import { compact, engineAimAt, readStep } from './reader.js';
import { swcTransforms } from './swc.js';

/** Bundlers that leave lowering to loaders and plugins. By the name of their command and config. */
const BUNDLERS = new Map<string, { tool: string; imports: DynamicImports }>([
  ['webpack', { tool: 'webpack', imports: 'loaded' }],
  ['rspack', { tool: 'Rspack', imports: 'loaded' }],
  ['rsbuild', { tool: 'Rsbuild', imports: 'loaded' }],
  ['rollup', { tool: 'Rollup', imports: 'native' }],
  ['rolldown', { tool: 'Rolldown', imports: 'native' }],
  ['tsup', { tool: 'tsup', imports: 'native' }],
  ['tsdown', { tool: 'tsdown', imports: 'native' }],
  ['microbundle', { tool: 'Microbundle', imports: 'native' }],
  ['browserify', { tool: 'Browserify', imports: 'native' }],
]);

const CONFIG_ARGUMENTS = [
  { production: true, [OPEN]: true },
  { mode: 'production', [OPEN]: true },
];

export function readBundler(folder: Folder): Step[] {
  for (const [name, { tool, imports }] of BUNDLERS) {
    if (!folder.manifest && !folder.names.some((file) => file.startsWith(name))) continue;
    const file =
      folder.find(new RegExp(`^${name}\\.(?:config\\.)?prod\\w*\\..*[jt]s$`)) ??
      folder.find(new RegExp(`^${name}\\.(?:.*\\.)?[cm]?[jt]s$`));
    if (!file && folder.commands(new RegExp(`^${name}(?:-cli)?$`)).length === 0) continue;
    const step = readStep({ tool, file: file ?? folder.manifestFile, transforms: [bundle(imports)] }, () => {
      const transforms = file
        ? partsOf(folder.read(file, ...CONFIG_ARGUMENTS)).flatMap((part) => transformsOf(part, folder))
        : [];
      if (transforms.length === 0) throw new Unreadable('what its loaders and plugins do was not found');
      return { transforms };
    });
    return [step];
  }
  return [];
}

/** What one loader or plugin does, when its options are given in the bundler's config. */
function transformsOf(part: object, folder: Folder): Transform[] {
  const [name = ''] = part instanceof Imported ? [part.module] : stringsOf(at(part, 'loader'));
  const options = part instanceof Imported ? part.args?.[0] : at(part, 'options');
  if (!isObject(options)) return [];
  if (/\bbabel\b/.test(name)) return babelTransforms(options, folder);
  if (/\bswc\b/.test(name)) return swcTransforms(options.swc ?? options, folder);
  if (/\bpostcss\b/.test(name))
    return postcssTransforms(at(options.postcssOptions ?? options, 'plugins'), folder);
  const aim = /\besbuild\b/.test(name) ? engineAimAt(options, ['target'], folder) : undefined;
  return compact(aim && lowerSyntax('esbuild', aim, folder.data));
}
