import { basename } from '../runtime/index.js';
import { isRecord } from '../model/objects.js';

/** One command in a package.json script. */
export interface Command {
  program: string;
  args: string[];
  purpose: Purpose;
}

/** What a script is for, going by its name. The lower, the more it says about what ships. */
export const PURPOSE = { build: 0, production: 1, other: 2, development: 3, test: 4 } as const;

type Purpose = (typeof PURPOSE)[keyof typeof PURPOSE];

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"';&|])+|[;&|]+/g;
const RUNNER = /^(?:npx|pnpx|bunx|npm|pnpm|yarn|run|exec|cross-env|dotenv|--|\w+=.*)$/;
const RUNS_SCRIPTS = /^(?:run-[sp]|npm-run-all2?|concurrently|bun)$/;

/** Every command in a package's scripts, those that say most about what ships first. */
export function commandsIn(scripts: unknown): Command[] {
  const lines = new Map(
    Object.entries(isRecord(scripts) ? scripts : {}).map(([name, line]) => [name, wordsOf(String(line))]),
  );
  const inBuild = new Set(['build']);
  for (const name of inBuild) {
    for (const [program = '', ...args] of lines.get(name) ?? []) {
      for (const called of RUNS_SCRIPTS.test(program) ? args : [program]) {
        const prefix = /^(.*?)\*+$/.exec(called)?.[1];
        for (const script of lines.keys())
          if (prefix ? script.startsWith(prefix) : script === called) inBuild.add(script);
      }
    }
  }
  return [...lines]
    .flatMap(([script, commands]) =>
      commands.map(([program = '', ...args]) => ({
        program: basename(program).replace(/\.[cm]?js$/, ''),
        args,
        purpose: inBuild.has(script) ? PURPOSE.build : purposeOf(script),
      })),
    )
    .sort((a, b) => a.purpose - b.purpose);
}

function purposeOf(script: string): Purpose {
  if (/\b(?:tests?|e2e|storybook|docs)\b/.test(script)) return PURPOSE.test;
  if (/\b(?:dev|development|watch|serve|start|preview|debug|analy[sz]e)\b/.test(script))
    return PURPOSE.development;
  return /\b(?:prod|production|release)\b/.test(script) ? PURPOSE.production : PURPOSE.other;
}

/** The value of `--name value` or `--name=value`, under any of its names. */
export function optionOf({ args }: Pick<Command, 'args'>, ...names: string[]): string | undefined {
  for (const [index, argument] of args.entries()) {
    if (names.includes(argument)) return args[index + 1];
    if (names.includes(argument.split('=')[0]!)) return argument.slice(argument.indexOf('=') + 1);
  }
  return undefined;
}

/** The words of each command in a script's line, without what only starts the program: `npx`, `NAME=value`. */
function wordsOf(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const word of line.match(WORD) ?? []) {
    const words = commands.at(-1)!;
    if (/^[;&|]/.test(word)) commands.push([]);
    else if (words.length > 0 || !RUNNER.test(word)) words.push(word.replace(/["']/g, ''));
  }
  // As in `node --max-old-space-size=4096 node_modules/.bin/ng build`.
  return commands.map((words) => {
    const program = words.findIndex((word) => word.includes('node_modules/'));
    return words[0] === 'node' && program > 0 ? words.slice(program) : words;
  });
}
