// Measures that time grows in step with the input, and that input past a limit is refused quickly.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Report } from '../../../src/model/report.js';
import { BIN, measure, printRow } from '../measure.js';
import { fileOf, longFile, manyFiles, SHAPES, type Files } from '../scaling-inputs.js';

const MAX_GROWTH = 12;
const MAX_REFUSAL_SECONDS = 5;
const PARTS = 2000;
const FILES = 1000;

const FLAGS = ['--targets', 'safari 14, chrome 90', '--format', 'json', '--concurrency', '1'];

interface Run {
  /** CPU time, which other work on the machine disturbs less than wall time. */
  seconds: number;
  status: number | null;
  /** Absent if the process died. */
  report?: Report;
}

function runOn(files: Files): Run {
  const cwd = mkdtempSync(join(tmpdir(), 'compat-check-scaling-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    }
    const { cpuSeconds, status, stdout } = measure(['--max-old-space-size=1024', BIN, ...FLAGS], cwd);
    return { seconds: cpuSeconds, status, report: stdout ? (JSON.parse(stdout) as Report) : undefined };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function measureGrowth(label: string, filesOf: (size: number) => Files, size: number): void {
  const [small, large] = [runOn(filesOf(size)), runOn(filesOf(size * 10))];
  const growth = large.seconds / small.seconds;
  const wasChecked = large.report?.problems.length === 0 && large.report.findings.length > 0;
  const figures = `${small.seconds.toFixed(2)} s → ${large.seconds.toFixed(2)} s, ${growth.toFixed(1)}×`;
  printRow(wasChecked && growth <= MAX_GROWTH, label, figures + (wasChecked ? '' : ', not checked in full'));
}

function measureRefusal(label: string, files: Files): void {
  const { seconds, status, report } = runOn(files);
  const wasRefused =
    status === 2 && !!report?.problems.some(({ message }) => message.includes('the limit is'));
  const figures = `${seconds.toFixed(2)} s${wasRefused ? '' : ', not refused'}`;
  printRow(wasRefused && seconds <= MAX_REFUSAL_SECONDS, label, figures);
}

console.log(`\nTen times the input, in CPU time of the whole process (at most ${MAX_GROWTH}×)`);
measureGrowth(`${FILES} files`, manyFiles, FILES);
for (const [language, shape] of Object.entries(SHAPES)) {
  measureGrowth(`${PARTS} parts of ${language}`, (parts) => longFile(shape, parts), PARTS);
}

console.log(`\nRefusals under a 1 GB heap, in CPU time (at most ${MAX_REFUSAL_SECONDS} s)`);
measureRefusal('200 MB file', { 'input.js': 'var a = 1;'.repeat(20 * 2 ** 20) });
for (const [language, shape] of Object.entries(SHAPES)) {
  measureRefusal(`100,000 levels of ${language}`, fileOf(shape, shape.nest(100_000)));
}
