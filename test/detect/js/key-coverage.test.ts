import { expect, test } from 'vitest';
import { keysBelow, SCRIPT_NAMESPACES, undetected } from '../../../scripts/accuracy/js/coverage.js';
import { EXAMPLES } from '../../../scripts/accuracy/js/examples.js';
import { isMechanical } from '../../../scripts/accuracy/js/samples.js';

import { FILED_ELSEWHERE, IRREGULAR_RULES } from '../../../src/detect/js/uses/irregular.js';
import { data } from '../../support/detect.js';

test.each(SCRIPT_NAMESPACES)(
  'a minimal use of a mechanically named key of %s is found',
  { timeout: 120_000 },
  async (namespace) => {
    const keys = keysBelow(namespace, data).filter(isMechanical);
    const missed = await undetected(keys, data);
    expect(keys.length).toBeGreaterThan(40);
    expect(missed.length / keys.length, missed.join(' ')).toBeLessThanOrEqual(0.02);
  },
);

test('each example of an irregular key is found', async () => {
  expect(await undetected([...EXAMPLES.keys()], data)).toEqual([]);
});

test('the tables of irregular keys name keys that BCD has', () => {
  expect([...FILED_ELSEWHERE.keys()].filter((key) => !data.has(key))).toEqual([]);
  const patterns = IRREGULAR_RULES.map(([pattern]) => pattern);
  expect(patterns.filter((pattern) => !data.keys.some((key) => pattern.test(key)))).toEqual([]);
});
