// Our findings against what the TypeScript checker says each member access is. docs/accuracy.md has the method.
// `--list` prints each disagreement; `--studied` leaves out the projects that were not used to tune the rules.
import { join } from 'node:path';
import { loadCompatData } from '../../../src/node/load-data.js';
import { check, type Finding } from '../../../src/index.js';
import { installPinned } from '../../packages.js';
import { judgeWithChecker, sourcesIn, type Access } from '../js/checker.js';

const STUDIED = ['hls.js@1.7.4', 'maplibre-gl@6.22.0'];
const HELD_OUT = ['fabric@7.4.0', 'prosemirror-view@1.44.4'];

const data = loadCompatData();
const targets = data.releases.at('safari', '10') | data.releases.at('ie', '11');

function share(part: readonly Access[], whole: readonly Access[]): string {
  return `${part.length} (${((100 * part.length) / whole.length).toFixed(1)}%)`;
}

async function measure(spec: string): Promise<void> {
  const folder = join(installPinned(spec), spec.replace(/@[^@]+$/, ''), 'src');
  const paths = sourcesIn(folder);
  const { unsupported, lookalikes } = judgeWithChecker(folder, paths, targets, data);
  const report = await check({
    cwd: folder,
    paths,
    targets: 'safari 10, ie 11',
    build: 'none',
    only: ['js'],
    concurrency: 1,
  });

  const byPlace = new Map<string, Finding[]>();
  for (const finding of report.findings) {
    const place = `${finding.file}:${finding.line}:${finding.column}`;
    byPlace.set(place, [...(byPlace.get(place) ?? []), finding]);
  }
  const findingsAt = ({ place, name }: Access): Finding[] =>
    (byPlace.get(place) ?? []).filter(({ feature }) =>
      feature.includes(`.${name.replace(/^on(?=[a-z]{4})/, '')}`),
    );
  const worstAt = (access: Access): string | undefined =>
    ['error', 'warning'].find((wanted) => findingsAt(access).some(({ severity }) => severity === wanted));
  const found = unsupported.filter((access) => findingsAt(access).length > 0);
  const flagged = lookalikes.filter((access) =>
    findingsAt(access).some(({ severity }) => severity !== 'handled'),
  );
  const errors = flagged.filter((access) => findingsAt(access).some(({ severity }) => severity === 'error'));

  const cells = [
    spec,
    STUDIED.includes(spec) ? 'studied' : 'held out',
    unsupported.length,
    share(found, unsupported),
    ...(['error', 'warning'] as const).map(
      (wanted) => found.filter((access) => worstAt(access) === wanted).length,
    ),
  ];
  console.log(`| ${[...cells, lookalikes.length, share(flagged, lookalikes), errors.length].join(' | ')} |`);
  if (!process.argv.includes('--list')) return;
  for (const { place, source } of unsupported.filter((access) => !found.includes(access)))
    console.log(`  missed ${place} ${source}`);
  for (const { place, source } of flagged) console.log(`  flagged ${place} ${source}`);
}

console.log(
  '| Project | Role | Unsupported uses | Found | As errors | As warnings | Lookalikes | Flagged | As errors |',
);
console.log('| --- | --- | --: | --: | --: | --: | --: | --: | --: |');
for (const spec of process.argv.includes('--studied') ? STUDIED : [...STUDIED, ...HELD_OUT])
  await measure(spec);
