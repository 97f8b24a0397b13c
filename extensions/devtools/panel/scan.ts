import { tooLarge } from '../../../src/files/content.js';
import { MAX_FILE_BYTES } from '../../../src/model/limits.js';
import { listing } from '../../../src/model/listing.js';
import { counted } from '../../../src/model/words.js';
import type { FileName, PageFile, Scan } from '../model.js';
import { callWorker } from './call-worker.js';
import { ResourceReader } from './resource-reader.js';
import { callInPage } from './inspected-page.js';

const LIVE_DOM = 'The markup is the live DOM, as scripts have left it in this browser.';
const READ_BACK =
  'Rules and style attributes that scripts made were read back from this browser. It drops the prefixes and ' +
  'fallbacks that it has no use for, and may join longhands into a newer shorthand.';
const LOG_FULL =
  "The page made more requests than the browser records, so a script that it loaded late may be missing. Check the site's build too.";
const UNREAD_ADVICE = 'Open the Network panel, reload the page, and come back.';

/** Chrome puts the name that a tool gives to its injected script, such as `pptr:internal`, below the page's URL. */
const INJECTED = /\/[a-z]+:[a-z]+$/;
const IMPORT_RULE = /@import\b(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;"'(])*;/g;

/** Reads the inspected page, and all that its files need in order to run. */
export async function scanPage(signal: AbortSignal, onProgress: (status: string) => void): Promise<Scan> {
  const [{ files, closedFrames, isLogFull }, reader] = await Promise.all([
    callInPage('snapshot'),
    ResourceReader.open(),
  ]);
  const scan: Scan = {
    files: [],
    problems: [],
    assumptions: [LIVE_DOM],
    notices: isLogFull && !reader.scripts ? [LOG_FULL] : [],
  };
  for (const frame of closedFrames)
    addProblem(
      scan,
      frame,
      'This frame is on another origin. Open it in a tab of its own to check it.',
      false,
    );

  const asked = new Set<string>();
  const isNew = ({ name }: FileName): boolean => !asked.has(name) && Boolean(asked.add(name));
  const readAll = async (wave: PageFile[]): Promise<void> => {
    const texts = await Promise.all(wave.map((file) => textOf(file, reader, scan)));
    signal.throwIfAborted();
    wave.forEach((file, i) => addFile(scan, file, texts[i]));
  };

  // DevTools also lists the scripts of other origins' frames, and of extensions.
  const origins = new Set(files.map(originOf));
  const isOfPage = (script: FileName): boolean =>
    originOf(script) !== undefined && origins.has(originOf(script)) && !INJECTED.test(script.name);
  const listed = reader.scripts?.filter(isOfPage) ?? [];
  await readAll([...files, ...listed.map(atItsUrl)].filter(isNew));
  for (;;) {
    onProgress(`Checking ${counted(scan.files.length, 'file')}…`);
    const { needed, lazy } = await callWorker('absentFiles', scan.files);
    const wave = needed.filter(isNew);
    if (wave.length > 0) await readAll(wave.map(atItsUrl));
    else if (lazy.length === 0) return scan;
    else return { ...scan, notices: [...scan.notices, lazyNotice(lazy)] };
  }
}

function atItsUrl(file: FileName): PageFile {
  return { ...file, url: file.name };
}

function originOf({ name }: FileName): string | undefined {
  return /^https?:\/\/[^/]+/.exec(name)?.[0];
}

function lazyNotice(files: FileName[]): string {
  const names = files.map(({ name }) => name);
  return `Not loaded yet, and so not checked: ${listing(names, 5)}. Use that part of the page, and scan again.`;
}

function addProblem(scan: Scan, file: string, message: string, fatal: boolean): void {
  scan.problems.push({ file, line: 1, column: 1, fatal, message });
}

/** Undefined if it cannot be read, which is noted in the scan. */
async function textOf(
  { name, url, text }: PageFile,
  reader: ResourceReader,
  scan: Scan,
): Promise<string | undefined> {
  const download = text === undefined ? await reader.read(url!) : { text };
  if (!('text' in download)) {
    // A browser goes on without a file that is not there, and so does the check.
    if (download.isMissing) addProblem(scan, name, `Not found (${download.failure}). Fix the link.`, false);
    else addProblem(scan, name, `Could not be read (${download.failure}). ${UNREAD_ADVICE}`, true);
  } else if (download.text.length > MAX_FILE_BYTES) addProblem(scan, name, tooLarge().failure, true);
  else return download.text;
  return undefined;
}

/** A stylesheet's own text comes first, since only that has its fallbacks. Rules that it lacks are a file beside it. */
function addFile(scan: Scan, { name, language, url, rules = [] }: PageFile, text: string | undefined): void {
  const hasText = Boolean(text?.trim());
  if (text !== undefined && (hasText || rules.length === 0)) scan.files.push({ name, language, url, text });
  const inserted = rulesNotIn(text ?? '', rules);
  if (inserted.length === 0) return;
  scan.files.push({ name: hasText ? `${name}#inserted-rules` : name, language, text: inserted.join('\n') });
  if (!scan.assumptions.includes(READ_BACK)) scan.assumptions.push(READ_BACK);
}

function rulesNotIn(text: string, rules: string[]): string[] {
  if (rules.length === 0) return [];
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text.replace(IMPORT_RULE, ''));
  // With the same count nothing was inserted, though a page in quirks mode may read some rule differently.
  if (sheet.cssRules.length === rules.length) return [];
  const written = new Set([...sheet.cssRules].map(({ cssText }) => cssText));
  return rules.filter((rule) => !written.has(rule));
}
