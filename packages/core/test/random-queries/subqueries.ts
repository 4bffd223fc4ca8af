import { AGGREGATE_TYPES, aggregate } from './aggregates.js';
import type { Choices } from './choices.js';
import { type Context, deeper } from './context.js';
import { constant, expression, type Scope, type Typed, typeIn } from './expressions.js';
import { condition, single } from './sources.js';
import { clause, sql, type Text } from './sql-text.js';
import { isOrdered, ORDERED_TYPE, type Type } from './types.js';
import { neverNull, settled } from './unknown-membership.js';

/** Lets expressions over `values` hold subqueries, which may refer to `outer`. */
export function withSubqueries(context: Context, values: readonly Typed[], outer: readonly Typed[]): Scope {
  if (context.depth <= 0) return { values };
  const inner = deeper(context);

  function body(choices: Choices) {
    const source = single(choices, inner);
    const link = choices.maybe(outer.length > 0 ? 75 : 0, (part) => condition(part, source.values, outer));
    const nested = choices.maybe(20, (part) =>
      expression(part, withSubqueries(inner, source.values, source.values), 'boolean'),
    );
    return { source, text: sql`from ${source.text}${clause('where', [link, nested], ' and ')}` };
  }

  function scalar(choices: Choices, type: Type): Text {
    if (isOrdered(type) && choices.chance(15)) {
      return sql`(select * from (${context.query(choices, inner, [type]).text}) ${context.newAlias()} order by 1 limit 1)`;
    }
    if (!AGGREGATE_TYPES.includes(type)) return constant(choices, type);
    const { source, text } = body(choices);
    return sql`(select ${aggregate(choices, source, type).text} ${text})`;
  }

  function membership(choices: Choices): Text {
    const type = typeIn(choices, { values }, ORDERED_TYPE);
    const test = sql`${expression(choices, { values }, type, 1)} ${choices.pick(['in', 'not in'])}`;
    if (choices.chance(30)) return sql`(${test} (${context.query(choices, inner, [type]).text}))`;
    const { source, text } = body(choices);
    return sql`(${test} (select ${expression(choices, source, type, 1)} ${text}))`;
  }

  function test(choices: Choices): Text {
    const compared = () => {
      const type = typeIn(choices, { values }, ORDERED_TYPE);
      return sql`(${expression(choices, { values }, type, 0)} ${choices.pick(['=', '<', '>='])} ${scalar(choices, type)})`;
    };
    return choices.oneOf(
      [3, () => settled(sql`(${choices.pick(['exists', 'not exists'])} (select 1 ${body(choices).text}))`)],
      [3, () => neverNull(membership(choices))],
      [2, () => settled(compared())],
    );
  }

  return {
    values,
    subquery: (choices, type) =>
      choices.part('subquery', (part) => (type === 'boolean' ? test(part) : scalar(part, type))),
  };
}
