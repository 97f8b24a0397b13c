import type { Impact } from '../../model/impact.js';
import { familyFinder } from '../../model/key-pattern.js';

/** What a visitor loses with a feature. A cosmetic loss says in `harmless` why it breaks nothing. */
export interface Loss {
  impact: Impact;
  harmless?: string;
  minor?: true;
}

export const FATAL: Loss = { impact: 'fatal' };
export const WRONG: Loss = { impact: 'wrong' };
export const MINOR: Loss = { impact: 'wrong', minor: true };
export const LAYOUT: Loss = { impact: 'layout' };

export function cosmetic(harmless: string): Loss {
  return { impact: 'cosmetic', harmless };
}

/** Names, a space apart, and their loss. A name also stands for the keys below it, and `*` for any characters. */
export type LossRow = [names: string, loss: Loss];

export function namesIn(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Builds a search for the first row that has a name. */
export function lossFinder(rows: readonly LossRow[]): (name: string) => Loss | undefined {
  let find: ((name: string) => number) | undefined;
  return (name) => {
    find ??= familyFinder(rows.map(([names]) => namesIn(names)));
    return rows[find(name)]?.[1];
  };
}
