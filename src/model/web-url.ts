export function isWebUrl(input: string): boolean {
  return /^https?:\/\//i.test(input);
}
