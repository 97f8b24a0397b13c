import type { Node } from '@babel/types';
import type { Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { isAboutPlatform } from '../infer/conditions.js';
import { Evaluator } from '../infer/evaluator.js';
import { NEEDS_IMPORT, NEEDS_VARIABLE, type Frame } from '../infer/frame.js';
import type { Value } from '../infer/values.js';
import { Lowering, type Script } from '../lower/lowering.js';
import { reachRef, stepRef } from '../lower/reach.js';
import type { Ref } from '../lower/terms.js';
import { Platform } from '../platform/platform.js';
import type { Located, Path, Place, Step } from '../walk/facts.js';
import { Catching } from './caught.js';
import { guardContext } from './judge.js';
import { KnownCode } from './known-code.js';

/** How tests of support are named. */
const SUPPORT_NAME = /support|^(?:has|can)[A-Z_]|^(?:HAS|CAN)_|available/i;
const MAX_TERMS = 250_000;
/** Beside a huge tree, anything that outlives a quick garbage collection is slow to keep. */
const HUGE_LIMITS = { terms: 5000, depth: 20 };
const MAX_TEST_LENGTH = 200;

/** Answers questions about one script, as far as they can be answered without its imports. */
export class Reader {
  readonly platform: Platform;
  lowering!: Lowering;
  evaluator!: Evaluator;
  frame!: Frame;
  private readonly catching: Catching;
  private readonly knownCode: KnownCode;

  constructor(
    readonly script: Script,
    readonly text: string,
    readonly scan: Scan,
  ) {
    this.platform = Platform.of(scan.data);
    this.catching = new Catching(script.holders);
    this.knownCode = new KnownCode(text);
    this.startAfresh();
  }

  /** Drops what has been worked out, once that is a lot. Call it only between questions: it voids every `Ref`. */
  limitMemory(): void {
    if (this.lowering.size > (this.script.isHuge ? HUGE_LIMITS.terms : MAX_TERMS)) this.startAfresh();
  }

  private startAfresh(): void {
    this.lowering = new Lowering(this.script);
    this.evaluator = new Evaluator(this.platform, this.script.isHuge ? HUGE_LIMITS.depth : undefined);
    this.frame = this.evaluator.frameOf({
      term: (ref) => this.lowering.term(ref),
      exported: () => undefined,
      imported: () => 'later',
      importers: () => 'later',
    });
  }

  /** Whether the last answer may change once the files are joined. */
  get isOpen(): boolean {
    return (this.evaluator.needs & NEEDS_IMPORT) !== 0;
  }

  evaluate(ref: Ref): Value {
    this.evaluator.begin();
    return this.evaluator.evaluate(ref, this.frame);
  }

  valueOf(located: Located): Value {
    return this.evaluate(this.lowering.located(located));
  }

  reachOf(place: Place): Condition {
    return this.evaluate(reachRef(place, this.lowering)).truthy;
  }

  excuseAt(place: Place): string | undefined {
    return this.catching.covers(place) ? 'inside try/catch' : this.knownCode.excuseAt(place);
  }

  /** Whether a step tells browsers apart, or might in another file or for other arguments. */
  readonly matters = (step: Step): boolean => {
    const test = 'test' in step ? step.test.node : undefined;
    if (isAboutPlatform(this.evaluate(stepRef(step, this.lowering)).truthy) || this.isOpen) return true;
    return (
      (this.evaluator.needs & NEEDS_VARIABLE) !== 0 && (!test || /\bin\b|typeof|\[/.test(this.sourceOf(test)))
    );
  };

  /**
   * The scan for another visitor's work at a place. What that records cannot wait for the join,
   * so an imported test is taken at its name.
   */
  scanAt(place: Place, more?: UseContext): Scan {
    const reach = this.reachOf(place);
    const excuse =
      this.isOpen && this.isBehindImportedTest(place.path)
        ? 'behind an imported feature test'
        : this.excuseAt(place);
    const context = guardContext(reach, excuse);
    return context || more ? this.scan.within({ ...context, ...more }) : this.scan;
  }

  private sourceOf({ start, end }: Node): string {
    return this.text.slice(start!, Math.min(end!, start! + MAX_TEST_LENGTH));
  }

  private isBehindImportedTest(start: Path | undefined): boolean {
    for (let path = start, left = 8; path && left > 0; path = path.parent, left--) {
      const { step } = path;
      if (step?.kind !== 'truthy' && step?.kind !== 'falsy') continue;
      const written = this.sourceOf(step.test.node);
      const isPositive = written.startsWith('!') === (step.kind === 'falsy');
      if (!isPositive || !written.split(/\W+/).some((name) => SUPPORT_NAME.test(name))) continue;
      this.valueOf(step.test);
      if (this.isOpen) return true;
    }
    return false;
  }
}
