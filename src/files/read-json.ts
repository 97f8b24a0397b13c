import { library } from '../runtime/index.js';
import { isRecord } from '../model/objects.js';
import { messageOf, UserError } from '../model/user-error.js';
import type { Host } from './host.js';

/** Reads JSON as people save it: with a byte-order mark, comments or trailing commas. `name` is for messages. */
export function readJsonFile(path: string, host: Host, name: string = path): unknown {
  let text: string;
  try {
    text = host.readText(path);
  } catch (error) {
    const missing = host.kindOf(path) === undefined;
    throw new UserError(
      missing ? `There is no file ${name}. Check the path.` : `Cannot read ${name}: ${messageOf(error)}`,
    );
  }
  return parseJson(text, name);
}

/** The object in a JSON text that the check can do without; undefined if there is none that can be read. */
export function parseJsonObject(text: string | undefined): Record<string, unknown> | undefined {
  try {
    const value = text === undefined ? undefined : parseJson(text, 'The text');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text, name);
  }
}

function parseLeniently(text: string, name: string): unknown {
  const json5 = library('json5');
  try {
    return json5.parse(text);
  } catch (error) {
    throw new UserError(
      `${name} is not valid JSON: ${messageOf(error).replace('JSON5: ', '')}. Correct it there.`,
    );
  }
}
