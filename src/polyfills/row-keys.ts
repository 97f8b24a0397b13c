import type { CompatData } from '../data/compat-data.js';
import type { Polyfill } from '../model/cover.js';
import { keyNamed, keysOf } from './key-list.js';
import type { KnownPolyfill } from './packages/row.js';

export type Provided = Pick<Polyfill, 'features' | 'onlyWithout'>;

/** A row's lists as keys. What a row gives both ways is provided everywhere. */
export function providedBy({ provides = '', without = {} }: KnownPolyfill, data: CompatData): Provided {
  const always = keysOf(provides, data);
  const conditional = Object.entries(without).flatMap(([name, list]) => {
    const tested = keyNamed(name, data);
    const keys = keysOf(list, data).filter((key) => !always.includes(key));
    return tested === undefined ? [] : keys.map((key) => [key, tested] as const);
  });
  const onlyWithout = Object.fromEntries(conditional);
  return { features: [...always, ...Object.keys(onlyWithout)], onlyWithout };
}
