import { didYouMean } from './suggest.js';
import { UserError } from './user-error.js';

/** An option that takes one string or a list of them. `what` names it, as in `"allow" in package.json`. */
export function stringsOf(value: unknown, what: string, example?: string): string[] {
  const list = value === undefined ? [] : [value].flat();
  if (list.every((item) => typeof item === 'string')) return list;
  throw new UserError(`${what} must be a string or a list of strings${example ? `, as in ${example}` : ''}.`);
}

export function choiceOf<T extends string>(
  value: unknown,
  choices: readonly T[],
  where: string,
): T | undefined {
  const choice = choices.find((known) => known === value);
  if (choice || value === undefined) return choice;
  const nearest = typeof value === 'string' ? ` ${didYouMean(value, choices)}` : '';
  throw new UserError(`${where} must be one of ${choices.join(', ')}.${nearest}`);
}
