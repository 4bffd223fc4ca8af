import { withOrigin } from '../../errors/origin.js';
import { type Binding, type ColumnRef, newBinding } from '../expression.js';
import { filter } from '../plan-tree.js';
import type { Syntax } from '../syntax.js';
import { bindRowExpression, bindSortKey } from './bind.js';
import { aggregateCall, asCondition } from './calls.js';
import { type Relation, refsOf, replaceColumns } from './relation.js';
import type { Scope } from './scope.js';

// Steps that choose or order rows, and leave the columns as they are.

type Reach = Pick<Scope, 'outer' | 'seesEarlier'>;

export function where(relation: Relation, condition: Syntax, reach: Reach = {}): Relation {
  const predicate = withOrigin(condition.origin, () =>
    asCondition(
      bindRowExpression(condition, { relation, ...reach }, 'A filter', 'INVALID_WHERE_CONDITION'),
      'A filter',
    ),
  );
  return { ...relation, plan: filter(relation.plan, [predicate]) };
}

export function orderBy(relation: Relation, written: readonly Syntax[], reach: Reach = {}): Relation {
  const scope = { relation, ...reach };
  const keys = written.map((key) =>
    bindSortKey(key, (operand) => bindRowExpression(operand, scope, 'A sort key', 'UNSUPPORTED_EXPR_FOR_OPERATOR')),
  );
  return keys.length === 0 ? relation : { ...relation, plan: { kind: 'sort', input: relation.plan, keys } };
}

export function limit(relation: Relation, count: number, offset = 0): Relation {
  return { ...relation, plan: { kind: 'limit', input: relation.plan, offset, count } };
}

/** The first row for each distinct value of `by`. */
export function distinct(relation: Relation, by: readonly ColumnRef[] = refsOf(relation.columns)): Relation {
  const keys = new Map(by.map((column): [number, Binding] => [column.id, { column, expression: column }]));
  if (keys.size === 0) return limit(relation, 1);
  const others = refsOf(relation.columns).filter(({ id }) => !keys.has(id));
  const firsts = new Map(
    others.map((column) => [column.id, newBinding(column.name, aggregateCall('first', [column]))]),
  );
  const columns = new Map([...keys, ...firsts].map(([id, { column }]) => [id, column]));
  const plan = {
    kind: 'aggregate',
    input: relation.plan,
    keys: [...keys.values()],
    aggregates: [...firsts.values()],
  } as const;
  return replaceColumns(relation, plan, columns);
}
