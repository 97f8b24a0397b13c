// Our rows on polyfills against the packages themselves, in Chromium. `--only=PATTERN` picks specifiers.
import { loadCompatData } from '../../../src/node/load-data.js';
import { coreJsEntryFor, coreJsKeys } from '../../../src/polyfills/core-js.js';
import { polyfillLoadedBy } from '../../../src/polyfills/recognise.js';
import { OLD_CHROMIUM, openSession } from '../polyfills/browser.js';
import { bundle } from '../polyfills/bundle.js';
import { compareDeletions } from '../polyfills/deletions.js';
import { entries, NOT_RUN, type Entry } from '../polyfills/entries.js';
import { probeOf, SAMPLES } from '../polyfills/probes.js';
import { trials } from '../polyfills/trials.js';

const data = loadCompatData();
const only = new RegExp(
  process.argv.find((argument) => argument.startsWith('--only='))?.slice('--only='.length) ?? '',
);
const sessions = { current: await openSession(), old: await openSession(OLD_CHROMIUM) };
const allTrials = await trials();
const count = {
  entries: 0,
  pairs: 0,
  absent: 0,
  uncredited: 0,
  trials: 0,
  working: 0,
  offers: 0,
  installed: 0,
};

const isAfterEs2015 = (key: string): boolean =>
  (data.support(key).missing & data.releases.at('chrome', '51')) !== 0n;

/** Gives a line for each disagreement. */
async function run(entry: Entry): Promise<string[]> {
  const script = await bundle(entry.code, entry.pinned);
  const link = { kind: 'import', target: entry.specifier, hasBindings: true } as const;
  const provided = polyfillLoadedBy(link, () => entry.version, data);
  // core-js crashes on an engine that has symbols and no `Symbol`. Its older parts are run one at a time, below.
  if (entry.pinned === 'core-js') provided.features = provided.features.filter(isAfterEs2015);
  const { pairs, absent, uncredited, details } = await compareDeletions(
    sessions,
    { ...entry, ...provided, script },
    data,
  );
  count.entries++;
  count.pairs += pairs;
  count.absent += absent;
  count.uncredited += uncredited;

  const trial = allTrials.find(({ of }) => of.test(entry.specifier));
  if (!trial) return pairs > 0 ? details : ['nothing of it can be deleted, and it has no trial'];
  const { browser, body = '', prepare = '', test } = trial;
  const works = (code: string): Promise<boolean> =>
    sessions[browser].call('trial', { body, prepare, test, script: code });
  count.trials++;
  if (await works('')) return [...details, 'its trial passes without it'];
  if (!(await works(script))) return [...details, 'its trial fails'];
  count.working++;
  return details;
}

/** Each entry point of core-js that we advise, with the first key that it is advised for deleted. */
async function runCoreJsAdvice(): Promise<void> {
  // What every browser has is never advised, though core-js mends bugs in it.
  const keys = coreJsKeys('actual', undefined, data).filter(
    (key) => probeOf(key) && data.support(key).missing !== 0n,
  );
  for (const [path, key] of new Map(keys.toReversed().map((each) => [coreJsEntryFor(each, data), each]))) {
    const specifier = `core-js/${path}`;
    if (path === undefined || !only.test(specifier)) continue;
    const script = await bundle(`import '${specifier}';`, 'core-js');
    const probes = [probeOf(key)];
    const input = { script, prepare: '', removed: probes, asked: probes, samples: SAMPLES };
    const { back } = await sessions.current.call<{ back: string[] }>('probe', input);
    count.offers++;
    if (back.length > 0) count.installed++;
    else console.log(`${specifier}: -${key}`);
  }
}

try {
  const skipped = Object.values(NOT_RUN).flat();
  for (const entry of entries().filter(
    ({ specifier }) => only.test(specifier) && !skipped.includes(specifier),
  )) {
    const lines = await run(entry).catch((error: unknown) => [`could not be run: ${String(error)}`]);
    for (const line of lines) console.log(`${entry.specifier}, ${line}`);
  }
  await runCoreJsAdvice();
} finally {
  await Promise.all([sessions.current.close(), sessions.old.close()]);
}

console.log(`
Entry points run, in Chromium ${sessions.current.version} and ${OLD_CHROMIUM}: ${count.entries}
Pairs of a missing key and a release: ${count.pairs}
Credited, but not installed (-): ${count.absent}
Installed, but not credited (+): ${count.uncredited}
Pages that fail without the polyfill and work with it: ${count.working} of ${count.trials}
Advised entry points of core-js that install their key: ${count.installed} of ${count.offers}`);
for (const [reason, specifiers] of Object.entries(NOT_RUN))
  console.log(`Not run. ${reason}: ${specifiers.join(', ')}`);
