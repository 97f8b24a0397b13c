import type { CompatData } from '../data/compat-data.js';
import { saysAbsent } from '../data/corrections/partial-notes.js';
import type { Spelling } from '../data/index-format.js';
import type { ReleaseSet } from '../data/releases.js';
import type { Use } from '../model/use.js';
import { listOf } from '../model/words.js';
import { adviceOn, type PolyfillOffer } from '../polyfills/offer.js';

/** The first pattern that fits a key gives the advice. */
const ADVICE: [RegExp, string][] = [
  [/gap\.flex_context$/, 'Space the items with margins, or use display: grid. @supports cannot detect this.'],
  [/^css\.selectors\.nesting/, 'Flatten the rules, or let the build do it.'],
  [
    /^css\.selectors\./,
    'These browsers drop the whole rule. Rewrite it, or put it in @supports selector(…) beside a fallback.',
  ],
  [
    /^css\.at-rules\./,
    'These browsers skip these styles. Write them another way, or see that the page works without them.',
  ],
  [
    /^css\.properties\.[^.]+$/,
    'Use properties that these browsers know, or wrap it in @supports beside a fallback.',
  ],
  [/^css\./, 'Put a declaration that these browsers understand before it, or wrap it in @supports.'],
  [/_event$/, 'The listener never runs in these browsers. Test for the event, and provide a fallback.'],
  [
    /_(?:parameter|option)\b/,
    'These browsers ignore or reject this argument. Leave it out, or provide a fallback.',
  ],
  [/^(?:api|javascript|webassembly)\./, 'Test for it before use, and provide a fallback.'],
  [/^/, 'Provide a fallback for these browsers.'],
];

/** What to do about a use that falls short in `failing`. */
export function remedyOf(
  use: Use,
  failing: ReleaseSet,
  offer: PolyfillOffer | undefined,
  data: CompatData,
): string {
  const { feature } = use;
  const support = data.support(feature, use.spelling);
  const missing = failing & support.missing;
  if (missing === 0n) return partialAdvice(feature, failing, data);
  const absence = absenceNote(feature, missing, data);
  if (absence) return `Test for it before use. ${absence}`;
  if ((missing & ~support.otherSpelling) === 0n) return spellingAdvice(use, missing, data);
  if ((missing & ~support.removed) === 0n && data.feature(feature)?.deprecated) {
    return 'Browsers are dropping it. Replace it with a current feature.';
  }
  if (use.syntax) return 'These browsers reject the whole script. Rewrite it, or compile it for them.';
  if (offer && !offer.steps) return `Provide a fallback, or ${adviceOn(offer)}`;
  const advice = ADVICE.find(([pattern]) => pattern.test(feature))![1];
  return offer ? `${advice} Or ${adviceOn(offer)}` : advice;
}

/** BCD's note on a feature that it lists as partly supported, and that an ordinary page does not get. */
function absenceNote(feature: string, missing: ReleaseSet, data: CompatData): string | undefined {
  return Object.entries(data.feature(feature)?.support ?? {})
    .filter(([browser]) => data.releases.range(browser) & missing)
    .flatMap(([, statements]) => statements.flatMap(({ added, notes = [] }) => (added ? [] : notes)))
    .find(saysAbsent);
}

function partialAdvice(feature: string, failing: ReleaseSet, data: CompatData): string {
  for (const [browser, statements] of Object.entries(data.feature(feature)?.support ?? {})) {
    const partial = statements.find(
      ({ partial, added, removed }) => partial && data.releases.range(browser, added, removed) & failing,
    );
    if (partial?.notes) return `Check whether this limit matters here: ${partial.notes.join(' ')}`;
  }
  return 'Try it in these browsers.';
}

function spellingAdvice({ feature, spelling: written }: Use, missing: ReleaseSet, data: CompatData): string {
  const serves = (spelling?: string): boolean => {
    const { full, partial } = data.support(feature, spelling);
    return (missing & (full | partial)) !== 0n;
  };
  const named = ({ kind, text }: Spelling): string =>
    kind === 'prefix' ? `with the ${text} prefix` : `as ${text}`;
  const ways = (data.spellings.get(feature) ?? []).filter(({ text }) => serves(text)).map(named);
  if (written !== undefined && serves()) ways.unshift('in its standard form');
  return `Also write it ${listOf(ways, 'or')}.`;
}
