// The transformations whose arguments take more than a line to turn into the analyzer's terms.

import { checkInteger, invalidArgument } from '../errors/arguments.js';
import { bindRowExpression } from '../plan/analyzer/bind.js';
import { setColumns } from '../plan/analyzer/columns.js';
import { named, type Relation, refsOf, withColumns } from '../plan/analyzer/relation.js';
import { distinct } from '../plan/analyzer/rows.js';
import { select } from '../plan/analyzer/select.js';
import { Column, type ColumnLike, columnSyntax } from './column.js';

export type Step = (relation: Relation) => Relation;

export function checkName(name: string): string {
  if (typeof name !== 'string') throw invalidArgument('A name', 'text', name);
  return name;
}

export function addingColumns(columns: readonly (readonly [string, Column])[]): Step {
  const values = columns.map(([name, column]) => {
    if (column instanceof Column) return { name: checkName(name), value: columnSyntax(column) };
    throw invalidArgument(`The value of \`${name}\``, "a column, such as col('a') or lit(1)", column);
  });
  return (relation) => (values.length === 0 ? relation : setColumns(relation, values));
}

export function renamingAll(names: readonly string[]): Step {
  return (relation) => {
    const { plan, columns } = relation;
    if (names.length !== columns.length) throw invalidArgument('The names', `${columns.length} in number`, names);
    return withColumns(
      relation,
      plan,
      columns.map(({ column }, at) => named(checkName(names[at]), column)),
    );
  };
}

export function droppingDuplicates(names: readonly string[]): Step {
  const items = names.map(columnSyntax);
  return (relation) => {
    if (items.length === 0) return distinct(relation);
    const keys = select(relation, { items });
    return distinct({ ...relation, plan: keys.plan }, refsOf(keys.columns));
  };
}

/** Without `by`, neighbouring partitions are merged. */
export function repartitioning(partitions: number, by?: readonly ColumnLike[]): Step {
  const count = checkInteger('The number of partitions', partitions, 1);
  return (relation) => {
    const keys = by?.map((key) =>
      bindRowExpression(columnSyntax(key), { relation }, 'repartition', 'UNSUPPORTED_EXPR_FOR_OPERATOR'),
    );
    return { ...relation, plan: { kind: 'repartition', input: relation.plan, count, keys } };
  };
}
