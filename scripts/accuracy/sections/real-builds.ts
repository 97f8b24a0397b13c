// What we predict from the source of small apps, against our check of what the real tools build from it.
import { buildApp } from '../builds/build-app.js';
import { compareApp, type Pair } from '../builds/compare.js';
import { TOOLCHAINS } from '../builds/toolchains.js';

/** `--tool=Vite` runs only the toolchains whose name has that text. */
const wanted = process.argv.find((argument) => argument.startsWith('--tool='))?.slice('--tool='.length) ?? '';
const agrees = ({ predicted, real }: Pair): boolean => predicted.join() === real.join();

function printRow(name: string, pairs: readonly Pair[]): void {
  const agreeing = pairs.filter(agrees).length;
  const passes = pairs.filter(({ predicted, real }) => real.some((id) => !predicted.includes(id)));
  const share = `${agreeing} of ${pairs.length} (${((100 * agreeing) / pairs.length).toFixed(1)}%)`;
  console.log(
    `| ${name} | ${share} | ${passes.length} | ${pairs.filter((pair) => pair.isFatalPass).length} |`,
  );
}

console.log('| Tool | Pairs that agree | False passes | Of those, fatal |\n| --- | --- | --- | --- |');
const all: Pair[] = [];
for (const name of Object.keys(TOOLCHAINS) as (keyof typeof TOOLCHAINS)[]) {
  if (!new RegExp(wanted).test(name)) continue;
  const pairs: Pair[] = [];
  for (const isOld of [true, false]) {
    const build = `${name}, ${isOld ? 'old' : 'default'} targets`;
    for (const pair of await compareApp(buildApp(name, isOld)))
      pairs.push({ ...pair, label: `${build}: ${pair.label}` });
  }
  printRow(name, pairs);
  all.push(...pairs);
}
printRow('All', all);

if (process.argv.includes('--verbose')) {
  for (const { label, predicted, real, isFatalPass } of all.filter((pair) => !agrees(pair)))
    console.log(
      `${label} ¦ predicted: ${predicted.join(' ')} ¦ real: ${real.join(' ')}${isFatalPass ? ' ¦ fatal' : ''}`,
    );
}
