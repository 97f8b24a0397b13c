import type { CompatData } from '../../../src/data/compat-data.js';
import { detect } from '../../../src/detect/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { keyMatcher } from '../../../src/model/key-pattern.js';
import type { Coverage } from '../coverage.js';
import { INVISIBLE_KEYS } from './invisible-keys.js';
import { sampleRules, samplesFromGrammars, samplesFromKeys, type Samples } from './samples.js';

/** Sorts BCD's css keys by whether some sample makes the visitor report them. */
export async function cssCoverage(data: CompatData): Promise<Coverage> {
  const keys = data.keys.filter((key) => key.startsWith('css.'));
  const found = new Set<string>();
  const read = async (rules: string[]): Promise<void> => {
    const { uses } = await whenLoaded(() =>
      detect({ name: 'samples.css', language: 'css', text: rules.join('\n') }, data),
    );
    for (const { feature } of uses) found.add(feature);
  };
  await read([...rulesOf(samplesFromKeys(data)), ...sampleRules(data)]);

  const isInvisible = keyMatcher(INVISIBLE_KEYS.flatMap((row) => row.keys));
  const open = keys.filter(
    (key) => key.startsWith('css.properties.') && !found.has(key) && !isInvisible(key),
  );
  await read(
    rulesOf(samplesFromGrammars(data, [...new Set(['color', ...open.map((key) => key.split('.')[2]!)])])),
  );

  const rest = keys.filter((key) => !found.has(key));
  return {
    found: keys.filter((key) => found.has(key)),
    invisible: rest.filter(isInvisible),
    missed: rest.filter((key) => !isInvisible(key)),
  };
}

/** One line for each sample, in a rule that no other one can be a fallback for. */
export function rulesOf({ declarations, selectors }: Samples): string[] {
  return [
    ...declarations.map((declaration, index) => `.r${index} { ${declaration} }`),
    ...selectors.map((selector, index) => `@media (min-width: ${index}px) { ${selector} {} }`),
  ];
}
