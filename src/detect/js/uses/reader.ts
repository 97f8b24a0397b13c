import type { Node } from '@babel/types';
import type { Condition } from '../../../model/condition.js';
import { remember } from '../../../model/objects.js';
import type { Use, UseContext } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { hasUnknownPart, isAboutPlatform } from '../infer/conditions.js';
import { Evaluator } from '../infer/evaluator.js';
import { NEEDS_IMPORT, NEEDS_VARIABLE, type Frame } from '../infer/frame.js';
import type { Value } from '../infer/values.js';
import { Lowering, type Script } from '../lower/lowering.js';
import { pathRef, reachRef, stepRef } from '../lower/reach.js';
import type { Ref } from '../lower/terms.js';
import { Platform } from '../platform/platform.js';
import type { Call, Located, Path, Place, Routine, Step } from '../walk/facts.js';
import { textOf } from '../walk/nodes.js';
import { isTelling } from '../walk/telling.js';
import { CallPaths } from './call-paths.js';
import { guardContext } from './judge.js';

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
  readonly callPaths: CallPaths;
  /** What other visitors record that only the join can settle: it lies behind an imported condition, or it throws. */
  readonly waiting = new Map<Path | Routine, { place: Place; uses: Use[]; scan: Scan }>();

  constructor(
    readonly script: Script,
    readonly text: string,
    readonly scan: Scan,
  ) {
    this.platform = Platform.of(scan.data);
    this.callPaths = new CallPaths(script.holders, this.platform, this.isUnfollowed);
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
    return this.callPaths.from(place).every(({ exception }) => exception === 'caught')
      ? 'inside try/catch'
      : undefined;
  }

  /** Whether a step may stand for a feature test in some way that could not be followed: a flag, a mode, a helper. */
  private readonly isUnfollowed = (step: Step, path: Path): boolean => {
    if (step.kind === 'completed') return isTelling(path) || this.namesGlobal(step.call);
    if (step.kind !== 'truthy' && step.kind !== 'falsy') return step.kind === 'failed';
    if (!isTelling(path)) return comparesWithText(step.test.node);
    return hasUnknownPart(this.evaluate(stepRef(step, this.lowering)).truthy);
  };

  /** Whether a call is given something like `'gpu' in navigator`. */
  private namesGlobal({ node, place }: Located<Call>): boolean {
    const [first] = node.arguments;
    return first !== undefined && isAboutPlatform(this.valueOf({ node: first, place }).truthy);
  }

  /** Whether a step tells browsers apart, or might in another file or for other arguments. */
  readonly matters = (step: Step): boolean => {
    const test = 'test' in step ? step.test.node : undefined;
    if (isAboutPlatform(this.evaluate(stepRef(step, this.lowering)).truthy) || this.isOpen) return true;
    return (
      (this.evaluator.needs & NEEDS_VARIABLE) !== 0 && (!test || /\bin\b|typeof|\[/.test(this.sourceOf(test)))
    );
  };

  /** The scan for another visitor's work at a place. */
  scanAt(place: Place, more?: UseContext): Scan {
    const context = guardContext(this.reachOf(place), undefined);
    const waits = (this.isOpen && this.isBehindImport(place)) || more?.impact === 'throws';
    const scan = waits ? this.waitingScanAt(place) : this.scan;
    const caught = guardContext(true, this.excuseAt(place));
    return context || caught || more ? scan.within({ ...context, ...caught, ...more }) : scan;
  }

  private waitingScanAt(place: Place): Scan {
    return remember(this.waiting, place.path ?? place.routine, () => {
      const uses: Use[] = [];
      return { place, uses, scan: this.scan.recordingInto(uses) };
    }).scan;
  }

  private isBehindImport(start: Place): boolean {
    for (let place: Place | undefined = start; place; place = place.routine.outer) {
      this.evaluate(pathRef(place.path, this.lowering));
      if (this.isOpen) return true;
    }
    return false;
  }

  private sourceOf({ start, end }: Node): string {
    return this.text.slice(start!, Math.min(end!, start! + MAX_TEST_LENGTH));
  }
}

/** `mode === 'native'` */
function comparesWithText(test: Node): boolean {
  return (
    test.type === 'BinaryExpression' &&
    /^[=!]==?$/.test(test.operator) &&
    (textOf(test.left) ?? textOf(test.right)) !== undefined &&
    test.left.type !== 'UnaryExpression' &&
    test.right.type !== 'UnaryExpression'
  );
}
