import { MarkdownString, Range, StatusBarAlignment, ThemeColor, Uri, window, workspace } from 'vscode';
import type { BrowserStatus } from '../../src/lsp/status.js';
import type { Servers } from './servers.js';
import { minimumOf, statusText, type Shown } from './status-text.js';

/** The minimum versions of the active document's project, or why there are none. */
export class StatusBar {
  readonly item = window.createStatusBarItem('minimum', StatusBarAlignment.Right);
  private shown: Shown | undefined;
  private updates = 0;

  constructor(private readonly servers: Servers) {
    this.item.name = 'compat-check';
    this.item.command = 'compat-check.showMinimum';
  }

  async update(): Promise<void> {
    const update = ++this.updates;
    const document = window.activeTextEditor?.document;
    const shown = document && (await this.servers.statusOf(document));
    if (update !== this.updates) return;
    this.shown = shown;
    if (!shown) return this.item.hide();
    const { label, tooltip, isFailure } = statusText(shown);
    this.item.text = label;
    this.item.tooltip = new MarkdownString(tooltip);
    this.item.backgroundColor = isFailure ? new ThemeColor('statusBarItem.errorBackground') : undefined;
    this.item.show();
  }

  async showDetails(): Promise<void> {
    if (!this.shown) return void window.showInformationMessage('Open an HTML, CSS or JavaScript file first.');
    const { status } = this.shown;
    const { message, isFailure } = statusText(this.shown);
    if (status.state === 'checked') await goToCause(status.browsers);
    else if (status.state === 'stopped') this.servers.log.show();
    // VS Code would make links of what a config puts into a notification. A dialog shows text as it is.
    else if (isFailure)
      await window.showErrorMessage('compat-check cannot run', { modal: true, detail: message });
    else await window.showInformationMessage(message);
  }
}

async function goToCause(browsers: BrowserStatus[]): Promise<void> {
  const items = browsers.map((browser) => {
    const { targets, missed, cause } = browser;
    const place = cause && { uri: Uri.parse(cause.location.uri), ...cause.location.range.start };
    return {
      label: `$(${targets ? (missed ? 'error' : 'check') : 'blank'}) ${minimumOf(browser)}`,
      description: targets ? `your targets: ${targets}` : 'not a target',
      detail: place && `$(blank) ${cause.title} in ${workspace.asRelativePath(place.uri)}:${place.line + 1}`,
      place,
    };
  });
  const placeHolder = 'The oldest browsers that run the project. Pick one to see the code that sets it.';
  const { place } = (await window.showQuickPick(items, { placeHolder })) ?? {};
  if (!place) return;
  const { uri, line, character } = place;
  await window.showTextDocument(uri, { selection: new Range(line, character, line, character) });
}
