import { describe } from 'vitest';
import { expectErrors } from './expect-errors.js';

const CORE_JS = 'var shared = "__core-js_shared__";';
const bundle = (code) => `${CORE_JS} ${code}`;

describe("core-js's modules in a bundle are polyfills", () => {
  expectErrors('ie 11', [
    [
      bundle('n({ target: "Array", proto: !0, forced: a }, { includes: f }); [].includes(1); [].at(0)'),
      'Array.at',
    ],
    [bundle('n({ target: "Object", stat: true }, { entries(a) {} }); Object.entries(a)')],
    [
      bundle('n({ global: !0, wrap: !0 }, { Promise: P }); new Promise(f).then(g); Promise.any(a)'),
      'Promise.any',
    ],
    [
      bundle('n({ global: !0 }, { URL: U }); new URL(a).searchParams; URL.canParse(a)'),
      'URL.canParse_static',
    ],
    [bundle('var name = "WeakSet"; n(307)(name, function () {}, a); new WeakSet().add(a)')],
    [bundle('n(Array, "Array", f, g, "values"); [].values()')],
    [bundle('n(a, "forEach", f); document.querySelectorAll("a").forEach(f)')],
    [
      bundle(
        'e(e.P + e.F * a, "String", { padStart: f }); e(e.S, "Array", { of: f }); "".padStart(1); Array.of()',
      ),
    ],
    [bundle('e(e.G + e.W, { Promise: P }); Promise.resolve()')],
  ]);
});

describe('but nothing is credited', () => {
  const INCLUDES = 'n({ target: "Array", proto: !0 }, { includes: f }); [].includes(1)';
  expectErrors('ie 11', [
    [INCLUDES, 'Array.includes'],
    [bundle(`var virtual = target + "Prototype"; ${INCLUDES}`), 'Array.includes'],
    [bundle('if (callable(a)) n({ global: !0, forced: !0 }, { fetch: f }); fetch(a)'), 'fetch'],
  ]);
});
