// The code that a framework adds to every app, and that no import in the source shows.
import type { Host } from '../files/host.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Import } from '../model/outline.js';
import { packageNameOf } from '../model/package-name.js';
import { dirname, join } from '../runtime/index.js';
import type { Resolution, Step } from './step.js';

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
  if (language !== 'svelte' && language !== 'vue') return [];
  return [...(language === 'svelte' ? SVELTE : []), ...steps().flatMap(({ runtime = [] }) => runtime)];
}

/** Adds a framework's virtual modules to the aliases. They lead to files that its package need not export. */
export function withVirtualModules(resolution: Resolution, step: Step, host: Host): Resolution {
  const aliases = (step.virtualModules ?? []).flatMap(([name, path]) => {
    const owner = packageNameOf(path);
    const manifest = host.resolve(`${owner}/package.json`, step.file, 'import');
    if (typeof manifest !== 'object') return [];
    const target = join(dirname(manifest.path), path.slice(owner.length));
    return { name, exact: /\.\w+$/.test(path), target };
  });
  return { ...resolution, aliases: [...resolution.aliases, ...aliases] };
}
