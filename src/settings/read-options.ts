import { IMPACTS } from '../model/impact.js';
import { AREAS, LANGUAGES } from '../model/language.js';
import { isRecord } from '../model/objects.js';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import type { CheckOptions, CheckTextOptions } from './options.js';

type Options = CheckOptions & CheckTextOptions;

/** A test of a value, and the words for what passes it. */
type Type = [accepts: (value: unknown) => boolean, description: string];

const isString = (value: unknown): boolean => typeof value === 'string';
const STRING: Type = [isString, 'a string'];
const BOOLEAN: Type = [(value) => typeof value === 'boolean', 'true or false'];
const NUMBER: Type = [(value) => typeof value === 'number' && !Number.isNaN(value), 'a number'];
const STRINGS = listOf(STRING, "a list of strings, as in ['src']");

const TYPES: Record<keyof Options, Type> = {
  cwd: STRING,
  targets: [
    (value) => isString(value) || STRINGS[0](value) || isRecord(value),
    'a query, a list of queries, or minimum versions',
  ],
  scope: STRING,
  env: STRING,
  config: STRING,
  only: listOf(oneOf(AREAS), `a list of some of ${AREAS.join(', ')}`),
  build: oneOf(['auto', 'none']),
  dependencies: oneOf(['auto', 'none']),
  failOn: oneOf(IMPACTS),
  details: BOOLEAN,
  paths: STRINGS,
  language: oneOf(LANGUAGES),
  filename: STRING,
  ignorePatterns: STRINGS,
  gitignore: BOOLEAN,
  errorOnUnmatchedPattern: BOOLEAN,
  forceExclude: BOOLEAN,
  crawl: BOOLEAN,
  maxPages: NUMBER,
  allowOrigins: STRINGS,
  cache: [(value) => isString(value) || BOOLEAN[0](value), 'true, false or a path'],
  concurrency: NUMBER,
};

/** Checks the options that a program gave. One that is unknown is only worth a notice: it may be meant for another tool. */
export function readOptions(given: unknown): { options: Options; notices: string[] } {
  if (!isRecord(given)) throw new UserError("The options must be an object, as in { paths: ['src'] }.");
  const options: Record<string, unknown> = {};
  const notices: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(TYPES, name)) {
      notices.push(
        `The option "${name}" is unknown, and was ignored. ${didYouMean(name, Object.keys(TYPES))}`,
      );
      continue;
    }
    const [accepts, description] = TYPES[name as keyof Options];
    if (!accepts(value)) throw new UserError(`The option "${name}" must be ${description}.`);
    options[name] = value;
  }
  return { options, notices };
}

function oneOf(choices: readonly unknown[]): Type {
  return [(value) => choices.includes(value), `one of ${choices.join(', ')}`];
}

function listOf([accepts]: Type, description: string): Type {
  return [(value) => Array.isArray(value) && value.every(accepts), description];
}
