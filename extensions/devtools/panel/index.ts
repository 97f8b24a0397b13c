// Connects the panel's controls.
import { byId, onClick } from './dom.js';
import { watchNavigation } from './inspected-page.js';
import { openPlace, type SourceLocation } from './open-place.js';
import { Panel, showFailure } from './panel.js';
import { followTheme } from './theme.js';
import { setUpVersionTable } from './version-table.js';

const field = byId<HTMLInputElement>('targets');
const query = (): string => field.value.trim() || field.placeholder;

followTheme();
field.value = localStorage.getItem('targets') ?? '';
const panel = new Panel(query());

byId('toolbar').addEventListener('submit', (event) => {
  event.preventDefault();
  localStorage.setItem('targets', field.value);
  panel.setTargets(query());
});
byId('overview').addEventListener('change', ({ target }) => {
  const { value, checked } = target as HTMLInputElement;
  panel.switchFile(value, checked);
});
setUpVersionTable((release) => {
  panel.choose(release);
  // In a narrow panel the findings are below the table.
  byId('findings').scrollTop = 0;
  byId('findings').scrollIntoView({ block: 'nearest' });
});
onClick('#all-targets', () => {
  document.querySelector<HTMLElement>('.release[aria-pressed="true"]')?.focus();
  panel.choose();
});
onClick('#scan', () => panel.scanAgain());
onClick(
  '[data-format]',
  ({ dataset }) => void panel.save(dataset.format as 'json' | 'html').catch(showFailure),
);
onClick('[data-place]', ({ dataset }) => {
  const place = JSON.parse(dataset.place!) as SourceLocation;
  const file = panel.scan?.files.find(({ name }) => name === place.file);
  if (file) openPlace(place, file).catch(showFailure);
});

void watchNavigation(() => panel.scanAgain());
