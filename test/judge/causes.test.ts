import { expect, test } from 'vitest';
import { reportOn } from '../support/check.js';

async function causesIn(source, targets) {
  const { findings } = await reportOn(source, 'js', targets);
  return Object.fromEntries(findings.map(({ feature, cause }) => [feature, cause ?? null]));
}

test('a member of a missing interface is put down to it', async () => {
  expect(await causesIn('new ResizeObserver(f).observe(a);', 'safari 12')).toMatchObject({
    'api.ResizeObserver': null,
    'api.ResizeObserver.observe': 'api.ResizeObserver',
  });
});

test('an interface that the code never names is put down to the way to it', async () => {
  expect(await causesIn('navigator.wakeLock.request("screen");', 'safari 15')).toEqual({
    'api.Navigator.wakeLock': null,
    'api.WakeLock.request': 'api.Navigator.wakeLock',
  });
});

test('a member that some target lacks although it has the interface stands for itself', async () => {
  const causes = await causesIn('AbortSignal.timeout(1);', 'safari 10, safari 15');
  expect(causes).toEqual({ 'api.AbortSignal': null, 'api.AbortSignal.timeout_static': null });
});
