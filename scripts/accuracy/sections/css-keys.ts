// How many of BCD's css keys can be detected.
import { loadCompatData } from '../../../src/node/load-data.js';
import { coverageCells } from '../coverage.js';
import { cssCoverage } from '../css/coverage.js';

console.log('| Keys | Detected | Invisible in source | Missed |\n| --: | --: | --: | --- |');
console.log(`| ${coverageCells(await cssCoverage(loadCompatData()))} |`);
