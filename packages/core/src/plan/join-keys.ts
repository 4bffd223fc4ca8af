import type { Expression } from './expression.js';
import { conjunctsOf, isRandom, readsOnly, referencesOf } from './expression-tree.js';
import type { JoinNode } from './plan.js';
import { idsOf, outputOf } from './plan-tree.js';

export interface JoinKey {
  readonly left: Expression;
  readonly right: Expression;
  /** Whether null matches null. */
  readonly nullSafe: boolean;
}

/** A join's condition as equalities between its two sides, which can be hashed, and the rest. */
export function splitCondition(join: Pick<JoinNode, 'left' | 'right' | 'condition'>): {
  keys: JoinKey[];
  rest: Expression[];
} {
  const leftIds = idsOf(outputOf(join.left));
  const rightIds = idsOf(outputOf(join.right));
  const isOf = (side: Expression, ids: Set<number>): boolean => referencesOf(side).size > 0 && readsOnly(side, ids);
  const keys: JoinKey[] = [];
  const rest: Expression[] = [];
  for (const conjunct of conjunctsOf(join.condition)) {
    const isEquality =
      conjunct.kind === 'call' && (conjunct.name === '=' || conjunct.name === '<=>') && !isRandom(conjunct);
    const [left, right] =
      isEquality && isOf(conjunct.args[0], rightIds) ? conjunct.args.toReversed() : isEquality ? conjunct.args : [];
    if (isEquality && isOf(left, leftIds) && isOf(right, rightIds))
      keys.push({ left, right, nullSafe: conjunct.name === '<=>' });
    else rest.push(conjunct);
  }
  return { keys, rest };
}
