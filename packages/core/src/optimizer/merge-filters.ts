import type { Expression } from '../plan/expression.js';
import { conjunctsOf, isRandom } from '../plan/expression-tree.js';
import type { Plan } from '../plan/plan.js';
import { filter } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/** Stacked filters become one. The lower stays first, since it may guard the upper from rows on which that fails. */
export const mergeFilters: Rule = {
  name: 'merge-filters',
  rewrite(plan) {
    const predicates: Expression[] = [];
    let input: Plan = plan;
    for (; input.kind === 'filter' && !isRandom(input.predicate); input = input.input) predicates.push(input.predicate);
    return predicates.length > 1 ? filter(input, predicates.reverse().flatMap(conjunctsOf)) : plan;
  },
};
