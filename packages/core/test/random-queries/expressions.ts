import type { Choices } from './choices.js';
import { PREDICATES, SCALAR_FUNCTIONS } from './scalar-functions.js';
import { pickSignature, type Signature } from './signature.js';
import { filled, joined, sql, type Text } from './sql-text.js';
import { asType, isOrdered, literal, ORDERED_TYPE, TYPES, type Type } from './types.js';
import { negated, settled } from './unknown-membership.js';

export interface Typed {
  readonly text: Text;
  readonly type: Type;
}

export interface Scope {
  /** What an expression may refer to: columns, or the keys and aggregates of a grouping, or window functions. */
  readonly values: readonly Typed[];
  readonly subquery?: (choices: Choices, type: Type) => Text;
}

export function expression(choices: Choices, scope: Scope, type: Type, depth = 2): Text {
  return choices.part(type, (part) => {
    const values = scope.values.filter((value) => value.type === type);
    const nests = depth > 0 ? 1 : 0;
    return part.oneOf(
      [values.length > 0 ? 20 : 0, () => part.pick(values).text],
      [4, () => constant(part, type)],
      [type === 'boolean' ? nests * 5 : 0, () => predicate(part, scope)],
      [nests * 16, () => call(part, scope, SCALAR_FUNCTIONS, type, depth - 1)],
      [scope.subquery ? nests : 0, () => scope.subquery(part, type)],
    );
  });
}

/** A boolean that is mostly a test of something, as conditions are. */
export function predicate(choices: Choices, scope: Scope): Text {
  return choices.part('predicate', (part) =>
    part.oneOf(
      [1, () => expression(part, scope, 'boolean')],
      [10, () => call(part, scope, PREDICATES, 'boolean', 1)],
      [5, () => sql`(${predicate(part, scope)} ${part.pick(['or', 'or', 'and'])} ${predicate(part, scope)})`],
      [2, () => negated(predicate(part, scope))],
      [1, () => settled(inList(part, scope))],
      [scope.subquery ? 4 : 0, () => scope.subquery(part, 'boolean')],
    ),
  );
}

export function call(
  choices: Choices,
  scope: Scope,
  signatures: readonly Signature[],
  type: Type,
  depth: number,
): Text {
  const { args, template } = pickSignature(choices, signatures, type);
  const text = filled(
    template,
    args.map((arg) => expression(choices, scope, arg, depth)),
  );
  return settled(type === 'boolean' ? text : asType(type, text));
}

export function constant(choices: Choices, type: Type): Text {
  return literal(type, choices.chance(10) ? null : choices.pick<unknown>(TYPES[type].values));
}

/** Mostly a type that the scope has, so that the expression reads the data. */
export function typeIn(choices: Choices, { values }: Scope, allowed: readonly Type[]): Type {
  const present = allowed.filter((type) => values.some((value) => value.type === type));
  return choices.pick(present.length === 0 || choices.chance(10) ? allowed : present);
}

/** A key to group, partition or sort by. It is never a constant, which SQL would take for a position or refuse. */
export function key(choices: Choices, values: readonly Typed[]): Typed {
  const { text, type } = choices.pick(values);
  if (!choices.chance(30)) return { text, type };
  const other = expression(choices, { values }, type, 1);
  const form = choices.pick(isOrdered(type) ? ['coalesce', 'least', 'nullif'] : ['coalesce']);
  return { text: asType(type, sql`${form}(${text}, ${other})`), type };
}

export function direction(choices: Choices): string {
  return choices.pick(['', ' desc', ' asc nulls last', ' desc nulls first']);
}

function inList(choices: Choices, scope: Scope): Text {
  const type = typeIn(choices, scope, ORDERED_TYPE);
  const list = joined(choices.list(1, 14, (item) => constant(item, type)));
  return sql`(${expression(choices, scope, type, 1)} ${choices.pick(['in', 'not in'])} (${list}))`;
}
