// Reports made by hand, so that tests of the formats do not move with the compatibility data.

export function shortfall(browser, versions, minVersion, status = 'unsupported') {
  const range = versions.length > 1 ? `${versions[0]}–${versions.at(-1)}` : versions[0];
  return { browser, versions, range, status, minVersion };
}

const OLD_SAFARI = [shortfall('safari', ['15', '15.2'], '15.4')];
export const MORE_SAFARI = [shortfall('safari', ['15', '15.2', '15.4'], '16')];

/** A finding on the part of `code` that is between « and ». */
export function finding(feature, code, fields = {}) {
  const line = fields.line ?? 1;
  const severity = fields.severity ?? 'error';
  return {
    feature,
    severity,
    impact: severity === 'warning' ? 'cosmetic' : 'throws',
    doubt: null,
    confidence: 'certain',
    handledBy: severity === 'handled' ? 'guard' : null,
    reason: { error: null, warning: 'its absence is harmless', handled: 'a test guards it' }[severity],
    file: 'app.js',
    line,
    column: code.indexOf('«') + 1,
    endLine: line,
    endColumn: code.indexOf('»'),
    message: `${featureTitle(feature)} is not supported`,
    remedy: severity === 'handled' ? null : 'Add a polyfill.',
    polyfill: null,
    browsers: OLD_SAFARI,
    excerpt: { text: code.replace(/[«»]/g, ''), column: 1, croppedEnd: false },
    ...fields,
  };
}

/** A finding inside an installed package, which src/main.js imports on its third line. */
export function inPackage(name, feature, fields = {}) {
  const dependency = { name, version: '1.0.0', via: [{ file: 'src/main.js', line: 3 }] };
  return finding(feature, 'a.«f»()', {
    file: `node_modules/${name}/index.js`,
    line: 90,
    dependency,
    ...fields,
  });
}

/** `count` findings, each from `make(i)`. */
export function many(count, make) {
  return Array.from({ length: count }, (_, i) => make(i));
}

function featureTitle(feature) {
  return `${feature.split('.').at(-1)}()`;
}

export const TARGETS = {
  source: '.browserslistrc',
  browsers: { chrome: ['100'], safari: ['15', '15.2', '15.4'] },
  ranges: { chrome: '100', safari: '15–15.4' },
  approximated: {},
  unchecked: [],
};

export function reportOf(findings, fields = {}) {
  const count = (severity) => findings.filter((found) => found.severity === severity).length;
  const features = {};
  for (const { feature } of findings) {
    const mdnUrl = `https://developer.mozilla.org/docs/${feature}`;
    features[feature] ??= {
      title: featureTitle(feature),
      count: 0,
      mdnUrl,
      specUrl: null,
      baseline: 'widely',
    };
    features[feature].count++;
  }
  const cause = findings.find((found) => found.severity === 'error');
  return {
    schemaVersion: 1,
    tool: { name: 'compat-check', version: '1.2.3', bcd: '8.0.0' },
    targets: [TARGETS],
    browserNames: { chrome: 'Chrome', safari: 'Safari', firefox: 'Firefox' },
    assumptions: [],
    notices: [],
    summary: { files: 2, errors: count('error'), warnings: count('warning'), handled: count('handled') },
    findings,
    features,
    minimumVersions: {
      chrome: { version: '1', because: [] },
      firefox: { version: '1', because: [] },
      safari: cause ? { version: '15.4', because: [cause.feature] } : { version: '1', because: [] },
    },
    problems: [],
    ...fields,
  };
}

export const PROBLEM = { file: 'bad.js', line: 3, column: 7, fatal: true, message: 'Unexpected token.' };

/** One finding of each severity, and a problem. */
export function mixedReport(fields = {}) {
  return reportOf(
    [
      finding('javascript.builtins.Array.at', 'const last = items.«at»(-1);', { line: 2 }),
      finding('api.Window.requestIdleCallback', '«requestIdleCallback»(save);', {
        line: 9,
        severity: 'handled',
      }),
      finding('css.properties.accent-color', '«accent-color»: red;', {
        file: 'shop.css',
        severity: 'warning',
      }),
    ],
    { problems: [PROBLEM], ...fields },
  );
}
