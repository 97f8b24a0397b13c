export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Calls back for a click on anything that matches, also if it is put into the panel later. */
export function onClick(selector: string, handle: (element: HTMLElement) => void): void {
  document.addEventListener('click', ({ target }) => {
    const element = (target as Element).closest<HTMLElement>(selector);
    if (element) handle(element);
  });
}

/**
 * Replaces a pane's content, and keeps the focus and what was open. The markup is from the report's `html` tag,
 * which escapes all text of the page.
 */
export function fill(pane: HTMLElement, markup: string): void {
  const keysOf = (selector: string): HTMLDetailsElement[] => [
    ...pane.querySelectorAll<HTMLDetailsElement>(selector),
  ];
  const open = new Set(keysOf('details[open]').map(({ dataset }) => dataset.key));
  const focused = pane.contains(document.activeElement) ? document.activeElement!.id : '';
  pane.replaceChildren(...new DOMParser().parseFromString(markup, 'text/html').body.childNodes);
  for (const details of keysOf('details')) details.open = open.has(details.dataset.key);
  if (focused) document.getElementById(focused)?.focus();
}

export function download(name: string, text: string, type: string): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.click();
  URL.revokeObjectURL(link.href);
}
