import { describe, expect, test } from 'vitest';
import { rankedEntries, toEntries } from '../../src/report/entries.js';
import { finding, MORE_SAFARI, shortfall } from './support/reports.js';

const CHROME = [shortfall('chrome', ['100'], '105')];
const inPackage = (name) => ({ original: { file: 'index.js', line: 1, column: 1, package: name } });
const outline = (findings) => toEntries(findings).map(({ lead, uses }) => `${lead.feature} ×${uses.length}`);

describe('one entry', () => {
  test.each([
    [
      'an interface, its constructor, its methods and its entries',
      [
        finding('api.ResizeObserver', 'new «ResizeObserver»(f)'),
        finding('api.ResizeObserver.ResizeObserver', 'new «ResizeObserver»(f)'),
        finding('api.ResizeObserver.observe', 'o.«observe»(el)', { line: 2 }),
        finding('api.ResizeObserverEntry.target', 'e.«target»', { line: 3 }),
      ],
      'api.ResizeObserver ×3',
    ],
    [
      'a property and its keyword',
      [finding('css.p.wrap', '«wrap»: balance'), finding('css.p.wrap.balance', 'wrap: «balance»')],
      'css.p.wrap ×1',
    ],
    [
      'a property and a keyword that came later',
      [
        finding('css.p.wrap', '«wrap»: balance'),
        finding('css.p.wrap.balance', 'wrap: «balance»', { browsers: MORE_SAFARI }),
      ],
      'css.p.wrap.balance ×1',
    ],
    [
      'a constructor that came later than its interface, and a method',
      [
        finding('api.URL', 'new «URL»(a)'),
        finding('api.URL.URL', 'new «URL»(a)', { browsers: MORE_SAFARI }),
        finding('api.URL.host', 'url.«host»', { line: 2 }),
      ],
      'api.URL.URL ×2',
    ],
    [
      'two keys on one value',
      [finding('css.properties.p.both', 'p: «a b»'), finding('css.properties.p.b', 'p: a «b»')],
      'css.properties.p.both ×1',
    ],
    [
      'a chain of members',
      [
        finding('api.Navigator.clipboard', 'navigator.«clipboard».write()'),
        finding('api.Clipboard.write', 'navigator.clipboard.«write»()'),
      ],
      'api.Navigator.clipboard ×1',
    ],
    [
      'two uses on one line',
      [finding('js.at', 'a.«at»(0).at(0)'), finding('js.at', 'a.at(0).«at»(0)')],
      'js.at ×2',
    ],
  ])('%s', (_, findings, expected) => {
    expect(outline(findings)).toEqual([expected]);
  });
});

describe('two entries', () => {
  test.each([
    ['a method that came later', finding('api.A.b', 'a.«b»()', { line: 2, browsers: MORE_SAFARI })],
    [
      'a part that was added later',
      finding('api.A.b', 'a.«b»()', { line: 2, browsers: [shortfall('safari', ['15'], '17')] }),
    ],
    ['a part that fails in another browser', finding('api.A.b', 'A.«b»()', { browsers: CHROME })],
    ['a name that only starts alike', finding('api.AB', '«AB»', { line: 2 })],
    ['a neighbour on the line', finding('api.B', 'A, «B»')],
    ['another severity', finding('api.A', '«A»', { line: 2, severity: 'warning' })],
    ['another package', finding('api.A', '«A»', { line: 2, ...inPackage('b') })],
  ])('%s', (_, second) => {
    expect(outline([finding('api.A', '«A», B'), second])).toEqual(['api.A ×1', `${second.feature} ×1`]);
  });
});

test('an entry leads with its widest use and names every browser that fails', () => {
  const [entry] = toEntries([
    finding('js.at', '«at»'),
    finding('js.at', '«at»', { line: 2, browsers: MORE_SAFARI }),
    finding('js.at', '«at»', { line: 3, browsers: CHROME }),
  ]);
  expect(entry.lead.line).toBe(2);
  expect(entry.browsers).toEqual([...MORE_SAFARI, ...CHROME]);
});

describe('a member of a missing interface', () => {
  const member = (fields) =>
    finding('api.Port.open', 'p.«open»()', { line: 5, cause: 'api.Serial', ...fields });
  const cause = (fields) => finding('api.Serial', '«serial»', fields);

  test.each([
    ['joins its cause', [cause(), member({ browsers: CHROME })], ['api.Serial ×2']],
    ['is no further use in the same place', [cause(), member({ line: 1, column: 1 })], ['api.Serial ×1']],
    ['joins it as a warning too', [cause(), member({ severity: 'warning' })], ['api.Serial ×2']],
    [
      'stays an error beside a warning',
      [cause({ severity: 'warning' }), member()],
      ['api.Serial ×1', 'api.Port.open ×1'],
    ],
    ['stays when the cause is not listed', [member()], ['api.Port.open ×1']],
  ])('%s', (_, findings, expected) => {
    expect(outline(findings)).toEqual(expected);
  });
});

test('of equally bad features, the most used comes first', () => {
  const findings = ['api.A', 'api.B', 'api.B'].map((feature, line) =>
    finding(feature, '«a»', { line: line + 1 }),
  );
  expect(rankedEntries(findings).map(({ lead }) => lead.feature)).toEqual(['api.B', 'api.A']);
});
