/** The CommonJS libraries that are needed in the middle of a step, where there is no waiting for an `import()`. */
export interface Libraries {
  '@babel/parser': typeof import('@babel/parser');
  '@babel/traverse': typeof import('@babel/traverse');
  browserslist: typeof import('browserslist');
  json5: typeof import('json5');
  picomatch: typeof import('picomatch');
}
