// How many of BCD's keys for JavaScript APIs are found in a minimal use. `--list` prints the others.
import { loadCompatData } from '../../../src/node/load-data.js';
import { keysBelow, SCRIPT_NAMESPACES, undetected } from '../js/coverage.js';
import { isMechanical } from '../js/samples.js';

const data = loadCompatData();

function detected(keys: readonly string[], missed: ReadonlySet<string>): string {
  const count = keys.filter((key) => !missed.has(key)).length;
  return `${keys.length} | ${count} (${((100 * count) / keys.length).toFixed(1)}%)`;
}

console.log(
  '| Namespace | Keys | Detected | Mechanically named | Detected |\n| --- | --: | --: | --: | --: |',
);
for (const namespace of SCRIPT_NAMESPACES) {
  const keys = keysBelow(namespace, data);
  const missed = new Set(await undetected(keys, data));
  console.log(
    `| ${namespace} | ${detected(keys, missed)} | ${detected(keys.filter(isMechanical), missed)} |`,
  );
  if (process.argv.includes('--list')) for (const key of missed) console.log(`  missed ${key}`);
}
