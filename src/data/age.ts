const STALE_AFTER_MONTHS = 6;

/** The warning for data that was published at `timestamp`, once it is old. Verdicts never depend on the clock. */
export function oldDataWarning(timestamp: string, now: Date): string | undefined {
  const staleFrom = new Date(timestamp);
  staleFrom.setUTCMonth(staleFrom.getUTCMonth() + STALE_AFTER_MONTHS);
  if (now <= staleFrom) return undefined;
  return (
    `The compatibility data is from ${timestamp.slice(0, 10)}, over ${STALE_AFTER_MONTHS} months ago, so newer features ` +
    'go unnoticed. Run: npm update @mdn/browser-compat-data caniuse-lite'
  );
}
