import { isRandom } from '../plan/expression-tree.js';
import { expressionsOf } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/** A limit moves below steps that give one row for each, where it may meet a sort or a scan. */
export const pushDownLimit: Rule = {
  name: 'push-down-limit',
  rewrite(plan) {
    if (plan.kind !== 'limit') return plan;
    const node = plan.input;
    if (node.kind === 'limit') {
      const count = Math.max(0, Math.min(plan.count, node.count - plan.offset));
      return { ...node, offset: node.offset + plan.offset, count };
    }
    if (node.kind === 'scan') {
      const limit = plan.offset + plan.count;
      return limit < (node.limit ?? Infinity) ? { ...plan, input: { ...node, limit } } : plan;
    }
    const isRowForRow =
      node.kind === 'compute' || node.kind === 'project' || (node.kind === 'mapBatches' && node.appends);
    if (!isRowForRow || expressionsOf(node).some(isRandom)) return plan;
    return { ...node, input: { ...plan, input: node.input } };
  },
};
