import { TIMESTAMP } from '../columnar/data-type.js';
import { findFunction } from '../functions/registry.js';
import { type Expression, literal } from '../plan/expression.js';
import { mapChildren } from '../plan/expression-tree.js';
import { mapExpressions } from '../plan/plan-tree.js';
import type { Rule } from './rule.js';

/** Gives every call that reads the clock the same moment. It must run just once on a plan. */
export function readClock(millis: number): Rule {
  const now = literal(TIMESTAMP, millis * 1000);
  const supply = (part: Expression): Expression => {
    const expression = mapChildren(part, supply);
    if (expression.kind !== 'call') return expression;
    const definition = findFunction(expression.name);
    const readsClock = definition?.kind === 'scalar' && definition.varies === 'by-query';
    return readsClock ? { ...expression, args: [...expression.args, now] } : expression;
  };
  return { name: 'read-clock', rewrite: (plan) => mapExpressions(plan, supply) };
}
