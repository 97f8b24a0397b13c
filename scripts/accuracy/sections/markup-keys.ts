// How many of BCD's markup keys can be detected.
import { loadCompatData } from '../../../src/node/load-data.js';
import { coverageCells } from '../coverage.js';
import { coverageOf, MARKUP_NAMESPACES } from '../markup/coverage.js';

const data = loadCompatData();
console.log(
  '| Namespace | Keys | Detected | Invisible in source | Missed |\n| --- | --: | --: | --: | --- |',
);
for (const namespace of MARKUP_NAMESPACES) {
  console.log(`| ${namespace} | ${coverageCells(await coverageOf(namespace, data))} |`);
}
