/** The npm package that a path or URL lies in. The last `node_modules` decides, which suits pnpm too. */
export function packageNameIn(path: string): string | undefined {
  const [, ...below] = path.split(/(?:^|[/\\])node_modules[/\\]/);
  return /^(?:@[^/\\]+[/\\])?[^./\\][^/\\]*(?=[/\\])/.exec(below.at(-1) ?? '')?.[0].replace('\\', '/');
}

/** `@scope/name` for `@scope/name/file`. */
export function packageNameOf(specifier: string): string {
  return /^(?:~|node_modules\/)?((?:@[^/]*\/)?[^/?]*)/.exec(specifier)![1]!;
}
