import { InvalidArgumentError, Option, type Command } from 'commander';
import { IMPACTS, type Impact } from '../model/impact.js';
import { AREAS, LANGUAGES, type Area, type Language } from '../model/language.js';
import { didYouMean } from '../model/suggest.js';

export interface TargetFlags {
  targets?: string;
  scope?: string;
  env?: string;
  config?: string;
  failOn?: Impact;
}

export interface InputFlags extends TargetFlags {
  only?: Area[];
  build?: 'auto' | 'none';
  dependencies?: 'auto' | 'none';
  ignorePattern?: string[];
  gitignore: boolean;
  errorOnUnmatchedPattern?: boolean;
  forceExclude?: boolean;
  stdin?: boolean;
  stdinFilename?: string;
  language?: Language;
  crawl?: boolean;
  maxPages?: number;
  allowOrigin?: string[];
  cache?: boolean;
  cacheLocation?: string;
  concurrency?: number;
}

export interface OutputFlags<Format extends string> {
  format: Format;
  outputFile?: string;
  color?: boolean;
}

/** The flags that choose the browsers. */
export function addTargetFlags(command: Command): Command {
  return command
    .optionsGroup('Targets:')
    .option(
      '-t, --targets <query>',
      'a browserslist query, such as "safari >= 15" or "baseline 2023"',
      addQuery,
    )
    .option('--scope <file>', 'a file of minimum versions: { "safari": "15" }')
    .option('--env <name>', 'the browserslist environment')
    .option('-c, --config <file>', 'the config to use in place of the nearest one')
    .option(
      '--fail-on <impact>',
      `the least impact that is an error: ${IMPACTS.join(', ')} (default: layout)`,
      oneOf(IMPACTS),
    );
}

/** The flags that choose the code, and how it is read. */
export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--only <html,css,js>', 'judge only these languages', (list) =>
      list.split(',').map((name) => oneOf(AREAS)(name.trim())),
    )
    .addOption(
      new Option(
        '--build <auto|none>',
        "credit what the project's build transforms (default: auto)",
      ).argParser(oneOf(['auto', 'none'])),
    )
    .addOption(
      new Option(
        '--dependencies <auto|none>',
        'check what the code imports from installed packages (default: auto)',
      ).argParser(oneOf(['auto', 'none'])),
    )
    .option('--ignore-pattern <pattern>', 'skip paths, as in .gitignore (repeatable)', collect)
    .option('--no-gitignore', 'also read what git ignores')
    .option('--force-exclude', 'apply the ignores and skips to named files too')
    .option('--no-error-on-unmatched-pattern', 'pass over paths that are missing or hold no code')
    .option('--stdin', 'read the code from standard input')
    .option('--stdin-filename <path>', 'the name of that code, which tells its language')
    .option('--language <name>', 'the language of standard input or of the named files', oneOf(LANGUAGES))
    .option('--crawl', "also follow a page's links to its site's other pages")
    .option('--max-pages <n>', 'the most pages to crawl', wholeNumber(1))
    .option('--allow-origin <origin>', 'also fetch from this origin (repeatable)', collect)
    .option('--cache', 'reuse the work on files that have not changed')
    .option('--cache-location <file>', 'where the cache is kept')
    .option('--concurrency <n>', 'the number of threads (default: as many as pay)', wholeNumber(1));
}

/** The flags that shape the output. The first format is the default. */
export function addOutputFlags(command: Command, formats: readonly string[]): Command {
  return command
    .optionsGroup('Output:')
    .option('-f, --format <name>', formats.join(', '), oneOf(formats), formats[0])
    .option('-o, --output-file <file>', 'write there in place of standard output')
    .option('--color', 'force colour')
    .option('--no-color', 'no colour (or set NO_COLOR)');
}

export function oneOf<T extends string>(choices: readonly T[]): (value: string) => T {
  return (value) => {
    const choice = choices.find((known) => known === value.toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`${didYouMean(value, choices)} The choices are ${choices.join(', ')}.`);
  };
}

export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (/^-?\d+$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addQuery(query: string, earlier: string | undefined): string {
  return earlier === undefined ? query : `${earlier}, ${query}`;
}
