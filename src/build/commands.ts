/** One command in a package.json script. */
export interface Command {
  /** The name of the script. */
  script: string;
  args: string[];
}

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"';&|])+|[;&|]+/g;
const RUNNER = /^(?:npx|pnpx|bunx|pnpm|yarn|exec|cross-env|\w+=.*)$/;

/** The value of `--name value` or `--name=value`, under any of its names. */
export function optionOf({ args }: Command, ...names: string[]): string | undefined {
  for (const [index, argument] of args.entries()) {
    if (names.includes(argument)) return args[index + 1];
    if (names.includes(argument.split('=')[0]!)) return argument.slice(argument.indexOf('=') + 1);
  }
  return undefined;
}

/** The words of each command in a script's line, without what only starts the program: `npx`, `NAME=value`. */
export function commandsOf(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const word of line.match(WORD) ?? []) {
    const words = commands.at(-1)!;
    if (/^[;&|]/.test(word)) commands.push([]);
    else if (words.length > 0 || !RUNNER.test(word)) words.push(word.replace(/["']/g, ''));
  }
  return commands;
}
