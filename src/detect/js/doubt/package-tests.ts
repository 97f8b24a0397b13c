import type { CompatData } from '../../../data/compat-data.js';
import { evaluate } from '../../../data/evaluate.js';
import type { AnalysedFile } from '../../../model/analysis.js';
import { HAS_MODULES } from '../../../model/condition.js';
import { lastSegment } from '../../../model/key-parts.js';
import { Lines } from '../../../model/lines.js';
import { append, remember } from '../../../model/objects.js';
import { ONLY_A_TEST } from '../embedded/test-elements.js';
import { summariesOf } from '../join/units.js';
import type { ModuleSummary } from '../summary.js';
import type { Candidate } from '../uses/site.js';
import type { FeatureTest } from './feature-tests.js';

/** Features that all of these shipped in the same releases belong together, as `PushManager` and `pushManager` do. */
const BROWSERS = ['chrome', 'firefox', 'safari', 'ie'];

type PlacedTest = [FeatureTest, AnalysedFile];

/** Whether two files of a monorepo never ship together, so that a test in one guards nothing in the other. */
export type AreApart = (a: AnalysedFile, b: AnalysedFile) => boolean;

export type Doubt = Pick<Candidate, 'doubt' | 'doubtedWithout'>;

const ON_REQUEST =
  'it depends on a condition that could not be followed, and a package asks for a feature that is not Baseline only on request';

const ON_REQUEST_IN_BUNDLE = `it is in a bundle of packages, ${ON_REQUEST}`;

const CHOSEN_BY_DATA = 'it is not Baseline, and is looked up only for data that asks for it by name';

const MINOR_IN_BUNDLE =
  'it is in a bundle of packages, and the code goes on without it, missing only an option, an event or a special case';

const WRAPPER = "it is in a library's method of the same name, and nothing shows that this method is called";

/** A selector is tested by trying it inside `try`, and an attribute by setting it on an element that nobody sees. */
function testsOf({ featureTests, embedded }: ModuleSummary): FeatureTest[] {
  const tried = embedded
    .flatMap(({ uses }) => uses)
    .filter(
      ({ feature, guard, guardReason }) =>
        guard === false && (feature.startsWith('css.selectors.') || guardReason === ONLY_A_TEST.guardReason),
    );
  return [...featureTests, ...tried.map(({ feature, start }) => ({ features: [feature], start }))];
}

/** `Temporal[type].from(text)` revives a value, as in every build of SvelteKit and Nuxt. */
function isChosenByData({ feature, end }: Candidate, { document }: AnalysedFile): boolean {
  return feature.startsWith('javascript.') && /^\s*\[\s*[a-z_$]/i.test(document.text.slice(end, end + 20));
}

/** The feature tests of one package, which cast doubt on those of its uses that they may guard. */
export class PackageTests {
  /** By the releases that shipped what they test for. */
  private readonly tests = new Map<string, PlacedTest[]>();
  private readonly byInterface = new Map<string, [key: string, PlacedTest][]>();
  private readonly byFeatures = new Map<string, PlacedTest[]>();
  private readonly releases = new Map<string, string>();
  private readonly lines = new Map<AnalysedFile, Lines>();

  constructor(
    files: readonly AnalysedFile[],
    private readonly data: CompatData,
    private readonly areApart?: AreApart,
  ) {
    for (const file of files) {
      for (const test of summariesOf(file).flatMap(testsOf)) {
        for (const releases of new Set(test.features.map((key) => this.releasesOf(key))))
          append(this.tests, releases, [test, file]);
        for (const key of test.features.filter((each) => each.startsWith('api.')))
          append(this.byInterface, this.interfaceOf(key), [key, [test, file]]);
      }
    }
  }

  /** Why a use may be safe. Code that does not throw needs no guard: it can make up for the absence afterwards. */
  doubtOf(use: Candidate, file: AnalysedFile): Doubt | undefined {
    const { isDependency } = file.document;
    const isBundle = summariesOf(file).some((summary) => summary.isBundle);
    // Most of an app's bundle is packages too.
    if (isBundle && !isDependency && use.minor) return { doubt: MINOR_IN_BUNDLE };
    // Methods are told apart by name, so any call of the platform's `getAnimations` would seem to reach the wrapper.
    if (use.isWrapped && (isBundle || isDependency)) return { doubt: WRAPPER };
    if (!isDependency && this.isLimited(use.feature)) {
      if (isBundle && use.isConditional) return { doubt: ON_REQUEST_IN_BUNDLE };
      if ((isBundle || use.isConditional) && isChosenByData(use, file)) return { doubt: CHOSEN_BY_DATA };
    }
    if (this.tests.size === 0 && !isDependency) return undefined;
    // An installed bundle is one package. Compiling has hidden who calls what, unless that happens as it loads.
    const isCompiledPackage = isDependency === true && isBundle;
    const isConditional = use.isConditional ?? (isCompiledPackage && use.impact !== 'fatal');
    const isOnRequest = isDependency === true && this.isLimited(use.feature);
    const goesOn = use.impact === 'wrong' || use.feature.startsWith('html.');
    const isPlain = !isConditional && !goesOn && !isOnRequest;
    // A test beside a handler often hides its button.
    if (isPlain && !(use.isInCallback && this.isLimited(use.feature))) return undefined;
    const mayGuard = ([{ within }, home]: PlacedTest): boolean =>
      isCompiledPackage ||
      (within
        ? home === file && within.start <= use.start && use.start <= within.end
        : home === file || (!isBundle && !this.areApart?.(home, file)));
    const near = this.testsFor(use).filter((test) => (!isPlain || test[1] === file) && mayGuard(test));
    const tests = near.length > 0 ? this.helping(near, use) : near;
    if (tests.length === 0) return isOnRequest && isConditional ? { doubt: ON_REQUEST } : undefined;
    if (!isOnRequest && this.onlyRunsWithout(use)) return undefined;
    const distance = ([{ start }, home]: PlacedTest): number =>
      home === file ? Math.abs(start - use.start) : Number.MAX_VALUE;
    const [test, home] = tests.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const outcome =
      isConditional || isPlain
        ? 'may guard it in a way that could not be followed'
        : isOnRequest
          ? 'a package asks for one that is not Baseline only on request'
          : 'the code may make up for its absence';
    const doubt = `${this.placeOf(test, home)} tests for the feature, and ${outcome}`;
    if (isDependency || !this.isLimited(use.feature)) return { doubt };
    const own = this.interfaceOf(use.feature);
    const areForSiblings = tests.every(([{ features }]) =>
      features.every((key) => key !== use.feature && this.interfaceOf(key) === own),
    );
    return areForSiblings ? { doubt, doubtedWithout: tests[0]![0].features[0] } : { doubt };
  }

  /** A test is no help where it passes: `'Notification' in window` does on Android, whose `new Notification()` throws. */
  private helping(tests: PlacedTest[], { feature, spelling, guard }: Candidate): PlacedTest[] {
    if (guard === undefined || spelling !== undefined) return tests;
    const { data } = this;
    const { missing, partial } = data.support(feature);
    const open = (missing | partial) & ~evaluate(guard, data).fails;
    return tests.filter(([{ features }]) =>
      features.some((key) => key === feature || (data.support(key).missing & open) !== 0n),
    );
  }

  /** Of the language only a whole class counts, such as `Temporal`: packages do come to rely on a new method. */
  private isLimited(key: string): boolean {
    const asked = key.startsWith('api.') ? key : /^javascript\.builtins\.\w+/.exec(key)?.[0];
    return asked !== undefined && this.data.feature(asked)?.baseline?.status === 'limited';
  }

  /** A use in the wrong branch of a test has been followed well enough. */
  private onlyRunsWithout({ feature, spelling, guard }: Candidate): boolean {
    const { full } = this.data.support(feature, spelling);
    return guard !== undefined && full !== 0n && (full & ~evaluate(guard, this.data).fails) === 0n;
  }

  private testsFor({ feature, alternatives = [] }: Candidate): PlacedTest[] {
    if (this.tests.size === 0) return [];
    const id = alternatives.length > 0 ? [feature, ...alternatives].join() : feature;
    return remember(this.byFeatures, id, () => {
      // `registration.pushManager` gives a `PushManager`.
      const type = `api.${lastSegment(feature).replace(/^./, (first) => first.toUpperCase())}`;
      const keys = [
        feature,
        ...alternatives,
        ...(this.data.has(type) && /[a-z][A-Z]/.test(type) ? [type] : []),
      ];
      const siblings = (this.byInterface.get(this.interfaceOf(feature)) ?? []).filter(([key]) =>
        this.implies(key, feature),
      );
      return [
        ...keys.flatMap((key) => this.tests.get(this.releasesOf(key)) ?? []),
        ...siblings.map(([, test]) => test),
      ];
    });
  }

  /** An interface, as far as one specification defines it: `Navigator` has a part for sharing, and many others. */
  private interfaceOf(key: string): string {
    return `${key.split('.')[1]} ${this.data.feature(key)?.specUrl?.split('#')[0]}`;
  }

  /**
   * Whether one key comes with the other, as `share` does with `canShare`. Browsers older than modules are too uneven to
   * ask. What is not Baseline is tested for the sake of today's browsers.
   */
  private implies(tested: string, used: string): boolean {
    const { data } = this;
    const recent = this.isLimited(used) ? data.releases.newest : evaluate(HAS_MODULES, data).holds;
    const asked = recent & data.releases.ofBrowsers([...BROWSERS, 'safari_ios']);
    return (data.support(used).missing & ~data.support(tested).missing & asked) === 0n;
  }

  private releasesOf(key: string): string {
    return remember(this.releases, key, () => {
      const { support = {} } = this.data.feature(key) ?? {};
      const firstIn = (browser: string): number =>
        Math.min(
          ...(support[browser] ?? []).flatMap(({ added, spelling, flagged }) =>
            spelling || flagged ? [] : parseFloat(added ?? '') || [],
          ),
        );
      return BROWSERS.map(firstIn).join();
    });
  }

  private placeOf({ start }: FeatureTest, file: AnalysedFile): string {
    const { line, column } = remember(this.lines, file, () => new Lines(file.document.text)).positionOf(
      start,
    );
    return `${file.document.name}:${line}${file.analysis.isMinified ? `:${column}` : ''}`;
  }
}
