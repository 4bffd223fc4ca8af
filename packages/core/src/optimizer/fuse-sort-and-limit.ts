import type { Rule } from './rule.js';

/** Above this, one task picking among all the partitions' candidates is slower than a parallel sort. */
const MOST_ROWS = 100_000;

/** Sorting everything to keep a few rows is a top-k, which needs no shuffle. */
export const fuseSortAndLimit: Rule = {
  name: 'fuse-sort-and-limit',
  rewrite(plan) {
    if (plan.kind !== 'limit' || plan.input.kind !== 'sort') return plan;
    const count = plan.offset + plan.count;
    if (plan.count === 0 || count > MOST_ROWS) return plan;
    const topK = { kind: 'topK', input: plan.input.input, keys: plan.input.keys, count } as const;
    return plan.offset === 0 ? topK : { ...plan, input: topK };
  },
};
