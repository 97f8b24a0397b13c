import { describe, expect, test } from 'vitest';
import { coverageOf, MARKUP_NAMESPACES } from '../../../scripts/accuracy/markup/coverage.js';
import { INVISIBLE_KEYS } from '../../../scripts/accuracy/markup/invisible-keys.js';
import { keyMatcher } from '../../../src/model/key-pattern.js';
import { data } from '../../support/detect.js';

describe('every markup key', () => {
  test.each(MARKUP_NAMESPACES)('of %s is found in a sample, or is listed as invisible', async (namespace) => {
    const { found, missed } = await coverageOf(namespace, data);
    expect(missed).toEqual([]);
    expect(found.length).toBeGreaterThan(30);
  });

  test.each(Object.values(INVISIBLE_KEYS).flat())('that is listed as %s exists', (pattern) => {
    expect(data.keys.some(keyMatcher([pattern]))).toBe(true);
  });
});
