import { BOOLEAN } from '../../columnar/data-type.js';
import { call } from '../../plan/analyzer/calls.js';
import { type Expression, literal, newBinding, type Subquery } from '../../plan/expression.js';
import { allOf } from '../../plan/expression-tree.js';
import type { JoinNode, Plan } from '../../plan/plan.js';
import { compute, filter } from '../../plan/plan-tree.js';
import { lift } from './lift.js';
import { columnsRead, type Lifted, type OuterRows } from './outer-rows.js';

/** The right half of a semi, anti or mark join. */
export type Match = Pick<JoinNode, 'right' | 'condition'>;

/** EXISTS or IN holds for a row that has any of these matches. Under a NOT, a value that may be equal is a match too. */
export function matchesOf({ form, plan, args, columns }: Subquery, outer: OuterRows, isNegated: boolean): Match[] {
  if (form === 'exists') {
    const { plan: rows, conditions } = lift(withoutDressing(plan), outer);
    const right: Plan = conditions.length > 0 ? rows : { kind: 'limit', input: rows, offset: 0, count: 1 };
    return [{ right, condition: allOf(conditions) }];
  }
  const lifted = lift(plan, outer);
  const equalities = args.map((arg, at) => call('=', [arg, columns[at]]));
  const equal = { right: lifted.plan, condition: allOf([...lifted.conditions, ...equalities]) };
  if (!isNegated) return [equal];
  if (args.length === 1) return [equal, nullMatch(lifted, args[0], columns[0])];
  return [equal, ...rowNullMatches(lifted, args, columns, equalities)];
}

/** Leaves out the steps that cannot change whether there is a row. */
function withoutDressing(plan: Plan): Plan {
  const keepsARow = plan.kind === 'limit' && plan.offset === 0 && plan.count > 0;
  return keepsARow || plan.kind === 'compute' || plan.kind === 'sort' ? withoutDressing(plan.input) : plan;
}

/** Only whether a value is null matters here, so at most two rows are left for each value of the correlation. */
function nullMatch({ plan, conditions }: Lifted, value: Expression, candidate: Expression): Match {
  const isNull = newBinding('is null', call('isnull', [candidate]));
  const keys = [...columnsRead(conditions, plan).map((column) => ({ column, expression: column })), isNull];
  return {
    right: { kind: 'aggregate', input: plan, keys, aggregates: [] },
    condition: allOf([...conditions, call('or', [call('isnull', [value]), isNull.column])]),
  };
}

/** Two rows may be equal if no two of their values differ. Only pairs in which one row has a null are compared. */
function rowNullMatches(
  { plan, conditions }: Lifted,
  values: readonly Expression[],
  candidates: readonly Expression[],
  equalities: readonly Expression[],
): Match[] {
  const hasNull = (row: readonly Expression[]): Expression =>
    call(
      'or',
      row.map((value) => call('isnull', [value])),
    );
  const always = newBinding('always', literal(BOOLEAN, true));
  const mayBeEqual = [...conditions, ...equalities.map((equality) => call('coalesce', [equality, always.expression]))];
  return [
    { right: filter(plan, [hasNull(candidates)]), condition: allOf(mayBeEqual) },
    // As a key of the join, the test turns away a row without nulls in one probe.
    { right: compute(plan, [always]), condition: allOf([call('=', [hasNull(values), always.column]), ...mayBeEqual]) },
  ];
}
