import { Chalk } from 'chalk';

type Paint = (text: string) => string;

/** Colours by meaning. Only the 16 basic ones, which follow the user's theme. */
export type Palette = Record<'error' | 'warning' | 'handled' | 'good' | 'strong' | 'faint' | 'place', Paint>;

export function createPalette(color = false): Palette {
  const chalk = new Chalk({ level: color ? 1 : 0 });
  return {
    error: chalk.bold.red,
    warning: chalk.yellow,
    handled: chalk.green,
    good: chalk.bold.green,
    strong: chalk.bold,
    faint: chalk.dim,
    place: chalk.cyan,
  };
}
