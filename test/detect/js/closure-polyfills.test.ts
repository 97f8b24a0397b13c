import { describe } from 'vitest';
import { expectErrors } from './expect-errors.js';

const RUNTIME = 'function top() { throw Error("Cannot find global object") }';
const INSTALL = 'p("Promise.withResolvers", function (a) { return a || f }); Promise.withResolvers()';

describe("the Closure Compiler's polyfills", () => {
  expectErrors('safari 15', [
    [`${RUNTIME} ${INSTALL}`],
    [`${RUNTIME} p("Array.prototype.at", (a) => a || f); [].at(0); "".at(0)`, 'String.at'],
    [`${RUNTIME} on("structuredClone", (a) => a); structuredClone(a)`, 'structuredClone'],
    [INSTALL, 'Promise.withResolvers'],
  ]);
});
