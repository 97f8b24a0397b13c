/** Vite makes a worker of an import that ends in `?worker`, and webpack has loaders for that. */
export function importsAsWorker(specifier: string): boolean {
  return /[?&](?:shared)?worker(?:&|$)|worker\w*-loader.*!/.test(specifier);
}
