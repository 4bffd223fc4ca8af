import { invalidArgument } from '../errors/arguments.js';
import type { Relation } from '../plan/analyzer/relation.js';
import { select } from '../plan/analyzer/select.js';
import type { Syntax } from '../plan/syntax.js';
import { type Column, columnSyntax } from './column.js';
import type { DataFrame } from './data-frame.js';
import { count } from './functions/index.js';

export interface Grouping {
  readonly keys: readonly Syntax[];
  readonly sets?: readonly (readonly number[])[];
}

/** A frame's rows in groups, waiting to be aggregated. */
export class GroupedData {
  readonly #derive: (change: (relation: Relation) => Relation) => DataFrame;
  readonly #grouping: Grouping;

  /** @internal */
  constructor(derive: (change: (relation: Relation) => Relation) => DataFrame, grouping: Grouping) {
    this.#derive = derive;
    this.#grouping = grouping;
    // A wrong key throws here, not at `agg`.
    derive((relation) => select(relation, { items: grouping.keys, grouping }));
  }

  /** One row for each group: the keys, then the aggregates. */
  agg(...aggregates: readonly Column[]): DataFrame {
    if (aggregates.length === 0)
      throw invalidArgument('The arguments of agg', "one or more aggregates, such as avg('rating')", aggregates);
    const grouping = this.#grouping;
    const items = [...grouping.keys, ...aggregates.map(columnSyntax)];
    return this.#derive((relation) => select(relation, { items, grouping }));
  }

  /** The keys, and the number of rows as `count`. */
  count(): DataFrame {
    return this.agg(count().as('count'));
  }
}
