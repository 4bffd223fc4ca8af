import { roundedAggregate } from './aggregates.js';
import type { Choices } from './choices.js';
import type { Context, Relation } from './context.js';
import { direction, expression, key, predicate, type Scope, type Typed, typeIn } from './expressions.js';
import { grouping } from './grouping.js';
import { from } from './sources.js';
import { clause, joined, sql, type Text } from './sql-text.js';
import { withSubqueries } from './subqueries.js';
import { ANY_TYPE, isOrdered, type Type } from './types.js';
import { windows } from './windows.js';

/** Only the outermost select may give rounded values. */
export function select(
  choices: Choices,
  context: Context,
  types: readonly Type[] | undefined,
  isOutermost: boolean,
): Relation {
  const source = choices.part('from', (part) => from(part, context));
  const rowScope = withSubqueries(context, source.values, source.values);
  const where = choices.maybe(50, (part) => predicate(part, rowScope));
  const groups = choices.maybe(35, (part) => grouping(part, source.values));
  const groupScope = groups ? withSubqueries(context, groups.values, []) : rowScope;
  const having = choices.maybe(groups ? 25 : 0, (part) => predicate(part, groupScope));
  const windowed = choices.maybe(groups ? 10 : 25, (part) => windows(part, groupScope.values));
  const scope = windowed ? { values: windowed.values } : groupScope;

  const exact = choices.part('outputs', (part) =>
    types
      ? types.map((type) => ({ type, text: expression(part, scope, type) }))
      : outputs(part, scope, Boolean(groups || windowed)),
  );
  const rounded = choices.maybe(
    isOutermost && (groups || windowed) ? 35 : 0,
    (part) => windowed?.rounded(part) ?? roundedAggregate(part, source),
  );
  const distinct = !rounded && choices.chance(12);
  const items = rounded ? [...exact, rounded] : exact;
  const columns = items.map(({ type }, index) => ({ name: `c${index}`, type }));

  const text = joined(
    [
      sql`select ${distinct ? 'distinct ' : ''}${joined(items.map(({ text }, index) => sql`${text} as c${index}`))}`,
      sql` from ${source.text}`,
      clause('where', [where]),
      groups?.groupBy,
      clause('having', [having, groups?.having], ' and '),
    ],
    '',
  );
  const relation = {
    text,
    columns,
    maxRows: (source.maxRows + 1) * (groups?.having ? 8 : 1),
    rounded: rounded ? [exact.length] : [],
  };
  // A column of the source that is named like an output would be taken for it, unless it is qualified.
  const hidden = distinct || groups || windowed ? [] : source.values.filter(({ text, name }) => text !== name);
  return choices.maybe(isOutermost ? 40 : 20, (part) => ordered(part, relation, hidden)) ?? relation;
}

function outputs(choices: Choices, scope: Scope, showsValues: boolean): Typed[] {
  const shown = choices.some(showsValues ? 2 : 0, showsValues ? 5 : 3, scope.values);
  const computed = choices.list(shown.length > 0 ? 0 : 1, 2, (item) => {
    const type = typeIn(item, scope, ANY_TYPE);
    return { type, text: expression(item, scope, type, 3) };
  });
  return [...shown, ...computed];
}

/** Adds ORDER BY, and LIMIT where the order leaves no doubt about which rows stay. `hidden` may be sorted by too. */
export function ordered(choices: Choices, relation: Relation, hidden: readonly Typed[] = []): Relation {
  const { text, columns, rounded } = relation;
  const sortable = [...columns.keys()].filter((index) => isOrdered(columns[index].type) && !rounded?.includes(index));
  const isTotal = sortable.length === columns.length && choices.chance(65);
  const sortedBy = choices.some(isTotal ? Infinity : 1, isTotal ? Infinity : 2, sortable);
  const keys: Text[] = sortedBy.map((index) => (choices.chance(30) ? String(index + 1) : columns[index].name));
  const sortableHidden = hidden.filter(({ type }) => isOrdered(type));
  const first = choices.maybe(isTotal && sortableHidden.length > 0 ? 30 : 0, (part) => key(part, sortableHidden).text);
  const orderBy = clause(
    'order by',
    (first ? [first, ...keys] : keys).map((term) => sql`${term}${direction(choices)}`),
  );
  const limit = choices.maybe(
    isTotal ? 75 : 0,
    (part) => ` limit ${part.pick([3, 1, 2, 5, 10, 50, 0])}${part.chance(25) ? ` offset ${1 + part.below(4)}` : ''}`,
  );
  return { ...relation, text: sql`${text}${orderBy}${limit}`, sortedBy };
}
