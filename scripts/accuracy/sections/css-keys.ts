// How many of BCD's css keys can be detected.
import { loadCompatData } from '../../../src/data/load.js';
import { cssCoverage } from '../css/coverage.js';

const { found, invisible, missed } = await cssCoverage(loadCompatData());
const total = found.length + invisible.length + missed.length;
const share = ((100 * found.length) / total).toFixed(1);
console.log('| Keys | Detected | Invisible in source | Missed |\n| --: | --: | --: | --- |');
console.log(
  `| ${total} | ${found.length} (${share}%) | ${invisible.length} | ${missed.join(', ') || 'none'} |`,
);
