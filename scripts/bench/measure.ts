import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/compat-check.js', import.meta.url));

/** Has a process tell its own use of resources as it ends, which works on every system. */
const TELL_USAGE = `data:text/javascript,import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

export interface Measurement {
  seconds: number;
  /** Infinity if the process died. */
  cpuSeconds: number;
  peakMegabytes: number;
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs Node.js with these arguments, as a whole process. */
export function measure(args: string[], cwd: string): Measurement {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', TELL_USAGE, ...args], {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: 300_000,
  });
  const seconds = (performance.now() - start) / 1000;
  const usage = output[3] ? (JSON.parse(output[3]) as NodeJS.ResourceUsage) : undefined;
  return {
    seconds,
    cpuSeconds: usage ? (usage.userCPUTime + usage.systemCPUTime) / 1e6 : Infinity,
    peakMegabytes: usage ? usage.maxRSS / 1024 : Infinity,
    status,
    stdout: output[1] ?? '',
    stderr: output[2] ?? '',
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Prints a row of results. One that misses its goal fails the benchmark. */
export function printRow(holds: boolean, label: string, figures: string): void {
  console.log(`${holds ? 'ok  ' : 'FAIL'}  ${label.padEnd(28)}${figures}`);
  if (!holds) process.exitCode = 1;
}
