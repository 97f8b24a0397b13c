/** Written code averages about 35 characters a line. */
const MINIFIED_LINE_LENGTH = 500;

/** One long line, such as a data URL, does not make a file minified: there must be many statements in it too. */
export function isMinified(text: string): boolean {
  const count = (mark: string, enough: number): number => {
    let found = 0;
    for (let at = text.indexOf(mark); at >= 0 && found < enough; at = text.indexOf(mark, at + 1)) found++;
    return found;
  };
  const mostLines = text.length / MINIFIED_LINE_LENGTH;
  const fewestBlocks = text.length / 1000 + 3;
  return (
    count('\n', mostLines) + count('\r', mostLines) / 2 < mostLines - 1 &&
    count('}', fewestBlocks) >= fewestBlocks
  );
}
