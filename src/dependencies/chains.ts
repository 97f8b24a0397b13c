import type { Hop } from './linker.js';
import type { Module } from './module.js';
import type { Edge, Shipped } from './shipped.js';

/** The shortest chain of imports to each module that these edges lead to, from one of the project's files on. */
export function shortestChains({ edges }: Shipped, isTaken: (edge: Edge) => boolean): Map<Module, Hop[]> {
  const chains = new Map<Module, Hop[]>();
  // An edge through re-exports is several imports long, so the modules wait in one row for each length.
  const rows: [Module, Hop[]][][] = [
    [...edges.keys()].filter(({ installed }) => !installed).map((entry) => [entry, []]),
  ];
  for (const row of rows) {
    for (const [module, chain] of row ?? []) {
      if (chains.has(module)) continue;
      chains.set(module, chain);
      for (const edge of edges.get(module)?.values() ?? []) {
        if (chains.has(edge.to) || !isTaken(edge)) continue;
        (rows[chain.length + edge.hops.length] ??= []).push([edge.to, [...chain, ...edge.hops]]);
      }
    }
  }
  return chains;
}
