import type { Choices } from './choices.js';
import { type Context, deeper, type Relation } from './context.js';
import { constant, expression, predicate, type Typed, typeIn } from './expressions.js';
import { COMPARISONS } from './scalar-functions.js';
import { pickSignature } from './signature.js';
import { dialects, filled, joined, sql, type Text } from './sql-text.js';
import type { Column } from './tables.js';
import { ANY_TYPE, isOrdered, ORDERED_TYPE } from './types.js';

const MAX_JOINED_ROWS = 30_000;

/** A FROM clause. */
export interface Source {
  readonly text: Text;
  readonly values: readonly (Typed & Column)[];
  readonly maxRows: number;
}

export function from(choices: Choices, context: Context): Source {
  let source = single(choices, context);
  const joins = choices.part('joins', (part) => (part.chance(40) ? (part.chance(25) ? 2 : 1) : 0));
  for (let count = 0; count < joins; count++) {
    source = choices.part('join', (part) => join(part, source, single(part, context), joins === 1));
  }
  return source;
}

export function single(choices: Choices, context: Context): Source {
  const nests = context.depth > 0 ? 1 : 0;
  const { text, columns, maxRows } = choices.part('source', (part) =>
    part.oneOf<Relation>(
      [18, () => part.pick(context.named)],
      [nests * 10, () => parenthesised(context.query(part, deeper(context)))],
      [nests, () => exploded(part, context)],
      [1, () => inlineValues(part)],
    ),
  );
  const alias = context.newAlias();
  const values = columns.map((column) => ({ ...column, text: `${alias}.${column.name}` }));
  return { text: sql`${text} ${alias}`, values, maxRows };
}

const parenthesised = (query: Relation): Relation => ({ ...query, text: sql`(${query.text})` });

function inlineValues(choices: Choices): Relation {
  const columns = choices.list(1, 3, (item, index) => ({ name: `c${index}`, type: item.pick(ANY_TYPE) }));
  const rows = choices.list(1, 4, (item) => sql`(${joined(columns.map(({ type }) => constant(item, type)))})`);
  const text = sql`(select * from (values ${joined(rows)}) v(${joined(columns.map(({ name }) => name))}))`;
  return { text, columns, maxRows: rows.length };
}

function exploded(choices: Choices, context: Context): Relation {
  const source = single(choices, deeper(context));
  const kept = choices.pick(source.values);
  const array = expression(choices, source, 'array', 1);
  const outer = choices.chance(40);
  const text = dialects(
    sql`(select ${kept.text} as c0, e as c1 from ${source.text} lateral view ${outer ? 'outer ' : ''}explode(${array}) v as e)`,
    sql`(select ${kept.text} as c0, unnest(${outer ? sql`if(len(${array}) > 0, ${array}, [null])` : array}) as c1 from ${source.text})`,
  );
  const columns: Column[] = [
    { name: 'c0', type: kept.type },
    { name: 'c1', type: 'int' },
  ];
  return { text, columns, maxRows: source.maxRows * 4 };
}

function join(choices: Choices, left: Source, right: Source, isOnly: boolean): Source {
  const maxRows = (left.maxRows + 1) * (right.maxRows + 1);
  if (maxRows > MAX_JOINED_ROWS) return left;
  const how = choices.pick(['inner', 'left', 'right', 'full', 'semi', 'anti', 'inner', 'left', 'full', 'cross']);
  const both = [...left.values, ...right.values];
  const start = sql`${left.text} ${how} join ${right.text}`;
  if (how === 'cross') return { text: start, values: both, maxRows };
  if (how === 'semi' || how === 'anti')
    return { ...left, text: sql`${start} on ${condition(choices, left.values, right.values)}` };

  const shared = left.values.filter(
    ({ name, type }) => isOrdered(type) && right.values.some((other) => other.name === name && other.type === type),
  );
  // Beside another join, the bare name of a column in USING could be ambiguous.
  if (!(isOnly && shared.length > 0 && choices.chance(15))) {
    return { text: sql`${start} on ${condition(choices, left.values, right.values)}`, values: both, maxRows };
  }
  const keys = choices.some(1, 2, shared);
  const values = [
    ...keys.map((key) => ({ ...key, text: key.name })),
    ...both.filter(({ name }) => !keys.some((key) => key.name === name)),
  ];
  return { text: sql`${start} using (${joined(keys.map(({ name }) => name))})`, values, maxRows };
}

/** Links two sets of columns, for a join or a correlated subquery: equalities, other comparisons, or anything. */
export function condition(choices: Choices, left: readonly Typed[], right: readonly Typed[]): Text {
  const inBoth = left.filter(({ type }) => right.some((other) => other.type === type));
  const sides = (item: Choices, types: Typed['type'][]) =>
    [left, right].map((values, side) => expression(item, { values }, types[side], item.chance(30) ? 1 : 0));
  const compared = (item: Choices, template: Text, types = ORDERED_TYPE) => {
    const type = typeIn(item, { values: inBoth }, types);
    const operands = sides(item, [type, type]);
    return filled(template, item.chance(30) ? operands.reverse() : operands);
  };
  const terms = choices.list(1, choices.chance(45) ? 3 : 1, (item) =>
    item.oneOf(
      [9, () => compared(item, '$0 = $1')],
      [2, () => compared(item, dialects('$0 <=> $1', '($0 is not distinct from $1)'), ANY_TYPE)],
      [1, () => filled('$0 = $1', sides(item, item.some(2, 2, ['int', 'long', 'double'])))],
      [3, () => compared(item, pickSignature(item, COMPARISONS, 'boolean').template)],
      [3, () => predicate(item, { values: item.pick([[...left, ...right], left, right]) })],
    ),
  );
  return sql`(${joined(terms, choices.chance(10) ? ' or ' : ' and ')})`;
}
