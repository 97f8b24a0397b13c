/** Decodes a file that declares no encoding of its own, such as a config file. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
