import type { Choices } from './choices.js';
import { type Context, deeper, type Relation } from './context.js';
import { direction } from './expressions.js';
import { ordered, select } from './select.js';
import { clause, joined, sql } from './sql-text.js';
import { COLUMNS, type Table } from './tables.js';
import { isOrdered, type Type } from './types.js';

export function randomQuery(choices: Choices, tables: readonly Table[]): Relation {
  let aliases = 0;
  const named = tables.map(({ name, rows }) => ({ text: name, columns: COLUMNS, maxRows: rows.length }));
  const depth = choices.pick([2, 1, 1, 2, 0, 3]);
  return query(choices, { named, depth, newAlias: () => `a${aliases++}`, query }, undefined, true);
}

function query(choices: Choices, context: Context, types?: readonly Type[], isOutermost = false): Relation {
  const nests = context.depth > 0 ? 1 : 0;
  return choices.part('query', (part) =>
    part.oneOf(
      [14, () => select(part, context, types, isOutermost)],
      [nests * 3, () => setOperation(part, context, types)],
      [nests * 2, () => withCommonTable(part, context, types, isOutermost)],
      [nests, () => topPerGroup(part, context, types)],
    ),
  );
}

/** The types that each may be combined with, in a set operation, and keep its own. */
const NARROWER: Partial<Record<Type, Type[]>> = { long: ['int'], double: ['int', 'float'] };

function setOperation(choices: Choices, context: Context, types?: readonly Type[]): Relation {
  const left = query(choices, deeper(context), types);
  const rightTypes = left.columns.map(({ type }) =>
    choices.chance(15) ? choices.pick(NARROWER[type] ?? [type]) : type,
  );
  const other = query(choices, deeper(context), rightTypes);
  // Two unrelated queries seldom share a row.
  const right = choices.chance(35)
    ? sql`(${other.text}) union all (select distinct * from (${left.text}) ${context.newAlias()})`
    : other.text;
  const operator = choices.pick(['union all', 'union', 'intersect', 'except', 'intersect all', 'except all']);
  const text = sql`(${left.text}) ${operator} (${right})`;
  const relation = { text, columns: left.columns, maxRows: 2 * left.maxRows + other.maxRows };
  return choices.maybe(25, (part) => ordered(part, relation)) ?? relation;
}

function withCommonTable(
  choices: Choices,
  context: Context,
  types: readonly Type[] | undefined,
  isOutermost: boolean,
): Relation {
  const name = `w${context.newAlias()}`;
  const common = query(choices, deeper(context));
  const table = { ...common, text: name };
  // Listed several times, so that the body often reads it twice.
  const named = [table, table, table, table, ...context.named];
  const body = select(choices, { ...context, named }, types, isOutermost);
  return { ...body, text: sql`with ${name} as (${common.text}) ${body.text}` };
}

/** The shape that the optimizer turns into a top-k for each group. */
function topPerGroup(choices: Choices, context: Context, types?: readonly Type[]): Relation {
  const input = query(choices, deeper(context), types);
  const names = input.columns.map(({ name }) => name);
  const sortable = input.columns.filter(({ type }) => isOrdered(type)).map(({ name }) => name);
  if (sortable.length === 0) return input;
  const rank = choices.pick([
    ...(sortable.length === names.length ? ['row_number', 'row_number'] : []),
    'rank',
    'dense_rank',
  ]);
  const keys = choices.some(rank === 'row_number' ? Infinity : 1, Infinity, sortable);
  const window = sql`${clause('partition by', choices.some(0, 2, names))}${clause(
    'order by',
    keys.map((name) => name + direction(choices)),
  )}`;
  const ranked = sql`select *, ${rank}() over (${window}) as n from (${input.text}) ${context.newAlias()}`;
  const test = choices.pick(['n <= 2', 'n = 1', 'n < 4', '3 >= n', 'n = 2', 'n > 1', 'n <= 0']);
  const text = sql`select ${joined(names)} from (${ranked}) ${context.newAlias()} where ${test}`;
  return { text, columns: input.columns, maxRows: input.maxRows };
}
