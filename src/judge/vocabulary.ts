import type { CompatData } from '../data/compat-data.js';
import type { Vocabulary } from './wording.js';
import { browserNameOf } from '../targets/browser-ids.js';

export function vocabularyOf(data: CompatData): Vocabulary {
  return {
    browserName: (id) => browserNameOf(id, data),
  };
}
