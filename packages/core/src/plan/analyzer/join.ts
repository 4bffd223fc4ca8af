import { MillraceError } from '../../errors/millrace-error.js';
import { didYouMean } from '../../errors/nearest.js';
import { withOrigin } from '../../errors/origin.js';
import { type Binding, type Expression, newBinding } from '../expression.js';
import { allOf } from '../expression-tree.js';
import type { JoinNode } from '../plan.js';
import { compute, idsOf, outputOf } from '../plan-tree.js';
import type { Syntax } from '../syntax.js';
import { bindRowExpression } from './bind.js';
import { asCondition, call } from './calls.js';
import { type NamedColumn, named, type Relation, renumber, type Table } from './relation.js';
import { matchName, resolveName, type Scope } from './scope.js';

export interface JoinSyntax {
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly on?: Syntax;
  /** Columns that both sides have. They come out once, first. */
  readonly using?: readonly string[];
  readonly outer?: Scope;
}

export function join(left: Relation, rightAsGiven: Relation, { type, on, using = [], outer }: JoinSyntax): Relation {
  const { right, shared } = separate(left, rightAsGiven);
  const pairs = using.map((name) => [usingColumn(left, name, 'left'), usingColumn(right, name, 'right')]);
  const node: JoinNode = { kind: 'join', type, left: left.plan, right: right.plan, condition: undefined };
  const both: Relation = {
    plan: node,
    columns: [...left.columns, ...right.columns],
    tables: [...left.tables, ...right.tables],
    contested: new Set([...shared, ...(left.contested ?? []), ...(right.contested ?? [])]),
  };
  const equalities = pairs.map(([a, b]) => call('=', [a.column, b.column]));
  const plan = { ...node, condition: on ? bindCondition(on, { relation: both, outer }) : allOf(equalities) };

  const merged: Binding[] = [];
  const keys = pairs.map(([a, b]) => {
    if (type !== 'full') return type === 'right' ? b : a;
    merged.push(newBinding(a.name, call('coalesce', [a.column, b.column])));
    return named(a.name, merged[merged.length - 1].column);
  });
  const kept = type === 'semi' || type === 'anti' ? left : both;
  const used = new Set(pairs.flat());
  const columns = [...keys, ...kept.columns.filter((column) => !used.has(column))];
  // As in Spark, they come first in `t.*` too.
  const keyIds = [...used].map(({ column }) => column.id);
  const place = ({ column }: NamedColumn): number =>
    keyIds.includes(column.id) ? keyIds.indexOf(column.id) : keyIds.length;
  const keysFirst = (table: Table): Table => ({
    ...table,
    columns: table.columns.toSorted((a, b) => place(a) - place(b)),
  });
  const tables = pairs.length > 0 ? kept.tables.map(keysFirst) : kept.tables;
  return { plan: compute(plan, merged), columns, tables, contested: both.contested };
}

/** In a self-join, the right side's columns need ids of their own. */
export function separate(left: Relation, right: Relation): { right: Relation; shared: number[] } {
  const leftIds = idsOf(outputOf(left.plan));
  const shared = [...idsOf(outputOf(right.plan))].filter((id) => leftIds.has(id));
  return { right: shared.length > 0 ? renumber(right, ({ id }) => leftIds.has(id)) : right, shared };
}

function bindCondition(on: Syntax, scope: Scope): Expression {
  const clause = 'A join condition';
  return withOrigin(on.origin, () =>
    asCondition(bindRowExpression(on, scope, clause, 'UNSUPPORTED_EXPR_FOR_OPERATOR'), clause),
  );
}

function usingColumn(relation: Relation, name: string, side: 'left' | 'right'): NamedColumn {
  const matches = matchName(relation.columns, name);
  if (matches.length === 0) {
    const hint = didYouMean(
      name,
      relation.columns.map((column) => column.name),
    );
    throw new MillraceError(
      'UNRESOLVED_USING_COLUMN_FOR_JOIN',
      `The ${side} side of the join has no column \`${name}\`.${hint}`,
    );
  }
  // Fails if the name is ambiguous.
  resolveName({ kind: 'name', parts: [name] }, { relation });
  return matches[0];
}
