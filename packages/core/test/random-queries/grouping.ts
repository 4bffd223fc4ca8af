import { aggregate } from './aggregates.js';
import type { Choices } from './choices.js';
import { key, type Typed } from './expressions.js';
import { clause, dialects, joined, sql, type Text } from './sql-text.js';
import { asType } from './types.js';

export interface Grouping {
  readonly groupBy: Text;
  /** A condition for HAVING that gives DuckDB Spark's meaning. */
  readonly having?: Text;
  /** The keys and aggregates. */
  readonly values: readonly Typed[];
}

export function grouping(choices: Choices, columns: readonly Typed[]): Grouping {
  return choices.part('grouping', (part) => {
    const aggregates = part.list(1, 4, (item) => aggregate(item, { values: columns }));
    const { values, ...clauses } = part.chance(25) ? groupingSets(part, columns) : plainKeys(part, columns);
    return { ...clauses, values: [...values, ...aggregates] };
  });
}

function plainKeys(choices: Choices, columns: readonly Typed[]): Grouping {
  const keys = choices.list(0, 3, (item) => key(item, columns));
  return {
    groupBy: clause(
      'group by',
      keys.map(({ text }) => text),
    ),
    values: keys,
  };
}

function groupingSets(choices: Choices, columns: readonly Typed[]): Grouping {
  const keys = choices.some(1, 3, columns);
  const texts = keys.map(({ text }) => text);
  const sets = () =>
    [texts, ...choices.list(1, 3, (item) => item.some(0, 2, texts))].map((set) => sql`(${joined(set)})`);
  const form = choices.oneOf(
    [2, () => sql`rollup (${joined(texts)})`],
    [1, () => sql`cube (${joined(texts)})`],
    [1, () => sql`grouping sets (${joined(sets())})`],
  );
  const level = sql`grouping_id(${joined(texts)})`;
  return {
    groupBy: sql` group by ${form}`,
    having: dialects('', 'count(*) > 0'),
    values: [
      ...keys,
      { text: sql`cast(grouping(${choices.pick(texts)}) as int)`, type: 'int' },
      { text: asType('long', level), type: 'long' },
    ],
  };
}
