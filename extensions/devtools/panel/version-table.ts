// The keyboard and the folding of the table of versions. The table is one tab stop, and arrow keys move inside it.
import type { BrowserRelease } from '../model.js';
import { byId, onClick } from './dom.js';

function visible(selector: string, within: ParentNode): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)].filter((element) => element.checkVisibility());
}

function makeTabStop(button: HTMLElement | undefined): void {
  for (const other of document.querySelectorAll<HTMLElement>('.versions [tabindex="0"]')) other.tabIndex = -1;
  if (button) button.tabIndex = 0;
}

function neighbourOf(button: HTMLElement, key: string): HTMLElement | undefined {
  const row = button.parentElement!;
  const buttons = visible('button', row);
  const column = buttons.indexOf(button);
  const inRow = (step: number): HTMLElement | undefined => {
    const rows = visible('.versions', document);
    const next = rows[rows.indexOf(row) + step];
    const others = next ? visible('button', next) : [];
    return others[column] ?? others.at(-1);
  };
  const moves: Record<string, () => HTMLElement | undefined> = {
    ArrowLeft: () => buttons[column - 1],
    ArrowRight: () => buttons[column + 1],
    ArrowUp: () => inRow(-1),
    ArrowDown: () => inRow(1),
    Home: () => buttons[0],
    End: () => buttons.at(-1),
  };
  return moves[key]?.();
}

/** Call this whenever the table or the choice has changed. */
export function markChosen(release: BrowserRelease | undefined): void {
  const chosen = release && byId(`${release.browser}-${release.version}`);
  for (const button of document.querySelectorAll('.release'))
    button.setAttribute('aria-pressed', String(button === chosen));
  if (chosen?.matches('.rest')) chosen.parentElement!.classList.add('unfolded');
  makeTabStop(chosen?.checkVisibility() ? chosen : visible('.versions button', document)[0]);
}

export function setUpVersionTable(choose: (release: BrowserRelease) => void): void {
  onClick('.release', ({ dataset }) => choose({ browser: dataset.browser!, version: dataset.version! }));
  onClick('.gap', (gap) => {
    gap.parentElement!.classList.add('unfolded');
    const first = gap.nextElementSibling as HTMLElement;
    makeTabStop(first);
    first.focus();
  });
  document.addEventListener('keydown', (event) => {
    const button = (event.target as Element).closest<HTMLElement>('.versions button');
    const next = button && neighbourOf(button, event.key);
    if (!next) return;
    event.preventDefault();
    // A row that can be folded away must not hold the only tab stop.
    if (!next.closest('details')) makeTabStop(next);
    next.focus();
  });
}
