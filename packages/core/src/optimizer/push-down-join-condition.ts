import { allOf, conjunctsOf, isRandom, readsOnly, runsUserCode } from '../plan/expression-tree.js';
import type { JoinType } from '../plan/plan.js';
import { filter, idsOf, outputOf } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/** The sides whose rows are of no use unless they match. */
const FILTERED_SIDES: Readonly<Record<JoinType, readonly ('left' | 'right')[]>> = {
  inner: ['left', 'right'],
  semi: ['left', 'right'],
  left: ['right'],
  right: ['left'],
  anti: ['right'],
  mark: ['right'],
  single: ['right'],
  full: [],
};

/** A part of a join's condition that reads one side only becomes a filter on that side. */
export const pushDownJoinCondition: Rule = {
  name: 'push-down-join-condition',
  rewrite(plan) {
    if (plan.kind !== 'join' || plan.condition === undefined || isRandom(plan.condition)) return plan;
    let join = plan;
    for (const side of FILTERED_SIDES[plan.type]) {
      const ids = idsOf(outputOf(join[side]));
      const conjuncts = conjunctsOf(join.condition);
      const moved = conjuncts.filter((conjunct) => readsOnly(conjunct, ids) && !runsUserCode(conjunct));
      if (moved.length === 0) continue;
      const condition = allOf(conjuncts.filter((conjunct) => !moved.includes(conjunct)));
      join = { ...join, [side]: filter(join[side], moved), condition };
    }
    return join;
  },
};
