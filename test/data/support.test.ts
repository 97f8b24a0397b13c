import { describe, expect, test } from 'vitest';
import { oldDataWarning } from '../../src/data/age.js';
import { buildIndex } from '../../src/data/bcd.js';
import { CompatData } from '../../src/data/compat-data.js';
import { evaluate } from '../../src/data/evaluate.js';
import { shortfallAt } from '../../src/judge/shortfalls.js';

// Invented data, so that these tests of logic do not move with BCD.
const VERSIONS = ['1', '2', '2.9', '2.10', '10'];

function indexOf(features) {
  const releases = Object.fromEntries(VERSIONS.toReversed().map((version) => [version, {}]));
  const api = Object.fromEntries(
    Object.entries(features).map(([name, owl]) => [name, { __compat: { support: { owl } } }]),
  );
  const browsers = {
    owl: { name: 'Owl', type: 'desktop', releases },
    elk: { name: 'Elk', type: 'server', releases },
  };
  return buildIndex(
    { __meta: { version: '0.0.0', timestamp: '2020-01-01' }, browsers, api },
    () => undefined,
  );
}

const dataWith = (features, corrections = []) => new CompatData(indexOf(features), corrections);

function statuses(statements, spelling, browser = 'owl') {
  const data = dataWith({ X: statements });
  const support = data.support('api.X', spelling);
  return VERSIONS.map((version) => {
    const release = data.releases.at(browser, version);
    if (release & support.full) return 'yes';
    return release & (support.missing | support.partial) ? shortfallAt(release, support) : '?';
  })
    .join(' ')
    .replaceAll('unsupported', 'no');
}

describe('a support statement', () => {
  const flags = [{ type: 'preference', name: 'x' }];
  test.each([
    ['counts from its version', { version_added: '2' }, 'no yes yes yes yes'],
    ['orders 2.10 after 2.9', { version_added: '2.10' }, 'no no no yes yes'],
    ['can deny all support', { version_added: false }, 'no no no no no'],
    ['leaves what is below a bound unknown', { version_added: '≤2.9' }, '? ? yes yes yes'],
    ['in preview is in no numbered release', { version_added: 'preview' }, 'no no no no no'],
    [
      'ends before its removal',
      { version_added: '2', version_removed: '2.10' },
      'no yes yes removed removed',
    ],
    [
      'removed in preview still ships',
      { version_added: '2', version_removed: 'preview' },
      'no yes yes yes yes',
    ],
    [
      'is unknown up to a bounded removal',
      { version_added: '2', version_removed: '≤2.10' },
      'no ? ? removed removed',
    ],
    ['behind a flag is no support', { version_added: '2.9', flags }, 'no no flagged flagged flagged'],
    [
      'with a prefix does not serve plain code',
      { version_added: '10', prefix: 'webkit' },
      'no no no no prefixed',
    ],
    [
      'with another name does not either',
      { version_added: '10', alternative_name: 'Y' },
      'no no no no prefixed',
    ],
    ['can be partial', { version_added: '10', partial_implementation: true }, 'no no no no partial'],
    [
      'can have a gap',
      [{ version_added: '10' }, { version_added: '1', version_removed: '2.9' }],
      'yes yes removed removed yes',
    ],
    [
      'is read wherever it stands in the list',
      [{ version_added: '1', flags }, { version_added: '2.9' }],
      'flagged flagged yes yes yes',
    ],
    [
      'that ends a partial period is no removal',
      [
        { version_added: '2.9' },
        { version_added: '2', version_removed: '2.9', partial_implementation: true },
      ],
      'no partial yes yes yes',
    ],
  ])('%s', (_, statements, expected) => {
    expect(statuses(statements)).toBe(expected);
  });

  test('serves only the spelling that it is about', () => {
    const statements = [
      { version_added: '2.10' },
      { version_added: '2', version_removed: '10', prefix: 'moz' },
    ];
    expect(statuses(statements, 'moz')).toBe('no yes yes yes prefixed');
  });

  test('that is missing leaves the browser unknown', () => {
    expect(statuses({ version_added: false }, undefined, 'elk')).toBe('? ? ? ? ?');
  });
});

describe('the data', () => {
  test('lets the nearest older release speak for an unlisted version, and the first for older ones', () => {
    const { releases } = dataWith({});
    const listed = (version) => releases.versionsIn(releases.at('owl', version), 'owl');
    expect(['2.0.0', '2.5', '99', '0.1'].map(listed)).toEqual([['2'], ['2'], ['10'], ['1']]);
  });

  test('holds keys named like members of Object', () => {
    const data = dataWith({ constructor: { version_added: '2' } });
    expect([data.has('api.constructor'), data.has('api.toString')]).toEqual([true, false]);
  });

  test('gives notes as text, keeping escaped tags', () => {
    const data = dataWith({
      X: { version_added: '1', notes: 'Not on <code>&lt;input&gt;</code>; see <a href="x">this</a>.' },
    });
    expect(data.feature('api.X').support.owl[0].notes).toEqual(['Not on <input>; see this.']);
  });

  test('applies corrections', () => {
    const data = dataWith({ X: { version_added: '1' }, Y: { version_added: '10' } }, [
      { features: ['api.X'], sameAs: 'api.Y' },
    ]);
    expect(data.support('api.X')).toEqual(data.support('api.Y'));
    expect(data.isUniversal('api.X')).toBe(false);
  });

  test('refuses an index that is cut short', () => {
    expect(() => new CompatData(indexOf({ X: { version_added: '1' } }).subarray(0, -1), [])).toThrow(
      /cut short/,
    );
  });

  test('is called old after six months', () => {
    expect(oldDataWarning('2026-01-15T00:00:00Z', new Date('2026-07-14'))).toBeUndefined();
    expect(oldDataWarning('2026-01-15T00:00:00Z', new Date('2026-07-16'))).toMatch(/2026-01-15.*npm update/);
  });
});

describe('a condition', () => {
  const data = dataWith({ X: { version_added: '2' }, Y: { version_added: '10' } });
  const [x, y] = [{ feature: 'api.X' }, { feature: 'api.Y' }];
  test.each([
    [{ all: [x, y] }, ['10'], ['1', '2', '2.9', '2.10']],
    [{ all: [x, null] }, [], ['1']],
    [{ any: [y, null] }, ['10'], []],
    [{ not: x }, ['1'], ['2', '2.9', '2.10', '10']],
    [{ browser: 'owl', from: '2', below: '2.10' }, ['2', '2.9'], ['1', '2.10', '10']],
  ])('%j has three values', (condition, holds, fails) => {
    const truth = evaluate(condition, data);
    expect([truth.holds, truth.fails].map((set) => data.releases.versionsIn(set, 'owl'))).toEqual([
      holds,
      fails,
    ]);
  });
});
