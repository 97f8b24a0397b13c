// Findings inside installed packages, which a reader cannot edit and reaches through an import.
import { packageNameIn } from '../model/package-name.js';
import type { Finding, Report } from '../model/report.js';

export type FileRange = Pick<Finding, 'file' | 'line' | 'column' | 'endLine' | 'endColumn'>;

/** Where CI services and editors show a finding: for one in a package, at the start of the project's import line. */
export function annotatedRange(finding: Finding): FileRange {
  const importer = finding.dependency?.via[0];
  return importer ? { ...importer, column: 1, endLine: importer.line, endColumn: 2 } : finding;
}

/** `marked 16.4.1`. A source map gives only the name. Empty for the project's own code. */
export function packageOf({ dependency, original }: Finding): string {
  return dependency ? `${dependency.name} ${dependency.version}`.trim() : (original?.package ?? '');
}

/** `src/main.js:1`, then each import that leads on from there. */
export function importChain({ dependency }: Finding): string[] {
  return dependency?.via.map(({ file, line }) => `${file}:${line}`) ?? [];
}

/** The same in one line: `src/main.js:1`, then the packages on the way to the finding's own. */
export function packageChain(finding: Finding): string[] {
  const steps = importChain(finding).map((step) => packageNameIn(step) ?? step);
  return [...new Set([...steps, ...(finding.dependency ? [finding.dependency.name] : [])])];
}

export function isPackageWarning({ severity, dependency }: Finding): boolean {
  return severity === 'warning' && dependency !== undefined;
}

/** The warnings that --max-warnings counts. Those in packages count only when they are asked for. */
export function countWarnings(
  { summary, findings }: Report,
  { verbose }: { verbose?: boolean } = {},
): number {
  return summary.warnings - (verbose ? 0 : findings.filter(isPackageWarning).length);
}
