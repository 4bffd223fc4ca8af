import { BOOLEAN } from '../../columnar/data-type.js';
import { MillraceError } from '../../errors/millrace-error.js';
import { bind } from '../../plan/analyzer/bind.js';
import { call } from '../../plan/analyzer/calls.js';
import { Correlation } from '../../plan/analyzer/correlation.js';
import { spell } from '../../plan/analyzer/naming.js';
import { type Relation, refsOf } from '../../plan/analyzer/relation.js';
import type { Scope } from '../../plan/analyzer/scope.js';
import { type Binding, type Expression, newBinding, type Subquery } from '../../plan/expression.js';
import { childrenOf, fingerprint } from '../../plan/expression-tree.js';
import { columnsOf, compute } from '../../plan/plan-tree.js';
import type { Syntax } from '../../plan/syntax.js';
import type { SubquerySyntax } from '../parser/query-syntax.js';
import type { PlanQuery } from './from.js';

/** The subqueries of each SELECT, so that one written twice is one expression: GROUP BY can then match it. */
const earlierSubqueries = new WeakMap<Relation, Map<string, Subquery>>();

export function subquerySyntax(written: SubquerySyntax, plan: PlanQuery): Syntax {
  // Spark's name for the column lists the outer columns, which are known once the subquery has been bound.
  let correlated: readonly Binding[] = [];
  return {
    kind: 'custom',
    origin: written.origin,
    get name() {
      return columnNameOf(written, correlated.map(({ column }) => column.name).join(', '));
    },
    bind(scope) {
      const subquery = reuse(bindSubquery(written, scope, plan), written, scope);
      correlated = subquery.correlated;
      return subquery;
    },
  };
}

function columnNameOf({ form, operands }: SubquerySyntax, outerNames: string): string {
  if (form === 'in') return `(${operands.map(spell).join(', ')} IN (listquery(${outerNames})))`;
  return `${form === 'exists' ? 'exists' : 'scalarsubquery'}(${outerNames})`;
}

function reuse(subquery: Subquery, { form, text, origin }: SubquerySyntax, { relation }: Scope): Subquery {
  // Each ? stands for a value of its own.
  const key = [
    form,
    text.includes('?') ? origin.offset : text,
    ...childrenOf(subquery).map((child) => fingerprint(child)),
  ].join();
  const earlier = earlierSubqueries.get(relation) ?? new Map<string, Subquery>();
  const first = earlier.get(key) ?? subquery;
  earlierSubqueries.set(relation, earlier.set(key, first));
  return first;
}

function bindSubquery({ form, operands, query }: SubquerySyntax, scope: Scope, planQuery: PlanQuery): Subquery {
  if (scope.parameters?.length) {
    throw new MillraceError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY',
      'A subquery cannot stand inside a lambda. Select it as a column first, and use that column.',
    );
  }
  const correlation = new Correlation();
  const relation = planQuery(query, { ...scope, correlation });
  const columns = refsOf(relation.columns);
  const common = { kind: 'subquery', form, plan: relation.plan, correlated: correlation.bindings } as const;
  if (form === 'exists') return { ...common, type: BOOLEAN, args: [], columns: [] };
  if (form === 'scalar') {
    if (columns.length === 1) return { ...common, type: columns[0].type, args: [], columns };
    throw new MillraceError(
      'INVALID_SUBQUERY_EXPRESSION',
      `A subquery that stands for a value must select one column, but this one selects ${columns.length}.`,
    );
  }
  // A row in brackets is one struct when that is what the subquery selects.
  const values = operands.map((operand) => bind(operand, scope));
  const isOneStruct = values.length > 1 && columns.length === 1 && columns[0].type.kind === 'struct';
  const pairs = comparablePairs(isOneStruct ? [call('struct', values)] : values, columns);
  const candidates = pairs.map(([, candidate], at) => newBinding(columns[at].name, candidate));
  const args = pairs.map(([value]) => value);
  return { ...common, type: BOOLEAN, args, plan: compute(relation.plan, candidates), columns: columnsOf(candidates) };
}

/** Each value and its column, cast as `=` would cast them. */
function comparablePairs(values: readonly Expression[], columns: readonly Expression[]): (readonly Expression[])[] {
  if (values.length === columns.length) return values.map((value, at) => childrenOf(call('=', [value, columns[at]])));
  throw new MillraceError(
    'DATATYPE_MISMATCH',
    `IN compares ${values.length} value(s) with a subquery of ${columns.length} column(s). Give both sides as many.`,
  );
}
