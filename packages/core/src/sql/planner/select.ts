import { bind } from '../../plan/analyzer/bind.js';
import type { NamedColumn, Relation } from '../../plan/analyzer/relation.js';
import { limit, orderBy, where } from '../../plan/analyzer/rows.js';
import { matchName, type Scope } from '../../plan/analyzer/scope.js';
import { type GroupingSyntax, select } from '../../plan/analyzer/select.js';
import type { OrderSyntax, Syntax } from '../../plan/syntax.js';
import { STAR } from '../parser/nodes.js';
import type { Arranged, Assigned, Select } from '../parser/query-syntax.js';
import { rowCount } from './constants.js';
import type { PlanQuery } from './from.js';
import { oneRow } from './values.js';

type Clauses = Pick<Select, 'items'> & Partial<Select>;

export function planSelect(
  query: Select,
  outer: Scope | undefined,
  plan: PlanQuery,
  keys: readonly OrderSyntax[] = [],
): Relation {
  const rows = query.from ? plan(query.from, outer) : oneRow(outer);
  return selectFrom(query.where ? where(rows, query.where, { outer }) : rows, query, keys, outer);
}

export function planArranged(arranged: Arranged, outer: Scope | undefined, plan: PlanQuery): Relation {
  const { query, orderBy: keys, limit: count, offset } = arranged;
  const relation =
    query.kind === 'select'
      ? planSelect(query, outer, plan, keys)
      : selectFrom(plan(query, outer), { items: [STAR] }, keys, outer);
  // No result depends on how rows are distributed, so the keys are only checked.
  for (const key of arranged.distributeBy) bind(key, { relation, outer, seesEarlier: true });
  if (!count && !offset) return relation;
  return limit(
    relation,
    count ? rowCount(count, 'LIMIT', relation) : Infinity,
    offset && rowCount(offset, 'OFFSET', relation),
  );
}

export function planAssigned({ query, column, value }: Assigned, outer: Scope | undefined, plan: PlanQuery): Relation {
  const rows = plan(query, outer);
  const target = bind(column, { relation: rows });
  const items = rows.columns.map(
    (entry): Syntax => ({
      kind: 'alias',
      names: [entry.name],
      operand: entry.column === target ? value : syntaxOf(entry),
    }),
  );
  return select(rows, { items, outer });
}

function syntaxOf({ name, column }: NamedColumn): Syntax {
  return { kind: 'custom', name, bind: () => column };
}

function selectFrom(
  rows: Relation,
  clauses: Clauses,
  keys: readonly OrderSyntax[],
  outer: Scope | undefined,
): Relation {
  const { items, groupBy, having, qualify, distinct } = clauses;
  const isAll = (written: readonly Syntax[]): boolean => isKeywordAll(written, rows, items);
  const grouping: GroupingSyntax | undefined =
    groupBy && !groupBy.sets && isAll(groupBy.keys) ? { keys: 'all' } : groupBy;
  const syntax = { items, grouping, having, qualify, distinct, outer, ordinals: true };
  if (!isAll(keys.map(({ operand }) => operand))) return select(rows, { ...syntax, orderBy: keys });
  const selected = select(rows, syntax);
  return orderBy(
    selected,
    selected.columns.map((column) => ({ ...keys[0], operand: syntaxOf(column) })),
  );
}

/** A column or an alias named `all` comes before the keyword. */
function isKeywordAll([key, ...others]: readonly Syntax[], rows: Relation, items: readonly Syntax[]): boolean {
  const isAll = (name: string): boolean => name.toLowerCase() === 'all';
  if (key?.kind !== 'name' || others.length > 0 || !isAll(key.parts.join('.'))) return false;
  return (
    matchName(rows.columns, 'all').length === 0 &&
    !items.some((item) => item.kind === 'alias' && item.names.some(isAll))
  );
}
