import { sameType } from '../columnar/data-type.js';
import { contains } from './expression-tree.js';
import type { Plan } from './plan.js';
import { expressionsOf, inputsOf } from './plan-tree.js';

/** Whether any source of a plan, as the analyzer left it, has changed its schema since. */
export function isOutdated(root: Plan): boolean {
  const seen = new Set<Plan>();
  const visit = (plan: Plan): boolean => {
    if (seen.has(plan)) return false;
    seen.add(plan);
    if (plan.kind === 'cache') return visit(plan.plan);
    if (plan.kind === 'scan') {
      const { schema } = plan.source;
      return (
        schema.length !== plan.output.length || plan.output.some(({ type }, at) => !sameType(type, schema[at].type))
      );
    }
    return (
      inputsOf(plan).some(visit) ||
      expressionsOf(plan).some((expression) =>
        contains(expression, (part) => part.kind === 'subquery' && visit(part.plan)),
      )
    );
  };
  return visit(root);
}
