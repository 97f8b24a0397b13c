import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { messageOf, UserError } from '../model/user-error.js';
import { decodeText } from './decode.js';

/** Reads JSON as people save it: with a byte-order mark, comments or trailing commas. `name` is for messages. */
export function readJsonFile(path: string, name: string = path): unknown {
  let text: string;
  try {
    text = decodeText(readFileSync(path));
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UserError(
      missing ? `There is no file ${name}. Check the path.` : `Cannot read ${name}: ${messageOf(error)}`,
    );
  }
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text, name);
  }
}

function parseLeniently(text: string, name: string): unknown {
  const json5 = createRequire(import.meta.url)('json5') as typeof import('json5');
  try {
    return json5.parse(text);
  } catch (error) {
    throw new UserError(
      `${name} is not valid JSON: ${messageOf(error).replace('JSON5: ', '')}. Correct it there.`,
    );
  }
}
