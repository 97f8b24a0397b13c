import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { finding, inPackage, many, mixedReport, reportOf, shortfall } from './support/reports.js';
import { sarifViolations } from './support/schemas.js';

const parsed = async (...args) => JSON.parse(await formatReport(...args));

test('an unknown format is refused, with the known ones', async () => {
  await expect(formatReport(mixedReport(), 'constructor')).rejects.toThrow('Use one of: text, compact');
});

test.each(['compact', 'github', 'gitlab', 'sarif', 'markdown'])(
  '%s gives impact and doubt',
  async (format) => {
    const doubted = finding('js.at', '«at»', {
      severity: 'warning',
      impact: 'fatal',
      doubt: 'a flag hides it',
    });
    expect(await formatReport(reportOf([doubted]), format)).toMatch(/fatal.*a flag hides it/);
  },
);

describe('a finding in a package', () => {
  const report = reportOf([inPackage('marked', 'js.at')]);

  test('stands on the line that imports it', async () => {
    expect(await formatReport(report, 'github')).toContain(
      ',file=src/main.js,line=3,endLine=3::src/main.js:3:1: marked 1.0.0: at() is not supported. Used at node_modules/marked/index.js:90:3',
    );
    expect((await parsed(report, 'gitlab'))[0].location).toEqual({
      path: 'src/main.js',
      lines: { begin: 3 },
    });
    const log = await parsed(report, 'sarif');
    expect(sarifViolations(log)).toEqual([]);
    expect(log.runs[0].results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'src/main.js' },
      region: { startLine: 3, endLine: 3 },
    });
  });

  test.each([
    ['gitlab', ([issue]) => issue.fingerprint],
    ['sarif', ({ runs }) => runs[0].results[0].partialFingerprints],
  ])('keeps its %s fingerprint through an upgrade', async (format, fingerprintOf) => {
    const upgraded = finding('js.at', 'other.«at»(1)', {
      file: 'node_modules/.pnpm/marked@2.0.0/node_modules/marked/lib.js',
      dependency: { name: 'marked', version: '2.0.0', via: [{ file: 'src/main.js', line: 5 }] },
    });
    const of = async (found) => fingerprintOf(await parsed(reportOf([found]), format));
    expect(await of(upgraded)).toEqual(await of(report.findings[0]));
    expect(await of(inPackage('zod', 'js.at'))).not.toEqual(await of(upgraded));
  });
});

describe('compact', () => {
  test('has a line for each finding and browser, then the problems', async () => {
    const report = mixedReport();
    report.findings[0].browsers = [shortfall('chrome', ['100'], null), ...report.findings[0].browsers];
    expect(await formatReport(report, 'compact', { showHandled: true })).toMatchInlineSnapshot(`
      "app.js:2:20: error: at(): Chrome 100 (not supported) (impact: throws) [javascript.builtins.Array.at]
      app.js:2:20: error: at(): Safari 15–15.2 (added in 15.4) (impact: throws) [javascript.builtins.Array.at]
      app.js:9:1: handled (guard): requestIdleCallback(): Safari 15–15.2 (added in 15.4) [api.Window.requestIdleCallback]
      shop.css:1:1: warning: accent-color(): Safari 15–15.2 (added in 15.4) (impact: cosmetic) [css.properties.accent-color]
      bad.js:3:7: error: Unexpected token. [problem]
      "
    `);
  });

  test('is empty for a clean run', async () => {
    expect(await formatReport(reportOf([]), 'compact')).toBe('');
  });
});

describe('github', () => {
  test('annotates problems and findings from the root of the repository', async () => {
    const report = mixedReport({ assumptions: ['Vite lowers syntax.'], notices: ['100% read.'] });
    expect(await formatReport(report, 'github', { pathPrefix: 'web/' })).toMatchInlineSnapshot(`
      "::error title=compat-check,file=web/bad.js,line=3,col=7::bad.js:3:7: Unexpected token.
      ::error title=at() (javascript.builtins.Array.at),file=web/app.js,line=2,endLine=2,col=20,endColumn=22::app.js:2:20: at() is not supported. Impact: throws (the code stops here with an exception). Add a polyfill.%0Ahttps://developer.mozilla.org/docs/javascript.builtins.Array.at
      ::warning title=accent-color() (css.properties.accent-color),file=web/shop.css,line=1,endLine=1,col=1,endColumn=13::shop.css:1:1: accent-color() is not supported. Impact: cosmetic (the page works, and is plainer). Only a warning: its absence is harmless. Add a polyfill.%0Ahttps://developer.mozilla.org/docs/css.properties.accent-color
      ::notice title=compat-check::Vite lowers syntax.%0A100%25 read.
      1 error, 1 warning, 1 handled use. Checked 2 files. 1 file could not be checked in full.
      "
    `);
  });

  test('encodes what would end a property', async () => {
    const output = await formatReport(
      reportOf([finding('js.at', '«at»', { file: 'a,b::c%0A\n.js' })]),
      'github',
    );
    expect(output).toContain(',file=a%2Cb%3A%3Ac%250A%0A.js,line=1,');
  });

  test('gives no columns for several lines', async () => {
    const output = await formatReport(reportOf([finding('js.at', '«at»', { endLine: 4 })]), 'github');
    expect(output).toContain(',line=1,endLine=4::');
  });

  test('annotates every feature before it repeats one', async () => {
    const findings = many(12, (i) => finding(i < 11 ? 'js.common' : 'js.rare', '«f»', { line: i + 1 }));
    const lines = (await formatReport(reportOf(findings), 'github')).match(/^::error.*/gm);
    expect(lines).toHaveLength(12);
    expect(lines[1]).toContain('js.rare');
  });
});

describe('gitlab', () => {
  test('has the fields that Code Quality needs', async () => {
    const issues = await parsed(mixedReport(), 'gitlab', { pathPrefix: 'web' });
    expect(issues.map(({ check_name, severity, location }) => [check_name, severity, location])).toEqual([
      ['problem', 'critical', { path: 'web/bad.js', lines: { begin: 3 } }],
      ['javascript.builtins.Array.at', 'major', { path: 'web/app.js', lines: { begin: 2 } }],
      ['css.properties.accent-color', 'minor', { path: 'web/shop.css', lines: { begin: 1 } }],
    ]);
    expect(issues[1].description).toBe(
      'at() is not supported. Impact: throws (the code stops here with an exception). Add a polyfill.',
    );
  });

  test('a fingerprint is the SHA-256 that services have stored', async () => {
    const [{ fingerprint }] = await parsed(reportOf([finding('js.at', 'é.«at»(0)')]), 'gitlab');
    expect(fingerprint).toBe(
      createHash('sha256').update('["app.js","js.at","é.at(0)"]1').digest('hex').slice(0, 32),
    );
  });

  test('fingerprints differ for equal code, and survive a move', async () => {
    const fingerprints = async (code, firstLine) => {
      const report = reportOf(many(3, (i) => finding('js.at', code, { line: firstLine + i })));
      return (await parsed(report, 'gitlab')).map((issue) => issue.fingerprint);
    };
    const before = await fingerprints('a.«at»(0)', 1);
    expect(new Set(before).size).toBe(3);
    expect(await fingerprints('    a.«at»(0)', 50)).toEqual(before);
    expect(await fingerprints('b.«at»(0)', 1)).not.toEqual(before);
  });
});

describe('sarif', () => {
  test('is valid, and has what GitHub demands beyond the schema', async () => {
    const log = await parsed(mixedReport(), 'sarif', { showHandled: true });
    expect(sarifViolations(log)).toEqual([]);
    expect(log.$schema).toBe('https://json.schemastore.org/sarif-2.1.0.json');
    const [{ tool, results, invocations }] = log.runs;
    expect(results.map((result) => result.level)).toEqual(['error', 'error', 'note', 'warning']);
    expect(invocations[0].executionSuccessful).toBe(false);
    for (const { ruleId, ruleIndex, partialFingerprints, locations } of results) {
      const { id, shortDescription, fullDescription, help } = tool.driver.rules[ruleIndex];
      expect(id).toBe(ruleId);
      for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^.{1,1024}$/);
      expect(Object.values(partialFingerprints)).toHaveLength(1);
      expect(Object.keys(locations[0].physicalLocation.region)).toEqual([
        'startLine',
        'startColumn',
        'endLine',
        'endColumn',
      ]);
    }
  });

  test('every result says whether it is suppressed, and where', async () => {
    const suppressed = (reason) =>
      finding('js.at', '«at»', { severity: 'handled', handledBy: 'suppression', reason });
    const findings = [
      finding('js.at', '«at»'),
      suppressed('suppressed by a comment: kiosk'),
      suppressed('allowed in a.json'),
    ];
    const log = await parsed(reportOf(findings), 'sarif', { showHandled: true });
    expect(sarifViolations(log)).toEqual([]);
    expect(log.runs[0].results.map((result) => result.suppressions)).toEqual([
      [],
      [{ kind: 'inSource', justification: 'suppressed by a comment: kiosk' }],
      [{ kind: 'external', justification: 'allowed in a.json' }],
    ]);
  });

  test('the validator refuses a wrong log', async () => {
    const log = await parsed(mixedReport(), 'sarif');
    log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri = 'a b.js';
    expect(sarifViolations(log)).toHaveLength(1);
  });

  test.each([
    ['app/[slug]/é #1?.js', 'web/app/%5Bslug%5D/%C3%A9%20%231%3F.js'],
    ['../shared/a.js', 'shared/a.js'],
    ['\ud800.js', 'web/%EF%BF%BD.js'],
    ['https://shop.example/a%20b.js?v=[1]', 'shop.example/a%20b.js?v=%5B1%5D'],
    ['http://localhost:8080/', 'localhost%3A8080/'],
    ['../../outside.js', '../outside.js'],
  ])('%j becomes a URI', async (file, uri) => {
    const log = await parsed(reportOf([finding('js.at', '«at»', { file })]), 'sarif', { pathPrefix: 'web' });
    expect(log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(uri);
  });

  test('a message holds no placeholder or link', async () => {
    const log = await parsed(
      reportOf([finding('js.at', '«at»', { message: '{0} [a](1)', remedy: null })]),
      'sarif',
    );
    expect(log.runs[0].results[0].message.text).toContain('{{0}} \\[a\\](1).');
  });

  test("past GitHub's limit it keeps the errors, and says what it left out", async () => {
    const findings = many(25_002, (i) =>
      finding('js.at', '«at»', { severity: i < 25_001 ? 'warning' : 'error' }),
    );
    const [{ results, invocations }] = (await parsed(reportOf(findings), 'sarif')).runs;
    expect(results).toHaveLength(25_000);
    expect(results[0].level).toBe('error');
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('Left out 2 results');
  });
});
