import { at } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Floor, Step } from '../step.js';
import { lacks } from '../target.js';
import { restoreOperators } from '../transforms/additions.js';
import { compact } from './reader.js';

const CHAINING = 'javascript.operators.optional_chaining';

const RUNTIME: Floor = {
  by: "webpack's runtime",
  features: { '?.': { feature: CHAINING, syntax: true, verbatim: true } },
  browsers: 'the browsers of your browserslist config',
  wayOut: 'add these browsers to that config',
  origin: 'webpack',
};

const MINIFIER = 'minimizer-webpack-plugin';

/** What webpack itself writes for a browserslist config, from 5.114 on. */
export function webpackOutput(
  config: unknown,
  folder: Folder,
): Pick<Step, 'transforms' | 'floor'> | undefined {
  const isSet = (...path: string[]): boolean => at(config, ...path) !== undefined;
  const target = folder.isKnownSince('webpack', '5.114') && !isSet('target') && folder.configuredTarget();
  if (!target) return undefined;
  const minifies = !isSet('optimization', 'minimizer') && at(config, 'optimization', 'minimize') !== false;
  const hasBug = folder.isKnownSince(MINIFIER, '5.16.1') && !folder.isKnownSince(MINIFIER, '5.16.3');
  return {
    transforms: compact(minifies && hasBug && restoreOperators(target, folder.data)),
    floor: lacks(target, CHAINING, folder.data) ? undefined : RUNTIME,
  };
}
