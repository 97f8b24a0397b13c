import type { Binding, NodePath } from '@babel/traverse';
import { at, isKnown, isObject, OPEN, UNKNOWN } from './value.js';

type Evaluate = (path: NodePath) => unknown;

/** The bindings whose changes are being applied. A change that reads its own variable sees it as it began. */
const changing = new Set<Binding>();

/** A variable's value after `name = …`, `name.a.b = …` and `name.a.push(…)`, in source order. */
export function withChanges(initial: unknown, binding: Binding, evaluate: Evaluate): unknown {
  if (changing.has(binding)) return initial;
  const uses = [
    ...binding.constantViolations.map((change) =>
      change.isAssignmentExpression() ? change.get('left') : change,
    ),
    ...binding.referencePaths,
  ];
  changing.add(binding);
  try {
    return uses
      .sort((a, b) => a.node.start! - b.node.start!)
      .reduce((value, use) => changed(value, use, binding, evaluate), initial);
  } finally {
    changing.delete(binding);
  }
}

function changed(value: unknown, use: NodePath, binding: Binding, evaluate: Evaluate): unknown {
  const keys: string[] = [];
  let target = use;
  while (target.key === 'object' && target.parentPath?.isMemberExpression()) {
    const { property, computed } = target.parentPath.node;
    const key =
      !computed && property.type === 'Identifier'
        ? property.name
        : evaluate(target.parentPath.get('property'));
    if (typeof key !== 'string') return value;
    keys.push(key);
    target = target.parentPath;
  }

  const change = target.parentPath!;
  const isAssignment = change.isAssignmentExpression() && target.key === 'left';
  const isPush =
    change.isCallExpression() && target.key === 'callee' && /^(?:push|unshift)$/.test(keys.at(-1) ?? '');
  const runs = (isAssignment || isPush) && whetherRuns(change, binding, evaluate);
  if (runs === false) return value;

  if (change.isCallExpression()) {
    const list = keys.slice(0, -1);
    const added = runs === true ? change.get('arguments').map(evaluate) : [UNKNOWN];
    return replaced(value, list, [at(value, ...list), added].flat());
  }
  const isPlain = runs === true && change.isAssignmentExpression({ operator: '=' }) && !use.isPattern();
  return replaced(value, keys, isPlain ? evaluate(change.get('right')) : UNKNOWN);
}

/** Whether a statement runs whenever the variable's own scope does; `UNKNOWN` if that depends on something unknown. */
function whetherRuns(change: NodePath, binding: Binding, evaluate: Evaluate): unknown {
  let runs: unknown = true;
  for (let path = change; path.parentPath && path !== binding.scope.path; path = path.parentPath) {
    const { parentPath: parent, key } = path;
    if (parent.isIfStatement() && key !== 'test') {
      const test = evaluate(parent.get('test'));
      if (!isKnown(test)) runs = UNKNOWN;
      else if (Boolean(test) !== (key === 'consequent')) return false;
    } else if (
      path !== change &&
      !path.isExpressionStatement() &&
      !path.isBlockStatement() &&
      !path.isIfStatement()
    ) {
      runs = UNKNOWN;
    }
  }
  return runs;
}

function replaced(owner: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (isKnown(owner) && !isObject(owner)) return owner;
  return { ...(isObject(owner) ? owner : { [OPEN]: true }), [key]: replaced(at(owner, key), rest, value) };
}
