import { AGGREGATE_TYPES, callWithSuffix, EXACT, ROUNDED } from './aggregates.js';
import type { Choices } from './choices.js';
import { direction, key, type Typed } from './expressions.js';
import { signature as f } from './signature.js';
import { clause, dialects, sql, type Text, written } from './sql-text.js';
import { ANY_TYPE, isOrdered } from './types.js';

const RANKS = [
  f('-> int', 'rank()$9'),
  f('-> int', 'dense_rank()$9'),
  f('-> double', 'percent_rank()$9'),
  f('-> double', 'cume_dist()$9'),
];

const POSITIONS = [
  f('-> int', 'row_number()$9'),
  f('-> int', 'row_number()$9'),
  f('-> int', 'ntile(3)$9'),
  f('T -> T', 'lag($0)$9'),
  f('T -> T', 'lead($0, 2)$9'),
  f('int -> int', 'lag($0, 3, -1)$9'),
];

const FRAME_VALUES = ['first_value($0', 'last_value($0', 'nth_value($0, 2'].flatMap((start) => [
  f('T -> T', `${start})$9`),
  f('T -> T', `${start}) ignore nulls$9`, `${start} ignore nulls)$9`),
]);

/**
 * Window functions, and the only columns that may stand beside them. Functions that tell tied rows apart share one
 * window, which sorts by all those columns: its ties are then alike in all that the query can see.
 */
export function windows(
  choices: Choices,
  all: readonly Typed[],
): { values: Typed[]; rounded(choices: Choices): Typed } {
  const values = choices.some(
    1,
    4,
    all.filter(({ type }) => isOrdered(type)),
  );
  const scope = { values };
  const keys = (from: Choices, least: number) =>
    values.length > 0 ? from.list(least, 2, (item) => key(item, values).text) : [];
  const partitionBy = (from: Choices) => {
    const texts = keys(from, 0);
    // DuckDB takes `partition by a, a` for `partition by b, a`, so its side says each key once.
    const once = new Set(texts.map((text) => written(text, 'duck')));
    return dialects(clause('partition by', texts), clause('partition by', [...once]));
  };
  const orderBy = (from: Choices, texts: Text[]) =>
    clause(
      'order by',
      texts.map((text) => sql`${text}${direction(from)}`),
    );
  const total = sql`${partitionBy(choices)}${orderBy(
    choices,
    values.map(({ text }) => text),
  )}`;
  const numbers = values.filter(({ type }) => type === 'int' || type === 'long');
  const sorts = values.length > 0 ? 1 : 0;

  const framed = (from: Choices) =>
    from.oneOf(
      [2, () => sql` over (${partitionBy(from)})`],
      [sorts * 2, () => sql` over (${partitionBy(from)}${orderBy(from, keys(from, 1))})`],
      [
        sorts,
        () =>
          sql` over (${partitionBy(from)}${orderBy(from, keys(from, 1))} range between current row and unbounded following)`,
      ],
      [sorts * 3, () => sql` over (${total} rows ${frame(from)})`],
      [
        numbers.length > 0 ? 3 : 0,
        () =>
          sql` over (${partitionBy(from)}${orderBy(from, [sql`${from.pick(numbers).text} % 1000`])} range ${frame(from)})`,
      ],
    );

  const functions = choices.list(1, 3, (item) =>
    item.oneOf(
      [4, () => callWithSuffix(item, scope, EXACT, item.pick(AGGREGATE_TYPES), framed(item))],
      [
        sorts * 2,
        () =>
          callWithSuffix(
            item,
            scope,
            RANKS,
            item.pick(['int', 'int', 'double']),
            sql` over (${partitionBy(item)}${orderBy(item, keys(item, 1))})`,
          ),
      ],
      [
        sorts * 2,
        () =>
          callWithSuffix(
            item,
            scope,
            POSITIONS,
            item.pick(['int', ...values.map(({ type }) => type)]),
            sql` over (${total})`,
          ),
      ],
      [
        sorts,
        () =>
          callWithSuffix(
            item,
            scope,
            FRAME_VALUES,
            item.chance(20) ? item.pick(ANY_TYPE) : item.pick(values).type,
            sql` over (${total} rows ${frame(item)})`,
          ),
      ],
    ),
  );
  return {
    values: [...functions, ...values],
    rounded: (from) => callWithSuffix(from, scope, ROUNDED, 'double', framed(from)),
  };
}

const BOUNDS = [
  'unbounded preceding',
  '5 preceding',
  '2 preceding',
  '1 preceding',
  'current row',
  '1 following',
  '3 following',
  'unbounded following',
];

function frame(choices: Choices): string {
  const start = choices.below(BOUNDS.length - 1);
  return `between ${BOUNDS[start]} and ${choices.pick(BOUNDS.slice(Math.max(start, 1)))}`;
}
