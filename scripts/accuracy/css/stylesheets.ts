// The declarations and selectors of published stylesheets.
import glob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'postcss';
import { installPinned } from '../../packages.js';
import type { Samples } from './samples.js';

type Stylesheet = [name: string, version: string, files: string];

/** Disagreements on these were used to mend the visitor and the data. */
export const STUDIED: Stylesheet[] = [
  ['bootstrap', '5.3.9', 'dist/css/bootstrap.css'],
  ['govuk-frontend', '6.6.0', 'dist/govuk/govuk-frontend.min.css'],
  ['open-props', '1.7.23', '{normalize,buttons,open-props}.min.css'],
  ['daisyui', '5.8.3', 'daisyui.css'],
  ['@picocss/pico', '2.1.1', 'css/pico.css'],
  ['bulma', '1.0.4', 'css/bulma.css'],
  ['uikit', '3.21.0', 'dist/css/uikit.css'],
];

/** These were first read when that work was done. */
export const HELD_OUT: Stylesheet[] = [
  ['@primer/css', '22.3.2', 'dist/primer.css'],
  ['@mantine/core', '9.9.1', 'styles.css'],
];

export function samplesFromStylesheets(stylesheets: Stylesheet[]): Samples {
  const declarations = new Set<string>();
  const selectors = new Set<string>();
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
  for (const [name, version, files] of stylesheets) {
    const paths = glob.sync(files, { cwd: join(installPinned(`${name}@${version}`), name), absolute: true });
    if (paths.length === 0) throw new Error(`${name}@${version} has no ${files}.`);
    for (const path of paths.sort()) {
      parse(readFileSync(path, 'utf8'), { map: false }).walkRules((rule) => {
        const isKeyframe = rule.parent?.type === 'atrule' && rule.parent.name.endsWith('keyframes');
        // A selector with `&` means nothing away from its parent.
        for (const selector of isKeyframe ? [] : rule.selectors) {
          if (!selector.includes('&')) selectors.add(oneLine(selector));
        }
        rule.walkDecls(({ prop, value }) => void declarations.add(oneLine(`${prop}: ${value}`)));
      });
    }
  }
  return { declarations: [...declarations], selectors: [...selectors] };
}
