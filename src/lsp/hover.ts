import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding } from '../model/report.js';
import { loadCompatData } from '../node/load-data.js';
import { explain, type Explanation } from '../questions/explain.js';
import { prose } from '../report/markdown/escape.js';
import { BASELINE_NAMES, excuseOf, impactSentence } from '../report/wording.js';
import { rangeOf } from './diagnostics.js';
import type { Outcome } from './workspace.js';

const SHOWN_BROWSERS = ['chrome', 'edge', 'firefox', 'safari', 'safari_ios'];

/** Support for the innermost feature at a position. What every browser has always had gets no hover. */
export function hoverAt(
  document: TextDocument,
  position: Position,
  { uses, findings, settings }: Outcome,
): Hover | null {
  const data = loadCompatData();
  const offset = document.offsetAt(position);
  const [use] = uses
    .filter(({ feature, start, end }) => start <= offset && offset < end && !data.isUniversal(feature))
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  if (!use) return null;
  const browsers = new Set([...SHOWN_BROWSERS, ...settings.targets.browsers.keys()]);
  const finding = findings.find(
    (found) => found.feature === use.feature && document.offsetAt(rangeOf(found).start) === use.start,
  );
  return {
    contents: {
      kind: MarkupKind.Markdown,
      value: markdownOf(explain([use.feature], settings, data), browsers, finding),
    },
    range: { start: document.positionAt(use.start), end: document.positionAt(use.end) },
  };
}

function markdownOf(
  { title, feature, support, baseline, verdict, mdnUrl }: Explanation,
  browsers: Set<string>,
  finding: Finding | undefined,
): string {
  const versions = Object.entries(support)
    .filter(([id]) => browsers.has(id))
    .map(([, { name, since }]) => `${name} ${since ?? '✖'}`);
  return [
    `**${prose(title)}** \`${feature}\``,
    versions.join(' · '),
    baseline && `Baseline: ${BASELINE_NAMES[baseline.status]}`,
    prose(`For the targets from ${verdict.source}: ${verdict.message}.`),
    finding && prose([impactSentence(finding), excuseOf(finding)].filter(Boolean).join(' ')),
    mdnUrl && `[MDN](${mdnUrl})`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
