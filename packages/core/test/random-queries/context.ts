import type { Choices } from './choices.js';
import type { Text } from './sql-text.js';
import type { Column } from './tables.js';
import type { Type } from './types.js';

/** A query, or the name of a table. */
export interface Relation {
  readonly text: Text;
  readonly columns: readonly Column[];
  /** An upper bound, which keeps joins of joins small. */
  readonly maxRows: number;
  /** The columns by which the rows come in order. */
  readonly sortedBy?: readonly number[];
  /** The columns whose last digits may differ. */
  readonly rounded?: readonly number[];
}

/** What a query is generated within. */
export interface Context {
  /** Tables and common table expressions. */
  readonly named: readonly Relation[];
  /** How much deeper queries may nest. */
  readonly depth: number;
  newAlias(): string;
  /** A nested query, with columns of these types if they are given. */
  query(choices: Choices, context: Context, types?: readonly Type[]): Relation;
}

export const deeper = (context: Context): Context => ({ ...context, depth: context.depth - 1 });
