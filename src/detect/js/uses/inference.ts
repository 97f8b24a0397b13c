import type { Node } from '@babel/types';
import { isAboutPlatform, type Condition } from '../../../model/condition.js';
import { remember } from '../../../model/objects.js';
import type { Use, UseContext } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { hasUnknownPart } from '../infer/conditions.js';
import type { Evaluator } from '../infer/evaluator.js';
import { NEEDS_IMPORT, NEEDS_VARIABLE, type Frame } from '../infer/frame.js';
import { TermEvaluator } from '../infer/index.js';
import type { Value } from '../infer/values.js';
import { Platform } from '../platform/platform.js';
import { ScriptTerms } from '../terms/index.js';
import { pathRef, reachabilityRef, stepRef } from '../terms/reachability.js';
import type { TermTable } from '../terms/table.js';
import type { Ref } from '../terms/term.js';
import type { Call, CodePath, FunctionInfo, Located, NodeContext, Step } from '../walk/facts.js';
import { textOf } from '../walk/nodes.js';
import { mayTestFeature } from '../walk/possible-tests.js';
import type { Script } from '../walk/script.js';
import { CallPaths, catchOf, exportsOf, type Catch } from './call-paths.js';
import { CAUGHT } from './site-uses.js';

/** Past this many, terms are dropped and made again on demand, which bounds the memory that a bundle takes. */
const MAX_TERMS = 250_000;
/** Beside a huge tree, anything that outlives a quick garbage collection is slow to keep. */
const HUGE_LIMITS = { terms: 5000, depth: 20 };
/** Enough of a test to see its form, so that nested tests do not take quadratic time. */
const MAX_TEST_LENGTH = 200;

const ON_CONDITION = { doubt: 'the package sets it only under a condition that could not be followed' };

/** Answers questions about one script, as far as they can be answered without its imports. */
export class Inference {
  readonly platform: Platform;
  table!: TermTable;
  evaluator!: Evaluator;
  frame!: Frame;
  readonly callPaths: CallPaths;
  /** What other visitors record that only the join can settle: it lies behind an imported condition, or may be tested for. */
  readonly waiting = new Map<CodePath | FunctionInfo, { context: NodeContext; uses: Use[]; scan: Scan }>();

  constructor(
    readonly script: Script,
    readonly text: string,
    readonly scan: Scan,
  ) {
    this.platform = Platform.of(scan.data);
    this.callPaths = new CallPaths(
      script.referenceIndex,
      script.serverCode ?? [],
      this.platform,
      this.isUnfollowed,
      (context) => isAboutPlatform(this.reachabilityOf(context)),
    );
    this.startAfresh();
  }

  /** Drops what has been worked out, once that is a lot. Call it only between questions: it voids every `Ref`. */
  limitMemory(): void {
    if (this.table.size > (this.script.isHuge ? HUGE_LIMITS.terms : MAX_TERMS)) this.startAfresh();
  }

  private startAfresh(): void {
    this.table = new ScriptTerms(this.script);
    this.evaluator = new TermEvaluator(this.platform, this.script.isHuge ? HUGE_LIMITS.depth : undefined);
    this.frame = this.evaluator.frameOf({
      term: (ref) => this.table.term(ref),
      exported: () => undefined,
      imported: () => 'later',
      importers: () => 'later',
    });
  }

  /** Whether the last answer may change once the files are joined. */
  get needsJoin(): boolean {
    return (this.evaluator.needs & NEEDS_IMPORT) !== 0;
  }

  evaluate(ref: Ref): Value {
    this.evaluator.begin();
    return this.evaluator.evaluate(ref, this.frame);
  }

  valueOf(located: Located): Value {
    return this.evaluate(this.table.located(located));
  }

  reachabilityOf(context: NodeContext): Condition {
    return this.evaluate(reachabilityRef(context, this.table)).truthy;
  }

  catchAt(context: NodeContext): Catch | undefined {
    return catchOf(this.callPaths.from(context));
  }

  /** Whether a step may stand for a feature test in some way that could not be followed: a flag, a mode, a helper. */
  private readonly isUnfollowed = (step: Step, path: CodePath): boolean => {
    if (step.kind === 'completed') return mayTestFeature(path) || this.namesGlobal(step.call);
    if (step.kind !== 'truthy' && step.kind !== 'falsy') return step.kind === 'failed';
    if (!mayTestFeature(path)) return comparesWithText(step.test.node);
    // In a huge script no guard reaches into a function that is called behind it.
    return this.script.isHuge || hasUnknownPart(this.evaluate(stepRef(step, this.table)).truthy);
  };

  /** Whether a call is given something like `'gpu' in navigator`. */
  private namesGlobal({ node, context }: Located<Call>): boolean {
    const [first] = node.arguments;
    return first !== undefined && isAboutPlatform(this.valueOf({ node: first, context }).truthy);
  }

  /** Whether a step tells browsers apart, or might in another file or for other arguments. */
  readonly matters = (step: Step): boolean => {
    const test = 'test' in step ? step.test.node : undefined;
    if (isAboutPlatform(this.evaluate(stepRef(step, this.table)).truthy) || this.needsJoin) return true;
    return (
      (this.evaluator.needs & NEEDS_VARIABLE) !== 0 && (!test || /\bin\b|typeof|\[/.test(this.sourceOf(test)))
    );
  };

  /** The scan for another visitor's work at a place. A feature test elsewhere can cast doubt only on what `mayBeTested`. */
  scanAt(context: NodeContext, more?: UseContext, mayBeTested = more?.impact === 'throws'): Scan {
    const guard = this.reachabilityOf(context);
    const waits = (this.needsJoin && this.isBehindImport(context)) || mayBeTested;
    const scan = waits ? this.waitingScanAt(context) : this.scan;
    const paths = this.callPaths.from(context);
    const caught = catchOf(paths);
    // Markup and styles throw nothing. A short `try` around them is a probe, or goes on to a call that throws.
    if (caught === 'caught' || (caught && more?.impact === 'throws'))
      return scan.within({ ...CAUGHT, ...more });
    // Most of the components in a UI kit's file are never imported.
    const exports =
      this.scan.isDependency || this.script.facts.jsx.length === 0 ? undefined : exportsOf(paths);
    const around = isAboutPlatform(guard) ? { guard, exports } : exports && { exports };
    return around || more ? scan.within({ ...around, ...more }) : scan;
  }

  /** What a package styles or sets under a condition is mostly for an option, such as a `@layer` around its caller's CSS. */
  doubtOnSetting({ path, fn }: NodeContext): UseContext | undefined {
    if (!this.scan.isDependency) return undefined;
    if (this.callPaths.isConditional(path)) return ON_CONDITION;
    return fn.role.kind === 'passed' ? this.doubtOnSetting(fn.outer!) : undefined;
  }

  private waitingScanAt(context: NodeContext): Scan {
    return remember(this.waiting, context.path ?? context.fn, () => {
      const uses: Use[] = [];
      return { context, uses, scan: this.scan.recordingInto(uses) };
    }).scan;
  }

  private isBehindImport(start: NodeContext): boolean {
    for (let context: NodeContext | undefined = start; context; context = context.fn.outer) {
      this.evaluate(pathRef(context.path, this.table));
      if (this.needsJoin) return true;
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
