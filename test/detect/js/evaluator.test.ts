import { expect, test } from 'vitest';
import { TermEvaluator } from '../../../src/detect/js/infer/index.js';
import { Platform } from '../../../src/detect/js/platform/platform.js';
import { loadCompatData } from '../../../src/node/load-data.js';

test.each([
  [['and', 0, 1], { all: [null, { feature: 'api.structuredClone' }] }],
  [['after-all', [0, 1]], { feature: 'api.structuredClone' }],
])('a guard holds after a condition that is too large to follow: %j', (guard, truthy) => {
  const large = ['either', Array.from({ length: 5000 }, (_, i) => i + 3)];
  const terms = [large, ['condition', { feature: 'api.structuredClone' }], guard];
  const evaluator = new TermEvaluator(Platform.of(loadCompatData()));
  const frame = evaluator.frameOf({ term: (ref) => terms[ref] ?? ['unknown'] });
  expect(evaluator.evaluate(2, frame).truthy).toEqual(truthy);
});
