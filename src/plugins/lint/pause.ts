/** After a longer pause, someone may have edited any file. A slow rule that makes such a pause costs one cached check. */
const PAUSE_SECONDS = 2;

/** A clock that all threads share. */
export function now(): number {
  return process.uptime();
}

export function hasPausedSince(time: number): boolean {
  return now() - time > PAUSE_SECONDS;
}
