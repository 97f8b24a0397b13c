import { readOptional } from '../../files/host.js';
import type { Folder } from '../folder.js';
import { isAnyFile, isOwnFile, onlyIn, type Step } from '../step.js';
import { babelStep, readBabel } from './babel.js';

/** Encore runs preset-env unless Babel has a config of its own. Its options are set in a callback, so they are read as text. */
export function encoreBabel(file: string, folder: Folder): Partial<Step> | undefined {
  if (readBabel(folder).length > 0) return undefined;
  const text = readOptional(file, folder.host)?.replace(/^\s*\/\/.*/gm, '') ?? '';
  const [useBuiltIns, corejs] = ['useBuiltIns', 'corejs'].map(
    (name) => new RegExp(`${name}\\W+(?:version\\W+)?([\\w.]+)`).exec(text)?.[1],
  );
  const runs = text.includes('enablePostCssLoader') ? { postcss: isAnyFile } : {};
  const { transforms, keepsOfCoreJs } = babelStep(
    { presets: [['env', { useBuiltIns, corejs, modules: false }]] },
    folder,
  );
  return { transforms: onlyIn(isOwnFile, transforms), keepsOfCoreJs, runs, unread: undefined };
}
