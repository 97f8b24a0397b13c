import type * as t from '@babel/types';
import type { Import, Part, Token } from '../../../model/outline.js';
import type { Range } from '../../../model/use.js';
import { importsAsCopy, importsAsWorker } from '../../../model/import-queries.js';
import type { Names } from './options.js';

/** A part while it is being written. */
export class PartBuilder {
  readonly gives = new Set<Token>();
  readonly imports = new Map<string, Import>();
  readonly index: number;

  constructor(
    private readonly all: PartBuilder[],
    readonly part: Part,
    readonly parent?: PartBuilder,
  ) {
    this.index = all.push(this) - 1;
  }

  add(kind: Part['kind'], { start, end }: t.Node | Range, needs: Token[] = []): PartBuilder {
    const part: Part = { kind, start: start!, end: end!, parent: this.index };
    if (needs.length > 0) part.needs = needs;
    return new PartBuilder(this.all, part, this);
  }

  take(written: Import): void {
    const isCopied = importsAsCopy(written.specifier);
    // As with a worker, all of a copy runs later.
    const taken: Import =
      isCopied || importsAsWorker(written.specifier)
        ? { ...written, kind: 'dynamic-import', path: [], ...(isCopied && { isCopied }) }
        : written;
    const key = `${taken.kind} ${taken.specifier} ${taken.path?.join(' ')}`;
    if (!this.imports.has(key)) this.imports.set(key, taken);
  }

  finish(): Part {
    if (this.gives.size > 0) this.part.gives = [...this.gives];
    if (this.imports.size > 0) this.part.imports = [...this.imports.values()];
    return this.part;
  }
}

/** Where a node stands. */
export interface Context extends Names {
  /** The part that is reached when the node runs. */
  run: PartBuilder;
  /** The part that is reached when the node's value is used: in `const a = [f]`, once `a` is read. */
  value: PartBuilder;
  /** The same for what the function returns, if that is called where it is written. */
  result: PartBuilder | undefined;
  /** The whole file counts, so that only dead branches get a part of their own. */
  isWhole: boolean;
  /** It is thrown, so its strings are for people, and name no option. */
  isMessage?: true;
  /** Collects the names that are read and not declared. Absent in a package. */
  undeclared: Map<string, number> | undefined;
  /** Collects each `if` that has a branch which throws. */
  assertions: t.IfStatement[];
}

/** The context of a node whose value is used as soon as it runs. */
export function atOnce(context: Context): Context {
  return context.value === context.run ? context : { ...context, value: context.run };
}

/** The context inside a branch. What the value around it waits for still holds there. */
export function inBranch(branch: PartBuilder, context: Context): Context {
  const needs: Token[] = [];
  for (let held = context.value; held.part.kind === 'value'; held = held.parent!)
    needs.push(...held.part.needs!);
  return {
    ...context,
    run: branch,
    value: needs.length > 0 ? branch.add('value', branch.part, needs) : branch,
  };
}
