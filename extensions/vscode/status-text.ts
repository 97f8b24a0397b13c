import type { BrowserStatus, ProjectStatus, Status } from '../../src/lsp/status.js';
import { prose } from '../../src/report/markdown/escape.js';
import type { Installation } from './installation.js';

export interface Shown {
  installation: Installation;
  status: Status | { state: 'stopped' | 'outdated' };
}

export interface StatusText {
  /** `$(name)` is one of VS Code's icons. */
  label: string;
  /** Plain text. */
  message: string;
  /** Markdown. */
  tooltip: string;
  isFailure: boolean;
}

/** The status bar has room for one browser of each engine. */
const ENGINES = ['chrome', 'firefox', 'safari'];

export function statusText({ installation, status }: Shown): StatusText {
  const [label, message] = summaryOf(status);
  const copy = installation.isBundled ? 'bundled with the extension' : 'installed in the project';
  const table = status.state === 'checked' ? [tableOf(status)] : [];
  return {
    label,
    message,
    tooltip: [prose(message), ...table, prose(`compat-check ${installation.version}, ${copy}.`)].join('\n\n'),
    isFailure: status.state === 'failed' || status.state === 'stopped',
  };
}

function summaryOf(status: Shown['status']): [label: string, message: string] {
  switch (status.state) {
    case 'checked':
      return [labelOf(status), `The project, as saved: ${status.totals}`];
    case 'failed':
      return ['$(error) compat-check cannot run', status.message];
    case 'stopped':
      return [
        '$(error) compat-check has stopped',
        'Nothing is checked. Click to see the cause, then run "compat-check: Restart".',
      ];
    case 'skipped':
      return [
        '$(circle-slash) compat-check',
        'This file is not checked. The command line skips it too, as it does tests, build output and ignored files.',
      ];
    default:
      return [
        'compat-check',
        "Update the project's compat-check and this extension to see minimum versions here.",
      ];
  }
}

/** `Safari 15.4+`, `any Safari` or `no Safari`. */
export function minimumOf({ name, minimum }: BrowserStatus): string {
  return { any: `any ${name}`, none: `no ${name}` }[minimum] ?? `${name} ${minimum}+`;
}

function labelOf({ browsers }: ProjectStatus): string {
  const targeted = browsers.filter(({ targets }) => targets !== '');
  const engines = targeted.filter(({ browser }) => ENGINES.includes(browser));
  const shown = engines.length > 0 ? engines : targeted.slice(0, ENGINES.length);
  // An error icon must come with a browser that explains it.
  const missed = shown.some(({ missed }) => missed) ? undefined : browsers.find(({ missed }) => missed);
  const icon = browsers.some(({ missed }) => missed) ? 'error' : 'check';
  return `$(${icon}) ${shown
    .concat(missed ?? [])
    .map(minimumOf)
    .join(' · ')}`;
}

function tableOf({ browsers }: ProjectStatus): string {
  const rows = browsers.map(({ name, targets, minimum, missed, cause }) =>
    [name, targets, missed ? `✖ ${minimum}` : minimum, cause?.title ?? ''].map(prose),
  );
  return [['Browser', 'Targets', 'Minimum', 'Because of'], Array<string>(4).fill(':--'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
