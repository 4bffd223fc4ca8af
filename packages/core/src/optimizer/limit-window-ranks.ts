import type { Expression } from '../plan/expression.js';
import { conjunctsOf, isCallTo } from '../plan/expression-tree.js';
import type { WindowNode } from '../plan/plan.js';
import { withConstantLast } from './predicates.js';
import type { Rule } from './rule.js';

/** These give the first rows of a partition the same values whatever rows follow. */
const RANKS = new Set(['row_number', 'rank', 'dense_rank']);

/** `row_number() <= k` is a top-k for each partition, which drops most rows before the shuffle and sorts none of them. */
export const limitWindowRanks: Rule = {
  name: 'limit-window-ranks',
  rewrite(plan) {
    if (plan.kind !== 'filter' || plan.input.kind !== 'window' || plan.input.top) return plan;
    const window = plan.input;
    if (!window.functions.every(({ expression }) => RANKS.has(expression.name))) return plan;
    const limits = conjunctsOf(plan.predicate).flatMap((test) => limitOf(test, window) ?? []);
    const [top] = limits.sort((a, b) => a.count - b.count);
    return top ? { ...plan, input: { ...window, top } } : plan;
  },
};

function limitOf(test: Expression, { functions }: WindowNode): WindowNode['top'] {
  if (test.kind !== 'call' || test.args.length !== 2) return undefined;
  const { name: operator, args } = withConstantLast(test);
  const [value, bound] = args;
  if (!['<', '<=', '='].includes(operator) || bound.kind !== 'literal' || typeof bound.value !== 'number')
    return undefined;
  const rank = isCallTo(value, 'cast') && ['long', 'double'].includes(value.type.kind) ? value.args[0] : value;
  const name = functions.find(({ column }) => rank.kind === 'column' && column.id === rank.id)?.expression.name;
  const count = Math.max(1, operator === '<' ? Math.ceil(bound.value) - 1 : Math.floor(bound.value));
  const isLimited = count < 2 ** 31 && name !== undefined && (name !== 'dense_rank' || count === 1);
  return isLimited ? { count, keepsTies: name !== 'row_number' } : undefined;
}
