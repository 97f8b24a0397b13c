import type { Location, Log, Notification, Region, ReportingDescriptor, Result, Suppression } from 'sarif';
import type { Finding, Problem, Report } from '../model/report.js';
import { counted } from '../model/words.js';
import { isWebUrl } from '../model/web-url.js';
import { annotatedRange } from './dependencies.js';
import { createFingerprinter, identityOf } from './fingerprints.js';
import { codeSpan, link } from './markdown/escape.js';
import { listedFindings, type FormatOptions } from './options.js';
import { repositoryPath } from './repository-path.js';
import { targetCaveats } from './targets.js';
import { safeJson, safeText } from './terminal/safe-text.js';
import { findingText, problemLevel, featureTitle } from './wording.js';

/** GitHub rejects an upload with more results in a run. */
const MAX_RESULTS = 25_000;
const LEVELS = { error: 'error', warning: 'warning', handled: 'note' } as const;
const LEVEL_ORDER = Object.values(LEVELS);

const PROBLEM_RULE: ReportingDescriptor = {
  id: 'problem',
  shortDescription: { text: 'Code that could not be checked' },
  fullDescription: {
    text: 'Part of this file could not be read, so it may break in a target browser unnoticed.',
  },
  help: { text: 'Mend what the message names, or leave the file out with --ignore-pattern.' },
};

/** In a SARIF message, braces are placeholders and brackets are links. */
function message(text: string): { text: string } {
  return { text: safeText(text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&')) };
}

/**
 * GitHub rejects a whole upload in which an absolute URI has another scheme than the checkout's `file:`.
 * So `https://shop.example/a.js` becomes the relative `shop.example/a.js`.
 */
function toUri(path: string): string {
  if (isWebUrl(path) && URL.canParse(path)) {
    const { host, pathname, search } = new URL(path);
    const rest = (pathname + search).replace(/[[\]^`{|}\\]|%(?![\da-f]{2})/gi, encodeURIComponent);
    // A port's colon would make the host read as a scheme.
    return encodeURIComponent(host) + rest;
  }
  // encodeURIComponent throws on a lone surrogate.
  return path
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .split('/')
    .map(encodeURIComponent)
    .join('/');
}

function location(path: string, region: Region): Location {
  const artifactLocation = { uri: toUri(path), ...(isWebUrl(path) && { description: message(path) }) };
  return { physicalLocation: { artifactLocation, region } };
}

function problemLocation({ file, line, column }: Problem, options: FormatOptions): Location {
  const region = { startLine: line, startColumn: column, endLine: line, endColumn: column + 1 };
  return location(repositoryPath(file, options), region);
}

function rule(report: Report, feature: string): ReportingDescriptor {
  const title = featureTitle(report, feature);
  const url = report.features[feature]?.mdnUrl;
  const lack = 'is missing or incomplete in a browser that this project supports.';
  const advice = 'Test for it before use, give it a fallback or a polyfill, or raise the targets.';
  return {
    id: feature,
    shortDescription: message(`Browser support for ${title}`),
    fullDescription: message(`${title} ${lack}`),
    help: {
      ...message([title, lack, advice, url].filter(Boolean).join(' ')),
      markdown: [codeSpan(title), lack, advice, url && link('MDN', url)]
        .filter(Boolean)
        .join(' ')
        .replace(/[{}]/g, '$&$&'),
    },
    ...(url && { helpUri: url }),
    properties: { tags: ['compatibility', feature.split('.')[0]!] },
  };
}

/** A guard, a fallback or a comment stands in the code. A config, a build or a suppressions file is outside it. */
function suppressionsOf({ handledBy, reason }: Finding): Suppression[] {
  if (!handledBy) return [];
  const isInSource =
    handledBy === 'guard' || handledBy === 'fallback' || reason?.startsWith('suppressed by a comment');
  return [{ kind: isInSource ? 'inSource' : 'external', ...(reason && { justification: safeText(reason) }) }];
}

function results(report: Report, options: FormatOptions): Result[] {
  const fingerprint = createFingerprinter();
  // Not `primaryLocationLineHash`: GitHub's upload action computes that, and warns if ours differs.
  const identify = (file: string, ruleId: string, text: string): Partial<Result> => ({
    ruleId,
    partialFingerprints: { 'compatCheck/v1': fingerprint(repositoryPath(file, options), ruleId, text) },
  });
  const fromProblem = (problem: Problem): Result => ({
    ...identify(problem.file, PROBLEM_RULE.id, problem.message),
    level: problemLevel(problem),
    message: message(problem.message),
    locations: [problemLocation(problem, options)],
    suppressions: [],
  });
  const fromFinding = (finding: Finding): Result => {
    const { impact, doubt, confidence, handledBy, original, cause, dependency } = finding;
    const { file, line, column, endLine, endColumn } = annotatedRange(finding);
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    return {
      ...identify(file, finding.feature, identityOf(finding)),
      level: LEVELS[finding.severity],
      message: message(findingText(finding)),
      locations: [location(repositoryPath(file, options), region)],
      // The standard wants this on every result of a run, or on none.
      suppressions: suppressionsOf(finding),
      properties: {
        impact,
        doubt: doubt ?? undefined,
        confidence,
        handledBy: handledBy ?? undefined,
        original,
        cause,
        dependency,
      },
    };
  };
  return [...report.problems.map(fromProblem), ...listedFindings(report, options).map(fromFinding)];
}

/** Past GitHub's limit, the gravest results are kept. */
function withinLimit(all: Result[]): Result[] {
  if (all.length <= MAX_RESULTS) return all;
  return LEVEL_ORDER.flatMap((level) => all.filter((result) => result.level === level)).slice(0, MAX_RESULTS);
}

function notifications(report: Report, omitted: number): Notification[] {
  const notes = [...report.assumptions, ...report.notices, ...targetCaveats(report)];
  const all: Notification[] = notes.map((note) => ({ level: 'note', message: message(note) }));
  if (omitted > 0) {
    const text = `Left out ${counted(omitted, 'result')}, as GitHub accepts ${counted(MAX_RESULTS, 'result')} at most. The JSON report has them all.`;
    all.push({ level: 'warning', message: { text } });
  }
  return all;
}

/** A SARIF 2.1.0 log. Problems are results as well, because GitHub shows nothing else beside the code. */
export function render(report: Report, options: FormatOptions): string {
  const all = results(report, options);
  const kept = withinLimit(all);
  const ruleIds = [...new Set(kept.map((result) => result.ruleId!))].sort();
  const ruleIndex = new Map(ruleIds.map((id, i) => [id, i]));
  const { name, version, bcd } = report.tool;
  const rules = ruleIds.map((id) => (id === PROBLEM_RULE.id ? PROBLEM_RULE : rule(report, id)));
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name, version, semanticVersion: version, rules, properties: { bcd } } },
        columnKind: 'utf16CodeUnits',
        invocations: [
          {
            executionSuccessful: !report.problems.some((problem) => problem.fatal),
            toolExecutionNotifications: notifications(report, all.length - kept.length),
          },
        ],
        results: kept.map((result) => ({ ...result, ruleIndex: ruleIndex.get(result.ruleId!) })),
      },
    ],
  };
  return safeJson(log);
}
