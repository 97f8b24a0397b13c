// The code that a framework adds to every app, and that no import in the source shows.
import type { AnalysedFile } from '../model/analysis.js';
import type { Import } from '../model/outline.js';
import type { Step } from './step.js';

export function runtimeImports(specifier: string, names: string): Import[] {
  return names
    .split(' ')
    .map((name) => ({ specifier, kind: 'import', path: [name], offset: 0, isImplied: true }));
}

/** What Svelte 5's compiler imports to show any markup. `template` is the earlier name of `from_html`. */
const SVELTE = runtimeImports(
  'svelte/internal/client',
  'from_html template append child sibling template_effect set_text',
);

/** What a component brings in, given the steps that build it. */
export function runtimeOf({ document: { language } }: AnalysedFile, steps: () => readonly Step[]): Import[] {
  if (language === 'svelte') return SVELTE;
  return language === 'vue' ? steps().flatMap(({ runtime = [] }) => runtime) : [];
}
