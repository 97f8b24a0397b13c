// These two packages ship no types.
declare module 'postcss-less' {
  const syntax: { parse: unknown };
  export default syntax;
}

declare module 'postcss-safe-parser' {
  const parse: unknown;
  export default parse;
}
