import { describe, expect, test } from 'vitest';
import { errorsIn, reportOn } from '../support/check.js';

describe('a note of partial support', () => {
  test.each([
    ['class A { b = 1 }', 'js', 'safari 15'],
    ['customElements.get("a-b")', 'js', 'safari 17.5'],
    ['a { outline: 1px solid }', 'css', 'safari 15'],
    ['a { & b { top: 0 } }', 'css', 'safari 17.0'],
  ])('that cannot apply to %s gives no finding', async (source, language, targets) => {
    expect((await reportOn(source, language, targets)).findings).toEqual([]);
  });

  test('that may apply gives a warning that quotes it', async () => {
    const { findings } = await reportOn('a { background-attachment: fixed }', 'css', 'ios_saf 17.2');
    expect(findings).toMatchObject([{ severity: 'warning', remedy: expect.stringContaining('no effect') }]);
  });

  test('that says that the feature is absent gives an error, unless it is tested for', async () => {
    const use = 'Notification.requestPermission();';
    const { findings } = await reportOn(use, 'js', 'ios_saf 17.2');
    expect(findings[0]).toMatchObject({
      feature: 'api.Notification',
      severity: 'error',
      remedy: expect.stringContaining('home screen'),
    });
    expect(await errorsIn(`if ('Notification' in window) ${use}`, 'js', 'ios_saf 17.2')).toEqual([]);
  });
});

test('a browser that is judged by its engine gets one warning for each feature that would break', async () => {
  const source = 'a { height: 1dvh }\nb { height: 1dvh; text-wrap: balance }';
  const { findings } = await reportOn(source, 'css', 'chrome 130, and_uc 15.5');
  expect(findings).toMatchObject([
    { line: 1, severity: 'warning', reason: expect.stringContaining('guess') },
  ]);
});

test('the minimum follows the threshold', async () => {
  const minimum = async (failOn) =>
    (await reportOn('a { inset: 0; text-wrap: balance }', 'css', 'chrome 80', { failOn })).minimumVersions
      .chrome;
  expect((await minimum('cosmetic')).version).toBe('114');
  expect((await minimum('layout')).version).toBe('87');
  expect((await minimum('wrong')).because).toEqual([]);
});

test('a warning says that only the threshold keeps it from being an error', async () => {
  const { findings } = await reportOn('a { inset: 0 }', 'css', 'chrome 80', { failOn: 'throws' });
  expect(findings[0].reason).toBe('its impact is layout, and errors start at throws');
});

describe('what no current browser has', () => {
  test('is cosmetic in markup if it never shipped, and an error if it once worked', async () => {
    expect(await errorsIn('<my-menu anchor="a"></my-menu>', 'html', 'chrome 130')).toEqual([]);
    expect(
      await errorsIn('<svg><use href="data:image/svg+xml,a#b"/></svg>', 'html', 'chrome 130'),
    ).toHaveLength(1);
  });

  test('is doubted under an old prefix, unlike a prefix that still works somewhere', async () => {
    expect(await errorsIn('document.body.msMatchesSelector("a")', 'js', 'firefox 130')).toEqual([]);
    expect(await errorsIn('document.body.mozMatchesSelector("a")', 'js', 'chrome 130')).toHaveLength(1);
  });
});
