import type { Report } from '../model/report.js';

export const EXIT = { clean: 0, failed: 1, incomplete: 2 } as const;

/** Sets the exit code of a command. */
export type Finish = (code: number) => void;

export function exitCodeOf({ problems, summary }: Report, maxWarnings: number): number {
  if (problems.some(({ fatal }) => fatal)) return EXIT.incomplete;
  return summary.errors > 0 || summary.warnings > maxWarnings ? EXIT.failed : EXIT.clean;
}
