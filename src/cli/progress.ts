const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\u001b[2K';

/** Runs work with a progress line, which shows on a terminal once a second has passed. */
export async function withProgress<T>(
  work: (onProgress?: (activity: string) => void) => Promise<T>,
  terminal: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr,
): Promise<T> {
  if (!terminal.isTTY || process.env.TERM === 'dumb') return work();
  // Checking keeps the thread busy, so a timer would never fire; the work's own reports drive the line.
  let nextDraw = Date.now() + QUIET_MS;
  let drawn = false;
  try {
    return await work((activity) => {
      if (Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      drawn = true;
      terminal.write(ERASE_LINE + activity.replace(/\p{Cc}/gu, '').slice(0, (terminal.columns || 80) - 1));
    });
  } finally {
    if (drawn) terminal.write(ERASE_LINE);
  }
}
