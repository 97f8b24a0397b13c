import { nodeHost } from '../node/host.js';
import type { Report } from '../model/report.js';
import { foldersToRepositoryRoot, isRepositoryRoot, shownPath } from '../files/paths.js';
import { formatReport, type Format } from '../report/index.js';
import type { OutputFlags } from './flags.js';
import { notify, usesColor, writeOutput } from './output.js';

export interface Destination {
  format: Format;
  /** Absent for standard output. */
  file?: string;
}

export interface ReportFlags extends OutputFlags<Format> {
  report?: Destination[];
  quiet?: boolean;
  verbose?: boolean;
  showHandled?: boolean;
}

export function destinationsOf({ format, outputFile, report = [] }: ReportFlags): Destination[] {
  return [{ format, file: outputFile }, ...report];
}

/** Writes the report wherever the flags ask for it. */
export async function deliver(report: Report, flags: ReportFlags): Promise<void> {
  const root = foldersToRepositoryRoot(process.cwd(), nodeHost()).at(-1)!;
  const pathPrefix = isRepositoryRoot(root, nodeHost()) ? shownPath(root, process.cwd()) : '';
  for (const { format, file } of destinationsOf(flags)) {
    const text = await formatReport(report, format, {
      color: file === flags.outputFile && usesColor(flags.color, file),
      quiet: flags.quiet,
      verbose: flags.verbose,
      showHandled: flags.showHandled,
      width: (file === undefined && process.stdout.columns) || undefined,
      pathPrefix,
    });
    await writeOutput(text, file);
  }
  // A person at the terminal still learns what was assumed when the report goes to a program.
  if (flags.format !== 'text' || flags.outputFile !== undefined) {
    for (const line of [...report.assumptions, ...report.notices]) notify(`note: ${line}`);
  }
}
