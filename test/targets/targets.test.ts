import browserslist from 'browserslist';
import { describe, expect, test } from 'vitest';
import { reportTargets } from '../../src/engine/assemble-report.js';
import { BROWSER_IDS, WITHOUT_DATA } from '../../src/targets/browser-ids.js';
import { nodeHost } from '../../src/node/host.js';
import { resolveTargets } from '../../src/targets/index.js';
import { data } from '../support/detect.js';

const resolved = (setting) =>
  resolveTargets(setting, { source: 'the test', path: '.', host: nodeHost() }, data);
const targetsOf = (setting) => reportTargets(resolved(setting));

describe('a query', () => {
  test('maps every version that browserslist knows, or lists it as unchecked', () => {
    const query = ['>= 0%', 'last 1000 versions', 'unreleased versions', 'node > 0'];
    const all = browserslist(query, { mobileToDesktop: true });
    const { browsers, unchecked } = resolved(query);
    const mapped = [...browsers.values()].flat();
    expect(mapped.length + unchecked.length).toBe(all.length);
    expect(mapped.filter(({ release }) => release === 0n)).toEqual([]);
    expect(unchecked.filter((entry) => !WITHOUT_DATA.includes(entry.split(' ')[0]))).toEqual([]);
    expect([...browsers.keys()].sort()).toEqual([...BROWSER_IDS.values()].sort());
  });

  test.each([
    ['ios_saf 15.3', { safari_ios: ['15.2'] }],
    ['and_chr 90', { chrome_android: ['90'] }],
    ['samsung 20, samsung 11.1-11.2', { samsunginternet_android: ['11.1', '20.0'] }],
    ['safari TP, safari 16.0', { safari: ['16', 'TP'] }],
    ['chrome 100, chrome 98', { chrome: ['98', '100'] }],
    ['node 16.10', { nodejs: ['16.10.0'] }],
  ])('%s', (query, browsers) => {
    expect(targetsOf(query).browsers).toEqual(browsers);
  });

  test('for a Baseline year starts at its floor', () => {
    expect(targetsOf('baseline 2020').ranges).toMatchObject({
      chrome: '87 and later',
      safari: '14 and later',
    });
  });

  test('is shortened to ranges, with its gaps', () => {
    expect(targetsOf('chrome 80-85, chrome 90, ios 15-15.4').ranges).toEqual({
      chrome: '80–85, 90',
      safari_ios: '15–15.4',
    });
  });

  test('names the browsers that are judged by their engine, or not at all', () => {
    const { approximated, unchecked } = targetsOf('and_qq 14.9, op_mini all');
    expect(approximated).toEqual({ 'and_qq 14.9': 'Chrome Android 109' });
    expect(unchecked).toEqual(['op_mini all']);
  });
});

describe('an object of minimums', () => {
  test('stands for each version and all later ones', () => {
    expect(targetsOf({ ie: '8' }).browsers).toEqual({ ie: ['8', '9', '10', '11'] });
  });

  test.each([
    [{ Chrome: 90 }, 'chrome', '90'],
    [{ ios: '15' }, 'safari_ios', '15'],
    [{ 'Samsung Internet': '>= 14' }, 'samsunginternet_android', '14.0'],
    [{ and_ff: '90', firefox_android: '100' }, 'firefox_android', '90'],
    [{ electron: 20 }, 'chrome', '104'],
    [{ esmodules: true }, 'chrome', '61'],
    [{ esmodules: true, chrome: 80 }, 'chrome', '80'],
    [{ esmodules: 'intersect', browsers: 'chrome >= 50' }, 'chrome', '61'],
    [{ browsers: ['safari 14'], chrome: 60 }, 'safari', '14'],
    [{ node: 'current' }, 'nodejs', process.versions.node],
  ])('%j', (scope, browser, oldest) => {
    expect(targetsOf(scope).browsers[browser][0]).toBe(oldest);
  });
});

test.each([
  ['chorme 90', /Unknown browser chorme.*browsersl\.ist/],
  ['chrome >= 999', /select no browser/],
  ['op_mini all', /no compatibility data.*op_mini all/],
  ['extends browserslist-config-absent', /Install that package/],
  [{ chorme: '90' }, /Did you mean "chrome"/],
  [{ safari: 'new' }, /"new" is not a version of safari/],
  [{ safari: 154 }, /There is no safari 154/],
  [{}, /select no browser/],
])('%j is refused', (setting, message) => {
  expect(() => resolved(setting)).toThrow(
    expect.objectContaining({ name: 'UserError', message: expect.stringMatching(message) }),
  );
});
