import { oncePer, remember } from '../../model/objects.js';
import type { CompatData } from '../compat-data.js';
import { lossOfEvent } from './events.js';
import { FATAL, type Loss } from './loss.js';
import { lossOfMarkupKey } from './markup.js';
import { lossOfScriptKey } from './scripts.js';
import { lossOfStyleKey } from './styles.js';

const known = oncePer<CompatData, Map<string, Loss>>(() => new Map());

/** What a visitor loses with a key, when nothing is known of how it is used. */
export function lossOfKey(key: string, data: CompatData): Loss {
  return remember(known(data), key, () => {
    if (key.startsWith('css.')) return lossOfStyleKey(key);
    if (/_event\b/.test(key)) return lossOfEvent(key, data);
    if (/^javascript\.(?!builtins\.)/.test(key)) return FATAL;
    return /^(?:api|javascript|webassembly)\./.test(key) ? lossOfScriptKey(key) : lossOfMarkupKey(key, data);
  });
}
