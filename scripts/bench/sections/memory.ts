// Checks over 10,000 real source files in one run, and then one huge bundle, and reads the peak memory of the whole process.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../../src/model/report.js';
import { copyBundles, copyScripts, makeWorkspace } from '../corpus.js';
import { BIN, measure, printRow } from '../measure.js';

const COPIES = 12;
const MOST_MEGABYTES = 1000;

const cwd = makeWorkspace();
for (let copy = 0; copy < COPIES; copy++) copyScripts(join(cwd, `copy-${copy}`));

for (const flags of [[], ['--concurrency', '1'], ['--cache']]) {
  const { seconds, peakMegabytes, stdout } = measure([BIN, '--format', 'json', ...flags], cwd);
  const { files } = (JSON.parse(stdout) as Report).summary;
  printRow(
    files >= 10_000 && peakMegabytes < MOST_MEGABYTES,
    `${files} files ${flags.join(' ')}`,
    `${peakMegabytes.toFixed(0)} MB, ${seconds.toFixed(1)} s`,
  );
}

const BUNDLE = { copies: 34, seconds: 18, megabytes: 1100 };
const apart = makeWorkspace();
copyBundles(apart);
writeFileSync(
  join(apart, 'huge.js'),
  `${readFileSync(join(apart, 'hls.min.js'), 'utf8')}\n`.repeat(BUNDLE.copies),
);
const { seconds, peakMegabytes, status } = measure([BIN, 'huge.js'], apart);
printRow(
  status !== 2 && seconds <= BUNDLE.seconds && peakMegabytes <= BUNDLE.megabytes,
  'a 20 MB bundle',
  `${peakMegabytes.toFixed(0)} MB, ${seconds.toFixed(1)} s (goal ${BUNDLE.megabytes} MB, ${BUNDLE.seconds} s)`,
);
