import type { Scan } from '../../scan.js';

const IMPORT = /(?:^|;)[ \t]*import (?!type )([^'";]{0,2000})(['"])([^'"\n]+)\2/dgm;
/** `Name`, `{ Name }` or `{ name as Name }`. Each gives the brace before it, the export and the local name. */
const SPECIFIER = /(\{\s*)?([\w$]+)(?:\s+as\s+([\w$]+))?/g;

/** Records the imports of Astro's front matter. `tags` says of each tag's name whether it has a `client:` directive. */
export function recordFrontMatterImports(code: string, tags: ReadonlyMap<string, boolean>, scan: Scan): void {
  for (const match of code.matchAll(IMPORT)) {
    const [, clause = '', , target] = match;
    const [start, end] = match.indices![3]!;
    const link = { kind: 'front-matter', target: target!, start, end } as const;
    let [isNamed, isRendered] = [false, false];
    for (const [, brace, name, local = name] of clause.matchAll(SPECIFIER)) {
      isNamed ||= brace !== undefined;
      const isHydrated = tags.get(local!);
      if (isHydrated === undefined) continue;
      isRendered = true;
      scan.link({ ...link, component: { name: isNamed ? name! : 'default', isHydrated } });
    }
    if (!isRendered) scan.link(link);
  }
}
