import { invalidArgument } from '../errors/arguments.js';
import { MillraceError, unsupported } from '../errors/millrace-error.js';
import { type PivotSyntax, pivot } from '../plan/analyzer/pivot.js';
import type { Relation } from '../plan/analyzer/relation.js';
import { select } from '../plan/analyzer/select.js';
import type { Syntax } from '../plan/syntax.js';
import { type ActionOptions, jobOptions } from './actions.js';
import { type Column, type ColumnLike, columnSyntax, type Operand, operandSyntax } from './column.js';
import type { DataFrame } from './data-frame.js';
import type { Frame } from './frame.js';
import { count } from './functions/index.js';
import { findPivotValues } from './pivot.js';

export interface Grouping {
  readonly keys: readonly Syntax[];
  readonly sets?: readonly (readonly number[])[];
  readonly pivot?: Pick<PivotSyntax, 'columns' | 'values'>;
}

/** A frame's rows in groups, waiting to be aggregated. */
export class GroupedData {
  readonly #frame: Frame;
  readonly #wrap: (frame: Frame) => DataFrame;
  readonly #grouping: Grouping;

  /** @internal */
  constructor(frame: Frame, wrap: (frame: Frame) => DataFrame, grouping: Grouping) {
    this.#frame = frame;
    this.#wrap = wrap;
    this.#grouping = grouping;
    // A wrong key throws here, not at `agg`.
    if (grouping.pivot) this.count();
    else select(frame.relation, { items: grouping.keys, grouping });
  }

  /** One row for each group: the keys, then the aggregates. */
  agg(...aggregates: readonly Column[]): DataFrame {
    if (aggregates.length === 0)
      throw invalidArgument('The arguments of agg', "one or more aggregates, such as avg('rating')", aggregates);
    const grouping = this.#grouping;
    const items = aggregates.map(columnSyntax);
    const aggregate = (relation: Relation): Relation =>
      grouping.pivot
        ? pivot(relation, { ...grouping.pivot, groupBy: grouping.keys, aggregates: items })
        : select(relation, { items: [...grouping.keys, ...items], grouping });
    return this.#wrap(this.#frame.derive(aggregate));
  }

  /** Gives each aggregate a column for each value. Without `values` it reads the data to find them, in order. */
  pivot(column: ColumnLike, values: readonly Operand[]): GroupedData;
  pivot(column: ColumnLike, options?: ActionOptions): Promise<GroupedData>;
  pivot(column: ColumnLike, values: readonly Operand[] | ActionOptions = {}): GroupedData | Promise<GroupedData> {
    const grouping = this.#grouping;
    if (grouping.pivot)
      throw new MillraceError(
        'REPEATED_CLAUSE',
        'A grouping takes one pivot. To pivot on two columns, put them in a struct.',
      );
    if (grouping.sets) throw unsupported('a pivot after rollup or cube', 'Use groupBy.');
    const syntax = columnSyntax(column);
    const withValues = (found: readonly Syntax[]): GroupedData =>
      new GroupedData(this.#frame, this.#wrap, {
        ...grouping,
        pivot: { columns: [syntax], values: found.map((value) => ({ value })) },
      });
    if (Array.isArray(values)) return withValues(values.map(operandSyntax));
    return findPivotValues(this.#frame, syntax, jobOptions('pivot', values as ActionOptions)).then(withValues);
  }

  /** The keys, and the number of rows as `count`. */
  count(): DataFrame {
    return this.agg(count().as('count'));
  }
}
