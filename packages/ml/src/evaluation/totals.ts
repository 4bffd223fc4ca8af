import { type ActionOptions, type DataFrame, expr, MillraceError } from '@millrace/core';

/** A mean would pass over such rows in silence. */
export function checkNoNulls(column: string, nulls: number, fault = 'is null'): void {
  if (nulls === 0) return;
  const message = `The column \`${column}\` ${fault} in ${nulls} row${nulls === 1 ? '' : 's'}, which cannot be scored.`;
  throw new MillraceError('NULL_VALUE', `${message} Filter such rows out first.`);
}

/** Computes SQL aggregates of all the rows in one pass. One that is null comes back as 0. */
export async function collectTotals<Name extends string>(
  df: DataFrame,
  aggregates: Readonly<Record<Name, string>>,
  options: ActionOptions,
): Promise<Record<Name, number>> {
  const names = Object.keys(aggregates) as Name[];
  const [row] = await df.agg(...names.map((name) => expr(aggregates[name]).as(name))).collect(options);
  return Object.fromEntries(names.map((name) => [name, Number(row[name])])) as Record<Name, number>;
}
