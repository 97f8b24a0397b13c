import type { AnalysedFile } from '../../model/analysis.js';
import { areaOfLanguage } from '../../model/language.js';
import { PURPOSE } from '../commands.js';
import type { Folder } from '../folder.js';
import type { Step } from '../step.js';

/** No browser runs these, so some compiler must. */
export const NEEDS_COMPILER = /^(?:tsx?|jsx|vue|svelte|g[jt]s)$/;
/** These check, copy or delete, and compile no script. */
const NO_COMPILER = /^(?:tsc|vue-tsc|echo|rm|rimraf|cp|mkdir|eslint|esbuild|)$/;

/** A package that names one of these has a build for its stylesheets too. */
const STYLE_COMPILERS = ['autoprefixer', 'postcss-preset-env', 'lightningcss'];

/** The step for a file that none of `known` compiles, in a package whose build script runs a tool that is not known. */
export function unknownBuildOf({ document }: AnalysedFile, folder: Folder, known: readonly Step[]): Step[] {
  const isCompiled =
    areaOfLanguage(document.language) === 'css'
      ? known.every(({ only }) => only === 'scripts') && STYLE_COMPILERS.some((name) => folder.declares(name))
      : known.every(({ only }) => only === 'styles') && NEEDS_COMPILER.test(document.language);
  if (!isCompiled) return [];
  const command = folder
    .commands(/./, ({ program, purpose }) => purpose === PURPOSE.build && !NO_COMPILER.test(program))
    .at(0);
  if (!command) return [];
  const unread = `"${[command.program, ...command.args].join(' ')}" is no tool that compat-check knows`;
  return [{ tool: 'the build script', file: folder.manifestFile, transforms: [], unread }];
}
