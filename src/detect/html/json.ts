import { MAX_NESTING, tooDeep } from '../../model/limits.js';
import type { Range } from '../../model/use.js';

/** A member's name or a string value. The range lies inside the quotes. */
export interface JsonString extends Range {
  text: string;
  isName: boolean;
  /** The names of the members that it lies in, the outermost first. Arrays add nothing. */
  path: readonly string[];
}

/** The strings of a JSON text with their places, which `JSON.parse` does not give. Skips comments. */
export function* jsonStrings(json: string): Generator<JsonString> {
  const path: string[] = [];
  const token = /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"?(\s*:)?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}[\]]/g;
  let depth = 0;
  for (const { 0: written, 1: text, 2: colon, index } of json.matchAll(token)) {
    if ((written === '{' || written === '[') && ++depth > MAX_NESTING) throw tooDeep(index);
    if (written === '}' || written === ']') depth = Math.max(0, depth - 1);
    if (written === '{') path.push('');
    if (written === '}') path.pop();
    if (text === undefined || path.length === 0) continue;

    const isName = colon !== undefined;
    if (isName) path.pop();
    yield { text, isName, path, start: index + 1, end: index + 1 + text.length };
    if (isName) path.push(text);
  }
}
