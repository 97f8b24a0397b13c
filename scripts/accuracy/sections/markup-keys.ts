// How many of BCD's markup keys can be detected.
import { loadCompatData } from '../../../src/data/load.js';
import { coverageOf, MARKUP_NAMESPACES } from '../markup/coverage.js';

const data = loadCompatData();
console.log(
  '| Namespace | Keys | Detected | Invisible in source | Missed |\n| --- | --: | --: | --: | --- |',
);
for (const namespace of MARKUP_NAMESPACES) {
  const { found, invisible, missed } = await coverageOf(namespace, data);
  const total = found.length + invisible.length + missed.length;
  const share = ((100 * found.length) / total).toFixed(1);
  console.log(
    `| ${namespace} | ${total} | ${found.length} (${share}%) | ${invisible.length} | ${missed.join(', ') || 'none'} |`,
  );
}
