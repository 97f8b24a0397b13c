import { expect, test } from 'vitest';
import { cssCoverage } from '../../../scripts/accuracy/css/coverage.js';
import { INVISIBLE_KEYS } from '../../../scripts/accuracy/css/invisible-keys.js';
import { keyMatcher } from '../../../src/model/key-pattern.js';
import { data } from '../../support/detect.js';

test('every css key is detected, or listed as invisible with a reason', async () => {
  const { missed, invisible } = await cssCoverage(data);
  expect(missed).toEqual([]);
  const stale = INVISIBLE_KEYS.flatMap(({ keys }) => keys).filter(
    (key) => !invisible.some(keyMatcher([key])),
  );
  expect(stale).toEqual([]);
}, 60_000);
