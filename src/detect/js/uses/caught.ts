import type { Place, Role, Routine } from '../walk/facts.js';
import type { Holders } from '../walk/holders.js';
import { dottedName, isMember, memberName, unwrap } from '../walk/nodes.js';

/** Methods that run their callback before they return. */
const RUNS_AT_ONCE =
  /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted|replace(?:All)?|from)$/;
const MAX_DEPTH = 8;

/** Tells where an exception would land in a `catch` of the script's own. */
export class Catching {
  private readonly routines = new Map<Routine, boolean>();

  constructor(private readonly holders: Holders) {}

  covers(place: Place, depth = 0): boolean {
    if (place.attempt) return true;
    const { routine } = place;
    if (!routine.node || routine.node.generator || depth > MAX_DEPTH) return false;
    let isCovered = this.routines.get(routine);
    if (isCovered === undefined) {
      this.routines.set(routine, false);
      const roles = this.holders.callersOf(routine)?.map(({ role }) => role) ?? [routine.role];
      isCovered = roles.every((role) => this.coversRun(role, routine.node!.async === true, depth + 1));
      this.routines.set(routine, isCovered);
    }
    return isCovered;
  }

  private coversRun(role: Role, isAsync: boolean, depth: number): boolean {
    if (role.kind === 'called') {
      if (isAsync && role.result.kind === 'chained') return role.result.isCaught;
      return (!isAsync || role.result.kind === 'awaited') && this.covers(role.call.place, depth);
    }
    if (role.kind !== 'passed') return false;
    const runs = this.holders.readersOfArgument(role);
    if (runs?.length)
      return runs.every(({ role: run }) => run.kind === 'called' && this.coversRun(run, isAsync, depth));
    const callee = unwrap(role.call.node.callee);
    const method = isMember(callee) ? memberName(callee) : undefined;
    // What a promise's callback throws rejects the promise.
    if (method === 'then' || dottedName(callee) === 'Promise') {
      const { result } = role;
      return result.kind === 'chained'
        ? result.isCaught
        : result.kind === 'awaited' && this.covers(role.call.place, depth);
    }
    return !isAsync && RUNS_AT_ONCE.test(method ?? '') && this.covers(role.call.place, depth);
  }
}
