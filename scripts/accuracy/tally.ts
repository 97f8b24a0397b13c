/** Counts how our verdicts stand to a judge's, and keeps the cases where they differ. */
export class Tally {
  rejected = 0;
  accepted = 0;
  readonly missed: string[] = [];
  readonly falseAlarms: string[] = [];

  add(name: string, isRejected: boolean, isReported: boolean): void {
    if (isRejected) this.rejected++;
    else this.accepted++;
    if (isRejected && !isReported) this.missed.push(name);
    if (!isRejected && isReported) this.falseAlarms.push(name);
  }
}

/** Prints a Markdown table of tallies with their total. With `--verbose`, also each disagreement. */
export function printTallies(headings: [string, string, string], tallies: ReadonlyMap<string, Tally>): void {
  const share = (part: number, whole: number): string =>
    `${part} of ${whole}${whole > 0 ? ` (${((100 * part) / whole).toFixed(2)}%)` : ''}`;
  const sum = (list: Tally[], count: (tally: Tally) => number): number =>
    list.reduce((total, tally) => total + count(tally), 0);
  const row = (name: string, list: Tally[]): string => {
    const rejected = sum(list, (tally) => tally.rejected);
    const found = share(rejected - sum(list, (tally) => tally.missed.length), rejected);
    const accepted = sum(list, (tally) => tally.accepted);
    const falseAlarms = sum(list, (tally) => tally.falseAlarms.length);
    return `| ${name} | ${found} | ${share(falseAlarms, accepted)} |`;
  };

  console.log(`| ${headings.join(' | ')} |\n| --- | --- | --- |`);
  for (const [name, tally] of tallies) console.log(row(name, [tally]));
  console.log(`${row('All', [...tallies.values()])}\n`);
  if (!process.argv.includes('--verbose')) return;
  for (const [name, { missed, falseAlarms }] of tallies) {
    if (missed.length > 0) console.log(`${name}, missed: ${missed.join(' ¦ ')}\n`);
    if (falseAlarms.length > 0) console.log(`${name}, false alarms: ${falseAlarms.join(' ¦ ')}\n`);
  }
}
