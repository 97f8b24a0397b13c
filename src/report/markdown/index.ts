import type { Report, Severity } from '../../model/report.js';
import { counted } from '../../model/words.js';
import { importChain, isPackageWarning, packageOf } from '../dependencies.js';
import { rankedEntries, type Entry } from '../entries.js';
import { listedFindings, type FormatOptions } from '../options.js';
import { repositoryPath } from '../repository-path.js';
import { minimumRows, targetCaveats, targetRanges } from '../targets.js';
import { safeLines } from '../terminal/safe-text.js';
import {
  describeShortfall,
  effectOf,
  featureTitle,
  outcomeOf,
  placeOf,
  sourceOf,
  totals,
  type Location,
} from '../wording.js';
import { fitBlocks, type Block } from './blocks.js';
import { codeSpan, link, prose } from './escape.js';

/** GitHub takes 65,536 characters in a comment. This leaves some for what a workflow adds. */
const MAX_BYTES = 60_000;
/** This and the next keep a table cell to a few lines. */
const MAX_PLACES = 3;
const MAX_CAUSES = 3;
const MARKS = { failed: '❌', incomplete: '⚠️', passed: '✅' };

const SECTIONS: Record<Severity, { title: string; columns: string[]; priority: number }> = {
  error: { title: 'Errors', columns: ['Impact', 'Fails in', 'Where', 'What to do'], priority: 1 },
  warning: { title: 'Warnings', columns: ['Impact', 'Affects', 'Where', 'Why only a warning'], priority: 2 },
  handled: { title: 'Handled', columns: ['Would affect', 'Where', 'How it is handled'], priority: 3 },
};

function row(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

function tableHead(columns: string[]): string[] {
  return [row(columns), row(columns.map(() => '---'))];
}

function firstOf<Item>(items: Item[], limit: number, show: (item: Item) => string): string[] {
  const shown = items.slice(0, limit).map(show);
  return items.length > limit ? [...shown, `and ${items.length - limit} more`] : shown;
}

function place(at: Location, options: FormatOptions): string {
  return codeSpan(placeOf({ ...at, file: repositoryPath(at.file, options) }));
}

function entryRow(report: Report, { lead, impact, uses, browsers }: Entry, options: FormatOptions): string {
  const { feature } = lead;
  const name = link(codeSpan(featureTitle(report, feature)), report.features[feature]?.mdnUrl);
  const places = firstOf(uses, MAX_PLACES, (use) => place(sourceOf(use), options));
  const chain = importChain(lead).map(codeSpan).join(' → ');
  if (packageOf(lead))
    places.unshift(`In the package ${codeSpan(packageOf(lead))}${chain && `, imported at ${chain}`}:`);
  const effect = effectOf({ ...lead, impact });
  return row([
    `${name}<br><sub>${codeSpan(feature)}</sub>`,
    ...(effect ? [effect] : []),
    browsers.map((shortfall) => prose(describeShortfall(report, shortfall))).join('<br>'),
    places.join('<br>'),
    prose((lead.severity === 'warning' ? lead.doubt : null) ?? lead.reason ?? lead.remedy ?? ''),
  ]);
}

/** Errors are in plain view; the rest is folded away. */
function findingBlocks(report: Report, options: FormatOptions): Block[] {
  const findings = listedFindings(report, options).filter(
    (finding) => options.verbose || !isPackageWarning(finding),
  );
  const isInPackage = ({ lead }: Entry): number => Number(packageOf(lead) !== '');
  const entries = rankedEntries(findings).sort((a, b) => isInPackage(a) - isInPackage(b));
  return Object.entries(SECTIONS).map(([severity, { title, columns, priority }]) => {
    const rows = entries
      .filter(({ lead }) => lead.severity === severity)
      .map((entry) => entryRow(report, entry, options));
    const isOpen = severity === 'error';
    const heading = isOpen
      ? `### ${title}`
      : `<details><summary>${title}: ${counted(rows.length, 'feature')}</summary>`;
    const head = [heading, '', ...tableHead(['Feature', ...columns])];
    return { head, rows, tail: isOpen ? [] : ['', '</details>'], noun: 'feature', priority };
  });
}

function list(title: string, noun: string, items: string[]): Block {
  return { head: [`### ${title}`, ''], rows: items.map((item) => `- ${item}`), noun, priority: 0 };
}

function minimumBlock(report: Report): Block {
  const rows = minimumRows(report).map(({ name, minimum, missed, causes }) =>
    row([
      prose(name),
      `${missed ? MARKS.failed : MARKS.passed} ${minimum}`,
      firstOf(causes, MAX_CAUSES, (key) => codeSpan(featureTitle(report, key))).join(', '),
    ]),
  );
  const head = ['### Minimum versions', '', ...tableHead(['Browser', 'Minimum', 'Because of'])];
  return { head, rows, noun: 'browser', priority: 0 };
}

/** GitHub-flavoured Markdown that fits a pull request's comment. */
export function render(report: Report, options: FormatOptions): string {
  const title = ['## Browser compatibility', '', `${MARKS[outcomeOf(report)]} **${totals(report)}**`];
  const problems = report.problems.map(
    (problem) =>
      `${place(problem, options)}${problem.fatal ? ' **not checked in full**' : ''}: ${prose(problem.message)}`,
  );
  const targets = report.targets.map(
    (set) => `From ${codeSpan(set.source)}: ${prose(targetRanges(report, set).join('; '))}`,
  );
  const blocks = [
    ...findingBlocks(report, options),
    list('Problems', 'problem', problems),
    list('Notes', 'note', [...report.assumptions, ...report.notices].map(prose)),
    list('Targets', 'line', [...targets, ...targetCaveats(report).map(prose)]),
    minimumBlock(report),
  ];
  return safeLines([...title, ...fitBlocks(blocks, MAX_BYTES)]);
}
