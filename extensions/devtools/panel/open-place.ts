import { Lines } from '../../../src/model/lines.js';
import type { Finding } from '../../../src/model/report.js';
import type { ScannedFile } from '../model.js';
import { byId } from './dom.js';
import { callInPage } from './inspected-page.js';

export type SourceLocation = Pick<Finding, 'file' | 'line' | 'column' | 'endLine' | 'endColumn'>;

/** In characters, on each side of a finding. A minified bundle is one line, and too long to lay out. */
const CONTEXT = 4000;

/** Opens an element in the inspector, and a file among the sources. What DevTools cannot open is shown in the panel. */
export async function openPlace(place: SourceLocation, file: ScannedFile): Promise<void> {
  const isOpen =
    file.language === 'html'
      ? await callInPage('inspectElement', file.name, place.line)
      : file.url !== undefined && (await openResource(file.url, place));
  if (!isOpen) showSource(place, file);
}

/** Firefox gives extensions no way into its debugger. */
function openResource(url: string, { line, column }: SourceLocation): Promise<boolean> {
  const { panels } = chrome.devtools;
  if (!('openResource' in panels)) return Promise.resolve(false);
  return new Promise((resolve) => {
    panels.openResource(url, line - 1, column - 1, (result?: { isError?: boolean }) =>
      resolve(!result?.isError),
    );
  });
}

function showSource(place: SourceLocation, { name, text, language }: ScannedFile): void {
  const lines = new Lines(text);
  const start = lines.startOf(place.line) + place.column - 1;
  const end = Math.min(lines.startOf(place.endLine) + place.endColumn - 1, start + CONTEXT);
  const mark = document.createElement('mark');
  mark.textContent = text.slice(start, end);
  byId('source-text').replaceChildren(
    start > CONTEXT ? `…${text.slice(start - CONTEXT, start)}` : text.slice(0, start),
    mark,
    text.length > end + CONTEXT ? `${text.slice(end, end + CONTEXT)}…` : text.slice(end),
  );
  byId('source-name').textContent =
    language === 'html' ? 'The element is no longer in the page' : `${name}:${place.line}:${place.column}`;
  byId<HTMLDialogElement>('source').showModal();
  mark.scrollIntoView({ block: 'center' });
}
