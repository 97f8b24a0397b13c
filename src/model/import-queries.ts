/** Vite makes a worker of an import that ends in `?worker`, and webpack has loaders for that. */
export function importsAsWorker(specifier: string): boolean {
  return /[?&](?:shared)?worker(?:&|$)|worker\w*-loader.*!/.test(specifier);
}

/** Whether an import gives a script's address or a stylesheet's text. The build leaves such a file as it is. */
export function importsAsCopy(specifier: string): boolean {
  return /\.[cm]?js\?url\b|\.css\?raw\b|\bfile-loader.*!.*\.[cm]?js$/.test(specifier);
}
