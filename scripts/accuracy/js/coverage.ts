import type { CompatData } from '../../../src/data/compat-data.js';
import { detect } from '../../../src/detect/index.js';
import { joinScripts } from '../../../src/detect/js/join/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { exampleFor } from './examples.js';
import { sampleFor } from './samples.js';

export const SCRIPT_NAMESPACES = ['api', 'javascript.builtins', 'webassembly.api'];

export function keysBelow(namespace: string, data: CompatData): string[] {
  return data.keys.filter((key) => key === namespace || key.startsWith(`${namespace}.`));
}

/** The keys that are not found in a minimal use of each. */
export async function undetected(keys: readonly string[], data: CompatData): Promise<string[]> {
  const missed: string[] = [];
  for (const key of keys) {
    const document = { name: 'sample.ts', language: 'ts', text: exampleFor(key) ?? sampleFor(key) } as const;
    const file = {
      document,
      analysis: await whenLoaded(() => detect(document, data)),
      linked: new Map(),
      judged: true,
    };
    const uses = [...file.analysis.uses, ...joinScripts([file], data).get(file)!];
    if (!uses.some(({ feature }) => feature === key)) missed.push(key);
  }
  return missed;
}
