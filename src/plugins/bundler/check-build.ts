import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { contentOf } from '../../files/content.js';
import { decodeText } from '../../files/decode.js';
import { isWebAppManifest, languageOfName } from '../../files/languages.js';
import { shownPath } from '../../files/paths.js';
import { placeFindings } from '../../link/source-maps.js';
import { AREAS, type Language } from '../../model/language.js';
import type { Report, Severity } from '../../model/report.js';
import { UserError } from '../../model/user-error.js';
import { runCheck } from '../../node/check.js';
import { statOf } from '../../node/disk.js';
import { countWarnings } from '../../report/dependencies.js';
import { formatReport } from '../../report/index.js';
import { outcomeOf } from '../../report/wording.js';
import { readPluginOptions } from '../options/read.js';
import type { Build, EmittedFile, Options, Outcome } from './build.js';
import { traceFindings, type Output } from './trace.js';

/** What a browser reads. A library's build may emit type declarations and preprocessor sources too. */
const SHIPPED: readonly (Language | undefined)[] = ['js', 'css', 'html', 'svg', 'manifest'];

/** Checks what a bundler emits, as it is written. */
export async function checkBuild(build: Build, given: Options): Promise<Outcome | undefined> {
  try {
    const { quiet, verbose } = given;
    const report = await reportOn(build, given);
    const hasFailed = outcomeOf(report) !== 'passed';
    const hasWarnings = countWarnings(report, { verbose }) > 0 || report.problems.length > 0;
    if (!hasFailed && (quiet || !hasWarnings)) return undefined;
    const headline = hasFailed
      ? 'The output does not pass for the target browsers.'
      : 'The output has warnings.';
    const text = await formatReport(report, 'text', { quiet, verbose, width: process.stderr.columns });
    return { hasFailed, text: `${headline}\n\n${text}` };
  } catch (error) {
    if (error instanceof UserError) return { hasFailed: true, text: `Not checked: ${error.message}` };
    throw error;
  }
}

async function reportOn(build: Build, given: Options): Promise<Report> {
  const own = readPluginOptions(given, "the plugin's options", ['quiet', 'verbose']);
  const cwd = resolve(own.cwd ?? build.root);
  // With `only`, nothing is said of a suppression that is not needed. Here it may be needed by a source, or by another build.
  const options = {
    ...own,
    cwd,
    only: own.only ?? AREAS,
    build: 'none',
    errorOnUnmatchedPattern: false,
  } as const;
  const outputs = build.files.flatMap((file) => outputOf(file, cwd) ?? []);
  const paths = build.publicFolder && statOf(build.publicFolder) ? [build.publicFolder] : [];
  const report = await runCheck({
    ...options,
    // With no text, the check would fall back to the working folder.
    texts:
      outputs.length > 0
        ? outputs.map((output) => ({ ...output, filename: output.path }))
        : [{ text: '', language: 'js' }],
    paths,
  });

  for (const output of outputs) applyEmittedMap(output, report, build, cwd);
  const findings = await traceFindings(report.findings, outputs, build, options);
  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const counts = { errors: count('error'), warnings: count('warning'), handled: count('handled') };
  return { ...report, findings, summary: { ...report.summary, ...counts } };
}

function outputOf({ path, content, modules }: EmittedFile, cwd: string): Output | undefined {
  // A chunk may be named without an extension.
  const language = languageOfName(path) ?? (modules?.length && !/\.\w+$/.test(path) ? 'js' : undefined);
  if (!language || !SHIPPED.includes(language)) return undefined;
  const read = typeof content === 'string' ? { text: content } : contentOf(content, { language });
  if (!('text' in read) || (language === 'manifest' && !isWebAppManifest(read.text))) return undefined;
  // A comment counts in its source. One that survives in a chunk would reach into the modules after it.
  const text = modules ? read.text.replace(/compat-check-(?=disable|enable)/g, 'compat_check-') : read.text;
  return { path, name: shownPath(cwd, path), language, text: text.replace(/^\uFEFF/, ''), modules };
}

/** The map on the disk is the last build's, and a hidden one has no comment that leads to it. */
function applyEmittedMap(output: Output, report: Report, { files }: Build, cwd: string): void {
  if (output.text.includes('sourceMappingURL=data:')) return;
  const findings = report.findings.filter(({ file }) => file === output.name);
  for (const finding of findings) delete finding.original;
  const map = findings.length > 0 && files.find(({ path }) => path === `${output.path}.map`);
  if (!map) return;
  const text = typeof map.content === 'string' ? map.content : decodeText(map.content);
  placeFindings(findings, { text, base: pathToFileURL(map.path) }, cwd);
}
